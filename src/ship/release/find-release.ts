import { isActive, type Forge, type PullRequest } from '../forge/forge.ts';
import { git } from '../../project/git.ts';
import { readChangesets } from '../changesets.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { isAncestor, short } from '../git/history.ts';
import { listReleasePrs, type Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';

const RECENT_MS = 24 * 3_600_000;

/** Changesets that came after a release show that the user means the next one. */
async function hasNewerChangesets(watch: Watch, repository: Repository, merged: PullRequest): Promise<boolean> {
  const { root, trunk, releaseBranch } = repository;
  const [tip] = await fetchBranches(repository, [trunk, releaseBranch], watch.networkSignal());
  // On the trunk, the merge used up all the changesets of that release.
  if (tip && releaseBranch === trunk) return (await readChangesets(root, tip)).pending.length > 0;
  const base = tip && (await git(root, 'merge-base', tip, merged.head));
  if (!tip || !base) return false;
  const released = new Set((await readChangesets(root, base)).pending.map(({ id }) => id));
  return (await readChangesets(root, tip)).pending.some(({ id }) => !released.has(id));
}

/** The last release, if it contains a commit. */
export async function findMergedRelease(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  sha: string,
): Promise<PullRequest | undefined> {
  const { root, releaseBranch } = repository;
  const [last] = await watch.ask(() => listReleasePrs(repository, forge, 'merged'));
  if (!last) return undefined;
  await watch.ask(() => fetchBranches(repository, [releaseBranch], watch.networkSignal()));
  return (await isAncestor(root, sha, last.head)) ? last : undefined;
}

/** The PR that the command is about: the open one, or a merged one to re-attach to. Otherwise the watch ends. */
export async function findRelease(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  head?: string,
): Promise<PullRequest> {
  const { releaseTool, releaseHead, releaseBranch, trunk } = repository;
  if (releaseTool === 'semantic-release') {
    throw watch.stop(
      `semantic-release has no release PR: it releases what is pushed to ${releaseBranch}. Nothing was merged.`,
      `To push and follow that: ${watch.hint('push-watch')}`,
    );
  }
  const all = await watch.ask(() => listReleasePrs(repository, forge, 'open'));
  const [open] = all;
  const named = head && all.find((pr) => pr.head.startsWith(head));
  if (named) return named;
  const merged = await watch.ask(() => listReleasePrs(repository, forge, 'merged'));

  if (head) {
    const pinned = merged.find((pr) => pr.head.startsWith(head));
    if (pinned) return pinned;
    if (open) {
      throw watch.stop(
        `The head of release ${open.label} is ${short(open.head)}, not ${short(head)}. Nothing was merged.`,
        `Review what it holds now: ${open.url}`,
      );
    }
  } else {
    const last = merged.find(({ mergedAt = Date.now() }) => Date.now() - mergedAt < RECENT_MS);
    const commit = last?.mergeCommit;
    // A second call after a watch was cut off must not ship the next release on top of one still going out.
    const isUnderWay = async (sha: string): Promise<boolean> =>
      (await watch.ask(() => forge.listRuns(sha))).some((run) => isActive(run) && run.ref === releaseBranch);
    if (last && commit && (await isUnderWay(commit))) return last;
    if (all.length > 1) {
      const choices = all.map((pr) => `  ${pr.url} (${pr.source}): ${watch.hint('release-watch', '--head', pr.head)}`);
      throw watch.stop(`${all.length} release PRs are open, so one must be named. Nothing was merged.`, ...choices);
    }
    if (open) return open;
    if (last && !(await hasNewerChangesets(watch, repository, last))) return last;
  }
  throw watch.stop(
    `There is no release PR from ${releaseHead} to ${releaseBranch}. Nothing was merged.`,
    `The pipeline opens one when ${releaseTool === 'changesets' ? 'a changeset' : 'a `feat:` or `fix:` commit'} reaches ${trunk}: ${watch.hint('push-watch')}`,
  );
}
