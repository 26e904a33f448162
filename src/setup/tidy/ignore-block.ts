import type { Draft } from '../draft.ts';

const START = '# hookctl: start. `hookctl uninstall` removes these lines with the files that they name.';
const END = '# hookctl: end';
/** The block takes the line end after it, or else the one before it, so that the file's own ending comes back. */
const BLOCK = /^# hookctl: start[^]*?^# hookctl: end\r?\n|(\r?\n)?^# hookctl: start[^]*?^# hookctl: end$/m;

/** A path as a line of an ignore file, which would read some of its characters as a pattern. */
export const literalPattern = (path: string): string => path.replace(/[\\*?[\]]| $/g, '\\$&');
export const pathInPattern = (pattern: string): string => pattern.replace(/\\(.)/g, '$1');

export const withoutBlock = (text: string): string => text.replace(BLOCK, '');

export const linesInBlock = (text = ''): string[] => BLOCK.exec(text)?.[0].trim().split(/\r?\n/).slice(1, -1) ?? [];

export function withBlock(text: string | undefined, lines: string[]): string {
  const lineEnd = text?.includes('\r\n') ? '\r\n' : '\n';
  const block = [START, ...lines, END].join(lineEnd);
  if (text === undefined || text.endsWith('\n')) return (text ?? '') + block + lineEnd;
  return text === '' ? block : text + lineEnd + block;
}

/** Makes hookctl's block in an ignore file hold these lines. With none, the file is as it was before, or gone. */
export function planIgnoreBlock(draft: Draft, name: string, lines: string[]): void {
  const text = draft.read(name);
  if (linesInBlock(text).join('\n') === lines.join('\n')) return;
  const wasMade = text === undefined || (withoutBlock(text) === '' && text.endsWith('\n'));
  const own = wasMade ? undefined : withoutBlock(text);
  if (lines.length > 0) draft.write(name, withBlock(own, lines));
  else if (own === undefined) draft.remove(name);
  else draft.write(name, own);
}
