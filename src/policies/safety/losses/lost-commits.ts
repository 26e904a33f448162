import { git } from '../../../project/git.ts';
import type { Loss } from './loss.ts';
import { commitOf, differingNames, listed, type Repository } from './repository.ts';

const TRUNKS = ['origin/HEAD', 'origin/main', 'origin/master', 'main', 'master'];

const present = async (commits: Promise<string | undefined>[]): Promise<string[]> => [
  ...new Set((await Promise.all(commits)).filter((commit) => commit !== undefined)),
];

/** Whether `keeper` has the same changes under other commits, as after a rebase or a squash merge. */
async function hasSameChanges(
  repository: Repository,
  tip: string,
  keeper: string,
  commits: string[],
): Promise<boolean> {
  const files = await differingNames(repository, `${keeper}...${tip}`);
  const [first] = files;
  if (first === undefined) return false;
  const unpicked = await listed(repository, ['rev-list', '--cherry-pick', '--right-only', `${keeper}...${tip}`], '\n');
  if (!commits.some((commit) => unpicked.includes(commit))) return true;
  // The trunk may have changed those files again since, so each commit that touched one is tried.
  const landings = await listed(
    repository,
    ['rev-list', '-10', '--reverse', `${tip}..${keeper}`, '--', `:(top,literal)${first}`],
    '\n',
  );
  for (const landing of landings) {
    const differing = await differingNames(repository, landing, tip);
    if (!files.some((file) => differing.includes(file))) return true;
  }
  return false;
}

export interface RefChange {
  /** In full, or `HEAD` where that is detached. */
  ref: string;
  /** The revision that it is moved to. Missing where it is deleted. */
  to?: string;
  /** All the refs that the command deletes or moves. */
  along?: string[];
}

/** The commits that only this ref leads to, and whose changes have not been merged. */
export async function lostCommits(repository: Repository, { ref, to, along = [ref] }: RefChange): Promise<Loss[]> {
  const resolve = (word: string): Promise<string | undefined> => commitOf(repository, word);
  const [tip, target] = await Promise.all([resolve(ref), to === undefined ? undefined : resolve(to)]);
  if (!tip || (to !== undefined && !target)) return [];
  const kept = await present([Promise.resolve(target), ...repository.soFar.kept.map(resolve)]);
  const otherRefs = [...along.map((each) => `--exclude=${each}`), '--glob=refs/*'];
  const commits = await listed(repository, ['rev-list', tip, '--not', ...otherRefs, ...kept, '--'], '\n');
  if (commits.length === 0) return [];
  const trunks = TRUNKS.filter((trunk) => !along.includes(`refs/heads/${trunk}`));
  for (const keeper of await present([Promise.resolve(target), ...['HEAD', ...trunks].map(resolve)])) {
    if (keeper !== tip && (await hasSameChanges(repository, tip, keeper, commits))) return [];
  }
  const newest = (await git(repository.cwd, 'log', '-1', '--no-show-signature', '--format=%s', tip)) ?? '';
  return [{ kind: 'commits', ref: ref.replace(/^refs\/\w+\//, ''), count: commits.length, newest }];
}

/** What would go with the repository itself: all that no remote has. */
export async function unpushedCommits(repository: Repository): Promise<Loss[]> {
  const subjects = await listed(
    repository,
    ['log', '--no-show-signature', '--format=x%s', '--all', '--not', '--remotes'],
    '\n',
  );
  const [newest] = subjects;
  return newest === undefined
    ? []
    : [{ kind: 'commits', ref: '.git', count: subjects.length, newest: newest.slice(1) }];
}
