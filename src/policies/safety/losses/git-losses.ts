// What each git command would really discard.
import { git } from '../../../project/git.ts';
import { realPath } from '../../../project/root.ts';
import { isKnown } from '../../../readers/shell/analysis.ts';
import { pathOf } from '../../../readers/shell/files.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import { lostCommits } from './lost-commits.ts';
import { asUntracked, lostChanges, lostSecrets, untrackedNames } from './lost-files.ts';
import { lostStashes } from './lost-stashes.ts';
import type { Loss } from './loss.ts';
import { commitOf, listed, repositoryOpener, type Repository } from './repository.ts';

type Judge = (repository: Repository, args: string[]) => Promise<Loss[]>;

const all = async (...lists: (Promise<Loss[]> | Loss[])[]): Promise<Loss[]> => (await Promise.all(lists)).flat();

/** A word that is only known when the command runs may name any file. */
const pathspecs = (words: string[]): string[] =>
  words.every(isKnown) ? words.map((word) => word.replace('/**/', '/*')) : ['.'];

async function currentRef({ cwd, soFar }: Repository): Promise<string> {
  return (await git(cwd, 'rev-parse', '--symbolic-full-name', soFar.head)) || 'HEAD';
}

/** Untracked files that another commit has a file in the place of. */
async function overwrittenBy(repository: Repository, revision: string): Promise<Loss[]> {
  const commit = revision === 'HEAD' ? undefined : await commitOf(repository, revision);
  if (!commit) return [];
  const incoming = await listed(repository, [
    'diff',
    '--name-only',
    '-z',
    '--no-relative',
    '--no-renames',
    '--diff-filter=A',
    'HEAD',
    commit,
  ]);
  const untracked = incoming.length > 0 ? await untrackedNames(repository, []) : [];
  return asUntracked(
    repository,
    untracked.filter((name) => incoming.includes(name)),
  );
}

const reset: Judge = async (repository, args) => {
  const { operands, has } = parseOptions(args);
  if (!has('--hard')) return [];
  const [to = 'HEAD'] = operands;
  const { soFar } = repository;
  const takesNewCommit = soFar.hasCommitted && to !== 'HEAD' && soFar.kept.length === 0;
  const unsaved = takesNewCommit
    ? { ...repository, soFar: { ...soFar, saved: [], areTrackedSaved: false, isIndexSaved: false } }
    : repository;
  return all(
    lostChanges(unsaved, [], true),
    overwrittenBy(repository, to),
    to === 'HEAD' || (soFar.hasCommitted && /^(HEAD|@)/.test(to))
      ? []
      : lostCommits(repository, { ref: await currentRef(repository), to }),
  );
};

const checkout: Judge = async (repository, args) => {
  const dashes = args.includes('--') ? args.indexOf('--') : args.length;
  const { operands, has, value } = parseOptions(args.slice(0, dashes), { values: '-b -B -c -C --orphan' });
  const [first] = operands;
  const isForced = has('-f', '--force', '--discard-changes');
  const moved = value('-B', '-C');
  if (has('-p', '--patch') || (has('-b', '-c') && !isForced)) return [];
  // An unknown word alone is far more often a branch than a file.
  const isRevision =
    first !== undefined &&
    (first === '-' || (!isKnown(first) && dashes >= args.length - 1) || Boolean(await commitOf(repository, first)));
  const paths = [...operands.slice(isRevision ? 1 : 0), ...args.slice(dashes + 1)];
  return all(
    paths.length > 0 ? lostChanges(repository, pathspecs(paths), isRevision) : [],
    isForced && dashes === args.length && (isRevision || first === undefined)
      ? all(lostChanges(repository, [], true), overwrittenBy(repository, first ?? 'HEAD'))
      : [],
    moved ? lostCommits(repository, { ref: `refs/heads/${moved}`, to: first ?? 'HEAD' }) : [],
  );
};

