import { isOnPath } from '../../../base/is-on-path.ts';
import { detectPackageManager, readPackageJson, scriptOf } from '../../../project/package-json.ts';
import { relativeTo } from '../../../project/root.ts';
import { foldersAbove, isTypeTest, packageOf, readSource } from '../source-files.ts';

// What `npm init` writes.
const PLACEHOLDER = /no test specified/;

/** For a test with no known runner: tsd where it imports that, else the nearest `test` script. */
export function fallbackRun(test: string, root: string): { words: string[]; cwd: string } | undefined {
  if (isTypeTest(test) && /['"]tsd['"]/.test(readSource(test))) {
    const cwd = packageOf(test, root);
    return { words: ['tsd', '--files', `./${relativeTo(cwd, test)}`], cwd };
  }
  const cwd = foldersAbove(test, root).find((folder) => {
    const script = scriptOf(readPackageJson(folder), 'test');
    return script && !PLACEHOLDER.test(script);
  });
  const manager = detectPackageManager(root);
  return cwd ? { words: [isOnPath(manager) ? manager : 'npm', 'run', 'test'], cwd } : undefined;
}
