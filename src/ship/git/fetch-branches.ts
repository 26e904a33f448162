import { UserError } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import { resolveCommit } from './history.ts';
import { slowGit } from './slow-git.ts';

export class UnreachableRemote extends UserError {}

export const trackingRef = (remote: string, branch: string): string => `refs/remotes/${remote}/${branch}`;

/** Brings some remote branches up to date, and gives the tip of each: nothing for one that the remote lacks. */
export async function fetchBranches(
  { root, remote }: { root: string; remote: string },
  branches: string[],
  signal: AbortSignal,
): Promise<(string | undefined)[]> {
  async function ask(...args: string[]): Promise<string> {
    const { isOk, stdout, output } = await slowGit(root, args, { signal });
    if (isOk) return stdout;
    const cause = signal.aborted ? 'no answer within the time limit' : output.trim().split('\n')[0];
    throw new UnreachableRemote(`git could not read ${remote}: ${oneLine(cause ?? '', 300)}`);
  }

  const listing = await ask('ls-remote', '--', remote, ...branches.map((branch) => `refs/heads/${branch}`));
  const tips = new Map(listing.split('\n').map((line) => line.split('\t').reverse() as [string, string]));
  const tipOf = (branch: string): string | undefined => tips.get(`refs/heads/${branch}`);
  const fetched = (): Promise<(string | undefined)[]> =>
    Promise.all(branches.map(async (branch) => tipOf(branch) && resolveCommit(root, trackingRef(remote, branch))));

  const known = await fetched();
  const stale = branches.filter((branch, index) => known[index] !== tipOf(branch));
  if (stale.length === 0) return known;
  const refspecs = [...new Set(stale)].map((branch) => `+refs/heads/${branch}:${trackingRef(remote, branch)}`);
  await ask('fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--', remote, ...refspecs);
  return fetched();
}
