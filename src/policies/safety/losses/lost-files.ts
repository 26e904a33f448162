// What git says is in a checkout and in no commit.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { secretKindOf } from '../secret-files/recognise.ts';
import type { Loss } from './loss.ts';
import { differingNames, listed, withNothingSaved, type Repository } from './repository.ts';

/** While one of these exists, what is staged came from another commit. */
const OPERATION_HEADS = ['MERGE_HEAD', 'CHERRY_PICK_HEAD', 'REVERT_HEAD', 'rebase-merge'];
const NUMSTAT = [
  'diff',
  '--numstat',
  '-z',
  '--no-ext-diff',
  '--no-textconv',
  '--no-relative',
  '-M',
  '--ignore-submodules',
];

function without(excluded: string[], pathspecs: string[]): string[] {
  const exclusions = excluded.map((path) => `:(top,exclude)${path || '*'}`);
  return ['--', ...(pathspecs.length > 0 ? pathspecs : [':/']), ...exclusions];
}

const isMidOperation = ({ gitDir }: Repository): boolean =>
  OPERATION_HEADS.some((name) => existsSync(join(gitDir, name)));

/** A deleted file and a bare rename are left out: undoing those loses no text. */
async function changedLines(repository: Repository, options: string[], pathspecs: string[]): Promise<Loss[]> {
  const fields = await listed(repository, [
    ...NUMSTAT,
    '--diff-filter=d',
    ...options,
    ...without(repository.soFar.saved, pathspecs),
  ]);
  const losses: Loss[] = [];
  for (let index = 0; index < fields.length; index++) {
    const [, added, deleted, name] = /^(\S+)\t(\S+)\t(.*)$/s.exec(fields[index] ?? '') ?? [];
    const path = join(repository.top, name || (fields[(index += 2)] ?? ''));
    if (added !== '0' || deleted !== '0')
      losses.push({ kind: 'changes', path, lines: Math.max(Number(added), Number(deleted)) || 0 });
  }
  return losses;
}

export async function lostStaged(repository: Repository, pathspecs: string[]): Promise<Loss[]> {
  const { areTrackedSaved, isIndexSaved } = repository.soFar;
  if (areTrackedSaved || isIndexSaved || isMidOperation(repository)) return [];
  return changedLines(repository, ['--cached'], pathspecs);
}

/** The index keeps what the line has added, for as long as the command leaves the index alone. */
function withAddedSaved(repository: Repository): Repository {
  const { soFar } = repository;
  return { ...repository, soFar: { ...soFar, saved: [...soFar.saved, ...soFar.added] } };
}

/** New files that the line has added are tracked by the time that the command runs. */
async function newlyAdded(repository: Repository, pathspecs: string[]): Promise<Loss[]> {
  const { soFar } = repository;
  if (soFar.added.length === 0 || soFar.isIndexSaved) return [];
  const [all, left] = await Promise.all([
    untrackedNames(repository, pathspecs),
    untrackedNames(withAddedSaved(repository), pathspecs),
  ]);
  const stillUntracked = new Set(left);
  return asUntracked(
    repository,
    all.filter((name) => !stillUntracked.has(name)),
  );
}

/** Changes to tracked files: those in the work tree alone, or the staged ones too. No pathspec means all files. */
export async function lostChanges(repository: Repository, pathspecs: string[], isStagedToo: boolean): Promise<Loss[]> {
  const { soFar, top } = repository;
  if (soFar.areTrackedSaved) return [];
  const popped = soFar.popped && `stash@{${soFar.popped}}`;
  const [conflicted, ...lists] = await Promise.all([
    isMidOperation(repository) ? differingNames(repository, '--diff-filter=U') : [],
    changedLines(isStagedToo ? repository : withAddedSaved(repository), [], pathspecs),
    isStagedToo || soFar.hasUnstaged ? lostStaged(repository, pathspecs) : [],
    isStagedToo ? newlyAdded(repository, pathspecs) : [],
    popped ? changedLines(repository, [`${popped}^`, popped], pathspecs) : [],
  ]);
  const conflicts = conflicted.map((name) => join(top, name));
  return lists.flat().filter((loss) => !('path' in loss && conflicts.includes(loss.path)));
}

/** A name that ends in a slash is a folder: with `--directory` any, and otherwise another repository. */
export function untrackedNames(repository: Repository, pathspecs: string[], options: string[] = []): Promise<string[]> {
  const list = ['ls-files', '-z', '--full-name', '--others', '--exclude-standard', ...options];
  return listed(repository, [...list, ...without(repository.soFar.saved, pathspecs)]);
}

/** What is untracked once the line's own adding and unstaging are done. */
export async function cleanableNames(
  repository: Repository,
  pathspecs: string[],
  options: string[],
): Promise<string[]> {
  const { hasUnstaged, saved } = repository.soFar;
  const names = await untrackedNames(withAddedSaved(repository), pathspecs, options);
  if (!hasUnstaged) return names;
  return [...names, ...(await differingNames(repository, '--cached', '--diff-filter=A', ...without(saved, pathspecs)))];
}

export const asUntracked = ({ top }: Repository, names: string[]): Loss[] =>
  names.map((name) => ({ kind: 'untracked', path: join(top, name.replace(/\/$/, '')) }));

/** Of what git ignores, only secret files are taken to be beyond a build to make again. */
export async function lostSecrets(
  repository: Repository,
  pathspecs: string[],
  options: string[] = [],
): Promise<Loss[]> {
  const names = await untrackedNames(withNothingSaved(repository), pathspecs, ['--ignored', '--directory', ...options]);
  const paths = names.filter((name) => !name.endsWith('/')).map((name) => join(repository.top, name));
  return paths.filter((path) => secretKindOf(path)).map((path) => ({ kind: 'secret', path }));
}
