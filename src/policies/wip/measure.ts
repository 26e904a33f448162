import { lstatSync, readFileSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { gitTogether } from '../../project/git.ts';
import { findCheckout } from '../../project/root.ts';
import { readText } from '../../base/encoding.ts';
import type { Context } from '../../core/policy.ts';
import { setupFiles } from './setup-files.ts';

/** Reading stops here, so that a huge untracked folder cannot hold up a prompt. */
const MAX_FILES_READ = 1000;
const MAX_BYTES_READ = 16_000_000;
/** As much of a file as git itself searches for a zero byte, to tell whether it is binary. */
const BINARY_PROBE_BYTES = 8000;

const NOT_WORK =
  /(^|\/)(node_modules\/|\.\w+\/(hookctl|worktrees)\/|(\.DS_Store|go\.sum|npm-shrinkwrap\.json|Package\.resolved|[^/]*[.-]lock(b|file|\.json|\.ya?ml|\.hcl)?)$)/;

export interface Uncommitted {
  /** Added and removed, staged or not, and those of untracked files. */
  lines: number;
  files: number;
  /** Not every untracked file was read. */
  isLowerBound: boolean;
  /** The tracked files that differ from HEAD, from the top of the checkout, with when each was last saved. */
  modified: { name: string; savedAt: number }[];
}

function lstatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function countLines(path: string): number {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch {
    return 0;
  }
  if (bytes.length === 0 || bytes.subarray(0, BINARY_PROBE_BYTES).includes(0)) return 0;
  let lines = bytes.at(-1) === 10 ? 0 : 1;
  for (let at = bytes.indexOf(10); at !== -1; at = bytes.indexOf(10, at + 1)) lines++;
  return lines;
}

function countUntracked(top: string, names: string[]): { lines: number; isLowerBound: boolean } {
  let [lines, bytesLeft, isLowerBound] = [0, MAX_BYTES_READ, names.length > MAX_FILES_READ];
  for (const path of names.slice(0, MAX_FILES_READ).map((name) => join(top, name))) {
    const stats = lstatOf(path);
    if (!stats?.isFile()) continue;
    if (stats.size > bytesLeft) isLowerBound = true;
    else [lines, bytesLeft] = [lines + countLines(path), bytesLeft - stats.size];
  }
  return { lines, isLowerBound };
}

interface ChangedFile {
  name: string;
  lines: number;
  isNew: boolean;
  isOnlyRenamed: boolean;
}

/**
 * The raw records come first and end in a status letter and a name. Each of the rest is
 * `added<tab>removed<tab>name`, where a rename leaves the name empty and adds the old and new ones.
 */
function parseChanges(output: string): ChangedFile[] {
  const newNames = new Set([...output.matchAll(/ A\0([^\0]+)\0/g)].map(([, name]) => name));
  const records = output.matchAll(/\0([\d-]+)\t([\d-]+)\t(\0[^\0]+\0)?([^\0]+)/g);
  return [...records].map(([, added, removed, oldName, name = '']) => {
    const lines = (Number(added) || 0) + (Number(removed) || 0);
    return { name, lines, isNew: newNames.has(name), isOnlyRenamed: oldName !== undefined && lines === 0 };
  });
}

function toUncommitted(top: string, changes: string, others: string | undefined, setupFiles: string[]): Uncommitted {
  // What `init` wrote is not work that piles up, though later changes to it are.
  const isWork = (name: string, isNew: boolean): boolean =>
    !NOT_WORK.test(name) && !(isNew && setupFiles.some((file) => name === file || name.endsWith(`/${file}`)));
  const tracked = parseChanges(changes).filter(({ name, isNew }) => isWork(name, isNew));
  const untracked = (others ?? '').split('\0').filter((name) => name && isWork(name, true));
  const { lines, isLowerBound } = countUntracked(top, untracked);
  return {
    lines: tracked.reduce((sum, file) => sum + file.lines, lines),
    files: tracked.length + untracked.length,
    isLowerBound,
    modified: tracked.flatMap(({ name, isOnlyRenamed }) => {
      // A rename keeps the time of the last save, which says nothing of when it was made.
      const savedAt = isOnlyRenamed ? undefined : lstatOf(join(top, name))?.mtimeMs;
      return savedAt === undefined ? [] : [{ name, savedAt }];
    }),
  };
}

export interface Unpushed {
  /** Those that no remote has, on any of its branches. */
  commits: number;
  /** Missing on a detached HEAD. */
  branch: string | undefined;
}

/** Each is missing without a repository or a first commit, and `unpushed` also without a remote. */
export async function measureLocalWork(context: Context): Promise<{ uncommitted?: Uncommitted; unpushed?: Unpushed }> {
  const checkout = findCheckout(context.project.root);
  if (!checkout) return {};
  const { top, gitDir, commonDir } = checkout;
  const hasRemote = /^\s*\[remote[ .]/im.test(readText(join(commonDir, 'config')) ?? '');
  const branch = /^ref: refs\/heads\/(?!\.invalid)(.+)/.exec(readText(join(gitDir, 'HEAD')) ?? '')?.[1];
  // Where the refs plainly agree, a git process is spared.
  const [local, remote] = ['heads', 'remotes/origin'].map((kind) =>
    readText(join(commonDir, `refs/${kind}/${branch}`)),
  );
  const isPushed = hasRemote && branch !== undefined && local !== undefined && local === remote;
  const [changes, others, count = isPushed ? '0' : undefined] = await gitTogether(top, [
    // `git diff` would refresh the index, under its lock; `diff-index` only reads it.
    ['diff-index', '--raw', '--numstat', '-z', '-M', '--ignore-submodules', 'HEAD', '--'],
    ['ls-files', '-z', '--others', '--exclude-standard', '--exclude=node_modules'],
    ...(hasRemote && !isPushed ? [['rev-list', '--count', 'HEAD', '--not', '--remotes', '--']] : []),
  ]);
  return {
    uncommitted: changes === undefined ? undefined : toUncommitted(top, changes, others, await setupFiles(context)),
    unpushed: count === undefined ? undefined : { commits: Number(count), branch },
  };
}
