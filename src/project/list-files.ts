import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { UserError } from '../base/errors.ts';
import { git, runGit } from './git.ts';
import type { Checkout } from './root.ts';
import { oneLine } from '../base/format.ts';

/** A file that is known by name only. */
export interface ListedFile {
  /** Absolute. */
  path: string;
  /** Where the text is: a blob's id, or the path as bytes, since a file's name need not be UTF-8. */
  source: { blob: string } | { onDisk: Buffer };
  /** What it is compared with. The path differs after a rename. */
  earlier?: { path: string; blob: string };
}

export async function gitOutput(top: string, args: string[], input?: string): Promise<Buffer> {
  const { status, stdout, stderr } = await runGit(top, args, input);
  if (status === 0) return stdout;
  const cause = stderr.includes('ENOENT') ? 'git is not on the PATH' : oneLine(stderr) || 'it ran out of time';
  throw new UserError(`\`git ${args[0]}\` failed, so nothing was checked: ${cause}`);
}

/** Latin-1 keeps every byte of a name. */
const fieldsOf = (output: Buffer): string[] => output.toString('latin1').split('\0').slice(0, -1);

function onDisk(top: string, field: string): ListedFile {
  const name = Buffer.from(field, 'latin1');
  return { path: join(top, name.toString()), source: { onDisk: Buffer.concat([Buffer.from(top + sep), name]) } };
}

async function lsFiles(top: string, ...kinds: string[]): Promise<ListedFile[]> {
  const fields = fieldsOf(await gitOutput(top, ['ls-files', '-z', '--exclude-standard', ...kinds]));
  // A file in conflict is listed once for each side.
  return [...new Set(fields)].map((field) => onDisk(top, field));
}

/** Tracked files, and the untracked ones that git does not ignore. */
export function listCheckout({ top }: Checkout): Promise<ListedFile[]> {
  return lsFiles(top, '--cached', '--others');
}

/** For what git does not list. */
export function listFolder(path: string): ListedFile[] {
  if (!statSync(path).isDirectory()) return [{ path, source: { onDisk: Buffer.from(path) } }];
  return readdirSync(path, { withFileTypes: true })
    .filter((entry) => !entry.isSymbolicLink() && entry.name !== '.git' && entry.name !== 'node_modules')
    .flatMap((entry) => listFolder(join(path, entry.name)));
}

async function diff(top: string, isStaged: boolean, base?: string): Promise<ListedFile[]> {
  const sides = [...(isStaged ? ['--cached'] : []), ...(base ? [base] : [])];
  const format = ['--raw', '-z', '--no-abbrev', '--find-renames', '--ignore-submodules'];
  const fields = fieldsOf(await gitOutput(top, ['diff', ...format, ...sides, '--']));
  const files: ListedFile[] = [];
  for (let index = 0; index < fields.length; index++) {
    const [oldMode, newMode, oldBlob = '', newBlob = '', status = ''] = (fields[index] ?? '').slice(1).split(' ');
    const old = onDisk(top, fields[++index] ?? '');
    const file = /^[RC]/.test(status) ? onDisk(top, fields[++index] ?? '') : old;
    // Other modes are links, submodules and files that are gone.
    if (!newMode?.startsWith('100')) continue;
    const earlier = oldMode?.startsWith('100') ? { path: old.path, blob: oldBlob } : undefined;
    files.push({ path: file.path, source: isStaged ? { blob: newBlob } : file.source, earlier });
  }
  return files;
}

/** Where this branch left `ref`, so that what `ref` has gained since is not held against it. */
async function forkPoint(top: string, ref: string): Promise<string> {
  const commit = await git(top, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`);
  if (commit) return (await git(top, 'merge-base', commit, 'HEAD')) ?? commit;
  // A fault of git's own is not the ref's.
  await gitOutput(top, ['rev-parse', '--git-dir']);
  throw new UserError(
    `--since "${oneLine(ref)}" names no commit here. Check the name, or fetch it first: ` +
      'a shallow clone needs `git fetch --unshallow` (`fetch-depth: 0` on GitHub Actions).',
  );
}

/** What the index, or else the work tree, has changed since `since`, or else since HEAD. */
export async function listChanges(checkout: Checkout, isStaged: boolean, since?: string): Promise<ListedFile[]> {
  const { top, gitDir } = checkout;
  const base = since === undefined ? undefined : await forkPoint(top, since);
  if (!isStaged) return (await Promise.all([diff(top, false, base), lsFiles(top, '--others')])).flat();
  const staged = await diff(top, true, base);
  if (base || !existsSync(join(gitDir, 'MERGE_HEAD'))) return staged;
  // A file that a merge takes whole from the other side is not this commit's work.
  const ownPaths = new Set((await diff(top, true, 'MERGE_HEAD')).map((file) => file.path));
  return staged.filter((file) => ownPaths.has(file.path));
}
