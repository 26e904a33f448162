import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { git, runGit } from '../project/git.ts';
import { findCheckout, relativeTo } from '../project/root.ts';

/** `a/b/c` is in `a` and `a/b`. */
export function foldersAbove(name: string): string[] {
  const folder = posix.dirname(name);
  return folder === '.' ? [] : [...foldersAbove(folder), folder];
}

/**
 * Which of these files, and of the folders above them, git would ignore, each with the rule's file and line.
 * `ignoreFiles` stand in for those on disk. git cannot be asked about folders that are yet to be made, so it
 * is shown a mock-up of them. Names are relative to the root, which is itself ".".
 */
export async function findIgnored(
  root: string,
  names: string[],
  ignoreFiles: Record<string, string>,
): Promise<Map<string, string>> {
  const top = findCheckout(root)?.top;
  const gitFolder = top && (await git(root, 'rev-parse', '--absolute-git-dir'));
  if (!top || !gitFolder) return new Map();
  const base = (top !== root && relativeTo(top, root)) || '.';
  const files = names.map((name) => posix.join(base, name));
  const folders = [...new Set(files.flatMap(foldersAbove))];
  const mock = mkdtempSync(join(tmpdir(), 'hookctl-'));
  try {
    for (const name of ['.', ...folders].map((folder) => posix.join(folder, '.gitignore'))) {
      const text =
        ignoreFiles[posix.relative(base, name)] ?? (existsSync(join(top, name)) ? readFileSync(join(top, name)) : '');
      mkdirSync(dirname(join(mock, name)), { recursive: true });
      writeFileSync(join(mock, name), text);
    }
    const args = ['--git-dir', gitFolder, '--work-tree', mock, 'check-ignore', '--no-index', '-vz', '--stdin'];
    const { stdout } = await runGit(mock, args, [...folders, ...files].map((name) => `./${name}`).join('\0'));
    const matches = [...stdout.toString().matchAll(/([^\0]*)\0(\d*)\0([^\0]*)\0([^\0]*)\0/g)];
    const ignored = matches.filter(([, , , pattern]) => !pattern?.startsWith('!'));
    return new Map(
      ignored.map(([, source, line, , name = '']) => [posix.relative(base, name) || '.', `${source}:${line}`]),
    );
  } finally {
    rmSync(mock, { recursive: true, force: true });
  }
}