const restore: Judge = async (repository, args) => {
  const { operands, has } = parseOptions(args, { values: '-s --source' });
  const isStaged = has('-S', '--staged');
  if (operands.length === 0 || has('-p', '--patch') || (isStaged && !has('-W', '--worktree'))) return [];
  return lostChanges(repository, pathspecs(operands), isStaged);
};

const clean: Judge = async (repository, args) => {
  const { operands, has, values } = parseOptions(args, { values: '-e --exclude' });
  if (has('-n', '--dry-run')) return [];
  if (!has('-f', '--force') && (await git(repository.cwd, 'config', '--bool', 'clean.requireForce')) !== 'false')
    return [];
  const paths = operands.length > 0 ? pathspecs(operands) : ['.'];
  const exclusions = values('-e', '--exclude').filter(isKnown);
  const options = [
    ...exclusions.map((pattern) => `--exclude=${pattern}`),
    ...(has('-d') || operands.length > 0 ? [] : ['--directory']),
  ];
  const names = has('-X') ? [] : await untrackedNames(repository, paths, options);
  const secrets = has('-x', '-X')
    ? lostSecrets(
        repository,
        paths,
        exclusions.map((pattern) => `--exclude=!${pattern}`),
      )
    : [];
  return all(
    asUntracked(
      repository,
      names.filter((name) => !name.endsWith('/')),
    ),
    secrets,
  );
};

function deleted(repository: Repository, folder: string, names: string[]): Promise<Loss[]> {
  const along = names.filter(isKnown).map((name) => `refs/${folder}/${name}`);
  return all(...along.map((ref) => lostCommits(repository, { ref, along })));
}

const branch: Judge = async (repository, args) => {
  const { operands, has } = parseOptions(args);
  const isForced = has('-f', '--force');
  if (has('-r', '--remotes') || operands.length === 0) return [];
  if (has('-D') || (has('-d', '--delete') && isForced)) return deleted(repository, 'heads', operands);
  if (has('-M', '-C'))
    return lostCommits(repository, { ref: `refs/heads/${operands.at(-1)}`, to: operands.at(-2) ?? 'HEAD' });
  return isForced ? lostCommits(repository, { ref: `refs/heads/${operands[0]}`, to: operands[1] ?? 'HEAD' }) : [];
};

const worktree: Judge = async (repository, args) => {
  const { operands, has } = parseOptions(args);
  const [verb, word = ''] = operands;
  if (verb !== 'remove' || !has('-f', '--force') || !isKnown(word)) return [];
  const lines = await listed(repository, ['worktree', 'list', '--porcelain'], '\n');
  const folders = lines.filter((line) => line.startsWith('worktree ')).map((line) => line.slice('worktree '.length));
  const path = realPath(pathOf(word, repository.cwd) ?? '');
  // Git also takes the last parts of a worktree's path.
  const other = repositoryOpener()(
    folders.find((folder) => folder === path) ?? folders.find((folder) => folder.endsWith(`/${word}`)),
  );
  if (!other) return [];
  const isDetached = (await currentRef(other)) === 'HEAD';
  return all(
    lostChanges(other, [], true),
    asUntracked(other, await untrackedNames(other, [])),
    isDetached ? lostCommits(other, { ref: 'HEAD' }) : [],
  );
};

export const GIT_LOSSES: Record<string, Judge> = {
  reset,
  checkout,
  switch: checkout,
  restore,
  clean,
  branch,
  worktree,
  stash: (repository, args) => lostStashes(repository, parseOptions(args).operands),
  async tag(repository, args) {
    const { operands, has } = parseOptions(args);
    return has('-d', '--delete') ? deleted(repository, 'tags', operands) : [];
  },
  async rm(repository, args) {
    const { operands, has } = parseOptions(args);
    const isForced = has('-f', '--force') && !has('--cached', '-n', '--dry-run');
    return isForced && operands.length > 0 ? lostChanges(repository, pathspecs(operands), true) : [];
  },
};
