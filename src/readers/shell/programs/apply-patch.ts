import { patchWrites } from '../../patch/patch-writes.ts';
import { isKnown } from '../analysis.ts';
import { pathOf } from '../files.ts';
import { withoutClues } from '../trace.ts';
import type { Call } from './program.ts';

/** Some agents put their patch tool on the shell's PATH. */
export function applyPatch({ args, scope }: Call): void {
  const patch = args[0] ?? scope.stdin?.() ?? '';
  for (const { path, change } of patchWrites(patch, (name) => pathOf(name, scope.cwd))) {
    if (change.kind === 'content') scope.trace.addTextWrite(path, change.text, false);
    else if (change.kind !== 'unknown' || isKnown(change.fragment)) scope.trace.addWrite(path, change);
    else scope.trace.addWrite(path, { kind: 'unknown', fragment: withoutClues(change.fragment, ' ') });
  }
}
