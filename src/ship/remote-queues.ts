import type { Config } from '../project/config/schema.ts';
import { messageOf, UserError } from '../base/errors.ts';
import type { DiffSize, PullRequest } from './forge/forge.ts';
import { age, plural } from '../base/format.ts';
import { readChangesets } from './changesets.ts';
import { fetchBranches } from './git/fetch-branches.ts';
import { gitLines, resolveCommit } from './git/history.ts';
import { findReleasePr, whyNoForge, type Repository } from './repository.ts';

/** Pushed commits that the release branch lacks, while no changeset is pending to release them. */
export interface WithoutChangeset {
  commits: number;
  oldestAt?: number;
}

export interface WaitingRelease {
  pr: PullRequest;
  changesets?: number;
  size?: DiffSize;
}

/** `unused` is a project that has no release pipeline, or one without this queue, which `note` then explains. */
export type Queue<T> =
  { kind: 'measured'; value: T } | { kind: 'unused'; note?: string } | { kind: 'unknown'; reason: string };

export interface RemoteQueues {
  withoutChangeset: Queue<WithoutChangeset>;
  release: Queue<WaitingRelease | undefined>;
}

/** Tries a request again for as long as the caller can wait. */
type Persist = <T>(request: () => Promise<T>) => Promise<T>;

const HOUR_MS = 3_600_000;

async function measure<T>(work: () => Promise<T>): Promise<Queue<T>> {
  try {
    return { kind: 'measured', value: await work() };
  } catch (error) {
    return { kind: 'unknown', reason: messageOf(error) };
  }
}

async function countUnreleased(root: string, release: string, trunk: string): Promise<WithoutChangeset> {
  const dates = await gitLines(root, ['rev-list', '--no-merges', '--format=%at %ct', `${release}..${trunk}`]);
  // A rebase renews the committer's date but not the author's.
  const times = dates.filter((line) => /^\d/.test(line)).map((line) => Math.min(...line.split(' ').map(Number)));
  const oldest = times.reduce((earliest, time) => Math.min(earliest, time), Infinity);
  return { commits: times.length, oldestAt: times.length > 0 ? oldest * 1000 : undefined };
}

/** Where the trunk is the release branch, a release is the commit that used up changesets. */
async function lastVersioned(root: string, tip: string): Promise<string> {
  const [commit = tip] = await gitLines(root, ['log', '-1', '--format=%H', '--diff-filter=D', tip, '--', '.changeset']);
  return commit;
}

/** The two queues that lie beyond a push. Each is measured by itself, and says why if it could not be. */
export async function measureRemoteQueues(
  repository: Repository,
  signal: AbortSignal,
  persist: Persist,
): Promise<RemoteQueues> {
  const { root, remote, trunk, releaseBranch, releaseTool, forge } = repository;
  const measureRelease = (changesets?: number): Promise<RemoteQueues['release']> =>
    measure(async () => {
      if (!forge) throw new UserError(whyNoForge(repository));
      const pr = await persist(() => findReleasePr(repository, forge));
      return pr && { pr, changesets, size: await persist(() => forge.measurePullRequest(pr.number)) };
    });
  if (releaseTool !== 'changesets') {
    const unused = { kind: 'unused' as const, note: `not used with ${releaseTool}` };
    return { withoutChangeset: unused, release: releaseTool === 'release-please' ? await measureRelease() : unused };
  }

  const branches = await measure(async () => {
    const [trunkTip, releaseTip] = await fetchBranches(repository, [trunk, releaseBranch], signal);
    const commit = trunkTip ?? (await resolveCommit(root, 'HEAD'));
    return { trunkTip, releaseTip, changesets: commit ? await readChangesets(root, commit) : undefined };
  });
  const known = branches.kind === 'measured' ? branches.value : undefined;
  if (known && !known.releaseTip && !known.changesets?.isUsed) {
    return { withoutChangeset: { kind: 'unused' }, release: { kind: 'unused' } };
  }
  const changesets = known?.changesets?.pending.length;

  const withoutChangeset = await measure(async () => {
    if (branches.kind === 'unknown') throw new UserError(branches.reason);
    if (!known?.trunkTip) throw new UserError(`${remote} has no branch ${trunk}. Set trunk in the config.`);
    if (!known.releaseTip) {
      throw new UserError(`${remote} has no branch ${releaseBranch}. Create it, or set release.branch in the config.`);
    }
    const released = releaseBranch === trunk ? await lastVersioned(root, known.trunkTip) : known.releaseTip;
    return changesets ? { commits: 0 } : countUnreleased(root, released, known.trunkTip);
  });
  return { withoutChangeset, release: await measureRelease(changesets) };
}

export function isPiledUp({ commits, oldestAt = Date.now() }: WithoutChangeset, wip: Config['wip']): boolean {
  return commits >= wip.commits || Date.now() - oldestAt > wip.hours * HOUR_MS;
}

export function isOverdue({ pr }: WaitingRelease, wip: Config['wip']): boolean {
  return Date.now() - pr.createdAt > wip.hours * HOUR_MS;
}

export function describeSize(size: DiffSize | undefined): string {
  return size ? `${plural(size.lines, 'line')} changed in ${plural(size.files, 'file')}` : 'size unknown';
}

export function describeRelease({ pr, changesets, size }: WaitingRelease): string {
  const count = changesets === undefined ? '' : `${plural(changesets, 'changeset')}, `;
  return `${pr.label} has been open for ${age(Date.now() - pr.createdAt)} (${count}${describeSize(size)}): ${pr.url}`;
}
