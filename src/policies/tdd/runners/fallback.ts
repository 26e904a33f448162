import { resolve } from 'node:path';
import { isOnPath } from '../../../base/is-on-path.ts';
import { detectPackageManager, readPackageJson, scriptOf } from '../../../project/package-json.ts';
import { relativeTo } from '../../../project/root.ts';
import type { Pairs } from '../pairing/pairs.ts';
import { foldersAbove, isFile, isTypeTest, languageOf, packageOf, readSource } from '../source-files.ts';

// What `npm init` writes.
const PLACEHOLDER = /no test specified/;
const PRELOAD = /^(?:-[rc]|--(?:require|import|loader|file|config|preload))$/;

function isPlainScript(test: string): boolean {
  const text = readSource(test);
  return /\.[cm]?js$/.test(test) && /['"](?:node:)?assert\b/.test(text) && !/^(?:describe|it|test)\b/m.test(text);
}

/** For a test with no known runner: tsd where it imports that, else the nearest `test` script, else Node alone. */
export function fallbackRun(test: string, root: string): { words: string[]; cwd: string } | undefined {
  if (isTypeTest(test) && /['"]tsd['"]/.test(readSource(test))) {
    const cwd = packageOf(test, root);
    return { words: ['tsd', '--files', `./${relativeTo(cwd, test)}`], cwd };
  }
  const cwd = foldersAbove(test, root).find((folder) => {
    const script = scriptOf(readPackageJson(folder), 'test');
    return script && !PLACEHOLDER.test(script);
  });
  if (!cwd) return isPlainScript(test) ? { words: ['node', test], cwd: packageOf(test, root) } : undefined;
  const manager = detectPackageManager(root);
  return { words: [isOnPath(manager) ? manager : 'npm', 'run', 'test'], cwd };
}

/** The tests that a package's `test` script names. One that looks like a helper counts if the package has no other. */
export function scriptedTests(member: string, pairs: Pairs): string[] {
  const home = packageOf(member, pairs.root);
  const words = scriptOf(readPackageJson(home), 'test')?.split(/[\s'"&;]+/) ?? [];
  return words
    .filter((_, index) => !PRELOAD.test(words[index - 1] ?? ''))
    .map((word) => resolve(home, word))
    .filter((path) => isFile(path) && languageOf(path) !== 'other')
    .filter((path) => {
      const kind = pairs.kindOf(path);
      return kind === 'test' || (kind === 'support' && pairs.testsInPackageOf(member).length === 0);
    });
}
