// What git says is in a checkout and in no commit.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { secretKindOf } from '../secret-files/recognise.ts';
import type { Loss } from './loss.ts';
import { listed, type Repository } from './repository.ts';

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

function withoutSaved({ soFar }: Repository, pathspecs: string[]): string[] {
  const exclusions = soFar.saved.map((path) => `:(top,exclude)${path || '*'}`);
  return ['--', ...(pathspecs.length > 0 ? pathspecs : [':/']), ...exclusions];
}

/** A deleted file and a bare rename are left out: undoing those loses no text. */
async function changedLines(repository: Repository, options: string[], pathspecs: string[]): Promise<Loss[]> {
  const fields = await listed(repository, [
    ...NUMSTAT,
    '--diff-filter=d',
    ...options,
    ...withoutSaved(repository, pathspecs),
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

/** Changes to tracked files: those in the work tree alone, or the staged ones too. No pathspec means all files. */
export async function lostChanges(repository: Repository, pathspecs: string[], isStagedToo: boolean): Promise<Loss[]> {
  const { soFar, gitDir, top } = repository;
  if (soFar.areTrackedSaved) return [];
  const isMidOperation = OPERATION_HEADS.some((name) => existsSync(join(gitDir, name)));
  const countsStaged = isStagedToo && !soFar.isIndexSaved && !isMidOperation;
  const [unstaged, staged, conflicted] = await Promise.all([
    changedLines(repository, [], pathspecs),
    countsStaged ? changedLines(repository, ['--cached'], pathspecs) : [],
    isMidOperation ? listed(repository, ['diff', '--name-only', '-z', '--no-relative', '--diff-filter=U']) : [],
  ]);
  const isConflict = (loss: Loss): boolean =>
    conflicted.some((name) => 'path' in loss && join(top, name) === loss.path);
  return [...unstaged, ...staged].filter((loss) => !isConflict(loss));
}

/** A name that ends in a slash is a folder: with `--directory` any, and otherwise another repository. */
export function untrackedNames(repository: Repository, pathspecs: string[], options: string[] = []): Promise<string[]> {
  const list = ['ls-files', '-z', '--full-name', '--others', '--exclude-standard', ...options];
  return listed(repository, [...list, ...withoutSaved(repository, pathspecs)]);
}

export const asUntracked = ({ top }: Repository, names: string[]): Loss[] =>
  names.map((name) => ({ kind: 'untracked', path: join(top, name.replace(/\/$/, '')) }));

/** Of what git ignores, only secret files are taken to be beyond a build to make again. */
export async function lostSecrets(
  repository: Repository,
  pathspecs: string[],
  options: string[] = [],
): Promise<Loss[]> {
  const names = await untrackedNames({ ...repository, soFar: { ...repository.soFar, saved: [] } }, pathspecs, [
    '--ignored',
    '--directory',
    ...options,
  ]);
  const paths = names.filter((name) => !name.endsWith('/')).map((name) => join(repository.top, name));
  return paths.filter((path) => secretKindOf(path)).map((path) => ({ kind: 'secret', path }));
}
