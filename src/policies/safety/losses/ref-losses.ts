// The git commands that delete or move a ref.
import { isKnown } from '../../../readers/shell/analysis.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import { lostCommits } from './lost-commits.ts';
import { together, type Loss } from './loss.ts';
import { currentRef, listed, type Repository } from './repository.ts';

/** Each costs several starts of git. */
const MAX_GUESSED_BRANCHES = 10;

function deleted(repository: Repository, refs: string[]): Promise<Loss[]> {
  const along = refs.filter(isKnown);
  return together(...along.map((ref) => lostCommits(repository, { ref, along })));
}

/** What `git branch | grep … | xargs git branch -D` may be given. */
async function unmergedBranches(repository: Repository): Promise<string[]> {
  const list = ['for-each-ref', '--format=%(refname)', '--sort=-committerdate', `--no-merged=${repository.soFar.head}`];
  const [refs, current] = await Promise.all([
    listed(repository, [...list, 'refs/heads'], '\n'),
    currentRef(repository),
  ]);
  return refs
    .filter((ref) => ref !== current && !/^refs\/heads\/(main|master)$/.test(ref))
    .slice(0, MAX_GUESSED_BRANCHES);
}

export async function branch(repository: Repository, args: string[]): Promise<Loss[]> {
  const { operands, has } = parseOptions(args);
  const refs = operands.map((name) => `refs/heads/${name}`);
  const [first, last] = [refs[0], refs.at(-1)];
  if (has('-r', '--remotes') || !first || !last) return [];
  const isForced = has('-f', '--force');
  if (has('-D') || (has('-d', '--delete') && isForced)) {
    const isFromList = repository.soFar.hasListedBranches && !refs.every(isKnown);
    return deleted(repository, isFromList ? await unmergedBranches(repository) : refs);
  }
  if (has('-M', '-C') || (has('-m', '-c', '--move', '--copy') && isForced))
    return lostCommits(repository, { ref: last, to: operands.at(-2) ?? 'HEAD' });
  return isForced ? lostCommits(repository, { ref: first, to: operands[1] ?? 'HEAD' }) : [];
}

export async function tag(repository: Repository, args: string[]): Promise<Loss[]> {
  const { operands, has } = parseOptions(args);
  const refs = operands.map((name) => `refs/tags/${name}`);
  return has('-d', '--delete') ? deleted(repository, refs) : [];
}

export async function updateRef(repository: Repository, args: string[]): Promise<Loss[]> {
  const { operands, has } = parseOptions(args, { values: '-m' });
  const [ref = '', to] = operands;
  if (!ref.startsWith('refs/heads/')) return [];
  return lostCommits(repository, { ref, to: has('-d') ? undefined : to });
}
