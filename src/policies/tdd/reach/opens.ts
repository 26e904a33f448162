import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { namesIn } from '../../../base/list-folder.ts';
import { relativeTo } from '../../../project/root.ts';
import type { Pairs } from '../pairing/pairs.ts';
import { foldersAbove, isUnwritten, languageOf, moduleId, packageOf } from '../source-files.ts';
import type { Reach, TestRecord } from '../state.ts';

/** A record from an earlier version has no reach, so its imports stand in. */
function reachOf({ path, reach }: TestRecord, pairs: Pairs): Reach {
  return reach ?? { files: pairs.importedFrom([path, ...pairs.stepsOf(path)]), packages: [] };
}

function reaches(test: TestRecord, code: string, pairs: Pairs): boolean {
  const { files, packages } = reachOf(test, pairs);
  if (files.includes(code) || packages.includes(packageOf(code, pairs.root))) return true;
  // A module may be written again under another of its names, as when `a.js` becomes `a.ts`.
  const id = moduleId(code);
  return files.some((file) => moduleId(file) === id && !existsSync(file));
}

/** The Go or Python package that holds a file, if that has code already. */
export function innerPackageOf(code: string, root: string): string | undefined {
  const language = languageOf(code);
  const isPythonPackage = (folder: string): boolean => existsSync(join(folder, '__init__.py'));
  const folder =
    language === 'go' ? dirname(code) : language === 'py' && foldersAbove(code, root).findLast(isPythonPackage);
  if (!folder) return undefined;
  const hasCode = namesIn(folder).some((name) => languageOf(name) === language && !isUnwritten(join(folder, name)));
  return hasCode ? folder : undefined;
}

export function usesPackageOf(test: TestRecord, code: string, pairs: Pairs): boolean {
  const used = [test.path, ...reachOf(test, pairs).files, ...(test.created ?? [])];
  const inner = innerPackageOf(code, pairs.root);
  if (inner)
    return used.some((file) => (languageOf(code) === 'go' ? dirname(file) === inner : relativeTo(inner, file)));
  const home = packageOf(code, pairs.root);
  return used.some((file) => packageOf(file, pairs.root) === home);
}

/** RED, and the GREEN that follows it, open what the test reaches and new files in the packages that it uses. */
export function isDriving({ phase, isProven }: TestRecord): boolean {
  return phase === 'RED' || isProven === true;
}

/** Whether a test's result bears on some code, whatever its phase. */
export function concerns(test: TestRecord, code: string, pairs: Pairs): boolean {
  if (!pairs.isInCheckout(test.path)) return false;
  if (!isDriving(test)) return pairs.isSubject(test.path, code);
  if (reaches(test, code, pairs) || test.created?.includes(code)) return true;
  if (!test.reach && pairs.isSubject(test.path, code)) return true;
  return isUnwritten(code) && (usesPackageOf(test, code, pairs) || pairs.isSubject(test.path, code));
}
