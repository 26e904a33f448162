import { normaliseText, readText } from '../../base/encoding.ts';
import type { Change } from '../change.ts';
import { applyHunks } from './apply-hunks.ts';
import { parsePatch } from './parse-patch.ts';

type LazyText = () => string | undefined;

/** What a patch does to each file. `locate` makes a path absolute. */
export function patchWrites(
  patch: string,
  locate: (path: string) => string | undefined,
): { path: string; change: Change }[] {
  const changes = new Map<string, Change>();
  const texts = new Map<string, LazyText>();
  for (const { kind, path: name, movedTo, hunks, addedLines } of parsePatch(patch)) {
    const path = locate(name);
    if (path === undefined) continue;
    const added = addedLines.map((line) => `${line}\n`).join('');
    const target = (movedTo && locate(movedTo)) || path;
    if (kind === 'Delete' || target !== path) changes.set(path, { kind: 'remove' });
    if (kind === 'Add') {
      changes.set(target, { kind: 'content', text: added });
      texts.set(target, () => added);
    } else if (kind === 'Update') {
      const read = texts.get(path) ?? (() => readText(path));
      const workOut = (): string | undefined => {
        const text = read();
        return text === undefined ? undefined : applyHunks(normaliseText(text), hunks);
      };
      const isOnlyMoved = hunks.length === 0 && !texts.has(path);
      changes.set(target, isOnlyMoved ? { kind: 'copy', from: path } : { kind: 'unknown', fragment: added, workOut });
      texts.set(target, workOut);
    }
  }
  return [...changes].map(([path, change]) => ({ path, change }));
}
