import { oneLine } from '../../base/format.ts';
import { git } from '../../project/git.ts';
import { readChangesets } from '../changesets.ts';
import type { PullRequest } from '../forge/forge.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { gitLines, isAncestor, resolveCommit, short } from '../git/history.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';

const REVERTS = /^This reverts commit ([0-9a-f]{7,})/gm;

/** The commits that later ones in a range take back. A revert that was itself reverted does not count. */
async function revertedIn(root: string, range: string): Promise<string[]> {
  const log = await gitLines(root, ['log', '--topo-order', '--grep=This reverts commit', '--format=%x00%H%n%B', range]);
  const reverted: string[] = [];
  for (const entry of log.join('\n').split('\0').slice(1)) {
    if (reverted.some((sha) => entry.startsWith(sha))) continue;
    reverted.push(...[...entry.matchAll(REVERTS)].map(([, sha = '']) => sha));
  }
  return reverted;
}

async function findRevertedCommit(
  { root, trunk, releaseBranch }: Repository,
  base: string,
  tip: string,
): Promise<string | undefined> {
  // From the trunk the revert ships too, so only what this release announces matters.
  const lastRelease = releaseBranch === trunk ? await git(root, 'describe', '--tags', '--abbrev=0', base) : undefined;
  for (const sha of await revertedIn(root, `${base}..${tip}`)) {
    const isOld = lastRelease !== undefined && (await isAncestor(root, sha, `refs/tags/${lastRelease}`));
    if (!isOld && (await isAncestor(root, sha, base))) return sha;
  }
  return undefined;
}

/** The commit of the trunk that the PR was built from. A shallow clone may know it only as the head's parent. */
export async function findBase(root: string, tip: string, pr: PullRequest): Promise<string | undefined> {
  const base = await git(root, 'merge-base', tip, pr.head);
  if (base || (await git(root, 'rev-parse', '--is-shallow-repository')) !== 'true') return base;
  return resolveCommit(root, `${pr.head}^`);
}

/** Release tools leave their PR open when its change is taken back. Ends the watch if that has happened. */
export async function refuseReverted(watch: Watch, repository: Repository, pr: PullRequest): Promise<void> {
  const { root, trunk } = repository;
  const [tip] = await watch.ask(() => fetchBranches(repository, [trunk], watch.networkSignal()));
  const base = tip && (await findBase(root, tip, pr));
  if (!tip || !base || base === tip) return;

  const [released, current] = await Promise.all([readChangesets(root, base), readChangesets(root, tip)]);
  const gone = released.pending.find(({ id }) => !current.pending.some((each) => each.id === id));
  const commit = gone ? undefined : await findRevertedCommit(repository, base, tip);
  const what = gone
    ? `the changeset ${oneLine(gone.id, 60)} ("${oneLine(gone.summary, 80)}")`
    : commit && `commit ${short(commit)}`;
  if (!what) return;
  throw watch.stop(
    `Release ${pr.label} holds ${what}, which has since been reverted or removed on ${trunk}. Nothing was merged.`,
    `Close it, or wait until the pipeline has rebuilt it from ${trunk}: ${pr.url}`,
  );
}
