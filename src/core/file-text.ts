import { normaliseText, readText } from '../base/encoding.ts';
import type { Write } from './action.ts';
import type { Change, Replacement } from '../readers/change.ts';
import { straightenQuotes } from '../base/quotes.ts';

/** Both texts have `\n` line ends and no byte-order mark. */
export interface FileText {
  /** Missing for a new file. */
  before: string | undefined;
  /** Missing when it cannot be worked out, and empty for a file that is removed. */
  after: string | undefined;
  /** When `after` is missing: the text that is known to go in, which may be empty. */
  fragment: string;
}

function applyEdit(text: string | undefined, edit: Replacement): string | undefined {
  const [oldText, newText] = [normaliseText(edit.oldText), normaliseText(edit.newText)];
  if (text === undefined || oldText === '') return text === '' ? newText : undefined;
  // The Edit tool lets straight quotes match curly ones.
  const start = text.includes(oldText)
    ? text.indexOf(oldText)
    : straightenQuotes(text).indexOf(straightenQuotes(oldText));
  if (start === -1) return undefined;
  const end = start + oldText.length;
  if (edit.isEverywhere) return text.split(text.slice(start, end)).join(newText);
  return text.slice(0, start) + newText + text.slice(end);
}

function readNormalised(path: string): string | undefined {
  const text = readText(path);
  return text && normaliseText(text);
}

function applyChange(before: string | undefined, change: Change): string | undefined {
  switch (change.kind) {
    case 'content':
      return normaliseText(change.text);
    case 'append':
      return (before ?? '') + normaliseText(change.text);
    case 'edits':
      return change.edits.reduce<string | undefined>(applyEdit, before ?? '');
    case 'copy':
      return readNormalised(change.from);
    case 'remove':
      return '';
    case 'unknown': {
      const text = change.workOut?.();
      return text && normaliseText(text);
    }
  }
}

function fragmentOf(change: Change): string {
  if (change.kind === 'edits') return change.edits.map((edit) => edit.newText).join('\n');
  return change.kind === 'unknown' ? change.fragment : '';
}

const worked = new WeakMap<Write, FileText>();

/** The file as it is, and as it will be. Only meaningful before the call; the file is read once for all gates. */
export function fileText(write: Write): FileText {
  let text = worked.get(write);
  if (!text) {
    const before = readNormalised(write.path);
    const after = applyChange(before, write.change);
    text = { before, after, fragment: after === undefined ? normaliseText(fragmentOf(write.change)) : '' };
    worked.set(write, text);
  }
  return text;
}
