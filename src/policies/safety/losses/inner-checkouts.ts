// Submodules and worktrees hold work of their own, which the checkout around them does not list.
import { existsSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { realPath } from '../../../project/root.ts';
import { isKnown } from '../../../readers/shell/analysis.ts';
import { pathOf } from '../../../readers/shell/files.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import { holds } from '../places.ts';
import { lostCommits } from './lost-commits.ts';
import { asUntracked, lostChanges, untrackedNames } from './lost-files.ts';
import { together, type Loss } from './loss.ts';
import { currentRef, listed, repositoryOpener, type Repository } from './repository.ts';

const SUBMODULE_MODE = '160000 ';

/** A folder that is not checked out would open as the checkout around it. */
function checkoutsAt(folders: string[]): Repository[] {
  const open = repositoryOpener();
  return folders.flatMap((folder) => (existsSync(join(folder, '.git')) && open(folder)) || []);
}

async function uncommitted(repository: Repository): Promise<Loss[]> {
  return together(lostChanges(repository, [], true), asUntracked(repository, await untrackedNames(repository, [])));
}

/** What `judge` finds in each submodule that the pathspecs cover. */
export async function inSubmodules(repository: Repository, pathspecs: string[], judge = uncommitted): Promise<Loss[]> {
  if (!existsSync(join(repository.top, '.gitmodules'))) return [];
  const paths = pathspecs.length > 0 ? pathspecs : [':/'];
  const entries = await listed(repository, ['ls-files', '-z', '--stage', '--full-name', '--', ...paths]);
  const folders = entries
    .filter((entry) => entry.startsWith(SUBMODULE_MODE))
    .map((entry) => join(repository.top, entry.slice(entry.indexOf('\t') + 1)));
  return together(...checkoutsAt(folders).map((inner) => judge(inner)));
}

async function worktreeFolders(repository: Repository): Promise<string[]> {
  if (!existsSync(join(repository.commonDir, 'worktrees'))) return [];
  const lines = await listed(repository, ['worktree', 'list', '--porcelain'], '\n');
  return lines.flatMap((line) => /^worktree (.*)/.exec(line)?.[1] ?? []).map((folder) => realPath(folder));
}

function inWorktrees(folders: string[]): Promise<Loss[]> {
  const judge = async (inner: Repository): Promise<Loss[]> =>
    together(uncommitted(inner), (await currentRef(inner)) === 'HEAD' ? lostCommits(inner, { ref: 'HEAD' }) : []);
  return together(...checkoutsAt(folders).map(judge));
}

export async function inWorktreesUnder(repository: Repository, paths: string[]): Promise<Loss[]> {
  const others = (await worktreeFolders(repository)).filter((folder) => folder !== repository.top);
  return inWorktrees(others.filter((folder) => paths.some((path) => holds(path, folder))));
}

export async function worktree(repository: Repository, args: string[]): Promise<Loss[]> {
  const { operands, has } = parseOptions(args);
  const [verb, word = ''] = operands;
  if (verb !== 'remove' || !has('-f', '--force') || !isKnown(word)) return [];
  const folders = await worktreeFolders(repository);
  const path = realPath(pathOf(word, repository.cwd) ?? '');
  // Git also takes the last parts of a worktree's path.
  const folder = folders.includes(path) ? path : folders.find((each) => each.endsWith(normalize(`/${word}`)));
  return inWorktrees(folder ? [folder] : []);
}

export async function submodule(repository: Repository, args: string[]): Promise<Loss[]> {
  const { operands, has } = parseOptions(args, { values: '-j --jobs --depth' });
  const [verb, ...paths] = operands.filter(isKnown);
  if (!has('-f', '--force')) return [];
  if (verb === 'update') return inSubmodules(repository, paths, (inner) => lostChanges(inner, [], true));
  return verb === 'deinit' ? inSubmodules(repository, paths) : [];
}
