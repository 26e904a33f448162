import { posix } from 'node:path';
import { LOCAL_CONFIG_FILE } from '../project/paths.ts';
import type { Draft } from './draft.ts';

const IGNORE_FILE = `${posix.dirname(LOCAL_CONFIG_FILE)}/.gitignore`;
const ENTRY = `/${posix.basename(LOCAL_CONFIG_FILE)}`;

const entryLine = (text: string): string => ENTRY + (text.includes('\r\n') ? '\r\n' : '\n');

/** Keeps each person's own settings out of git. The line goes first, so that taking it back restores the file. */
export function planIgnore({ draft }: { draft: Draft }): void {
  const text = draft.read(IGNORE_FILE) ?? '';
  if (!text.split(/\r?\n/).includes(ENTRY)) draft.write(IGNORE_FILE, entryLine(text) + text);
}

export function planIgnoreRemoval(draft: Draft): void {
  const text = draft.read(IGNORE_FILE);
  if (text === undefined || draft.read(LOCAL_CONFIG_FILE) !== undefined) return;
  const rest = text.replace(entryLine(text), '');
  if (rest === '' && text !== '') draft.remove(IGNORE_FILE);
  else draft.write(IGNORE_FILE, rest);
}
