import { UserError } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import type { Repository } from '../repository.ts';
import { resolveCommit } from './history.ts';
import { slowGit } from './slow-git.ts';

export class UnreachableRemote extends UserError {}

export const trackingRef = (remote: string, branch: string): string => `refs/remotes/${remote}/${branch}`;

/** Brings some remote branches up to date, and gives the tip of each: nothing for one that the remote lacks. */
export async function fetchBranches(
  { root, remote }: Pick<Repository, 'root' | 'remote'>,
  branches: string[],
  signal: AbortSignal,
): Promise<(string | undefined)[]> {
  async function ask(...args: string[]): Promise<string> {
    const { isOk, stdout, output } = await slowGit(root, args, { signal });
    if (isOk) return stdout;
    throw new UnreachableRemote(`git could not read ${remote}: ${oneLine(output.trim().split('\n')[0] ?? '', 300)}`);
  }

  const listing = await ask('ls-remote', '--', remote, ...branches.map((branch) => `refs/heads/${branch}`));
  const tips = new Map(listing.split('\n').map((line) => line.split('\t').reverse() as [string, string]));
  const tipOf = (branch: string): string | undefined => tips.get(`refs/heads/${branch}`);
  const fetched = (): Promise<(string | undefined)[]> =>
    Promise.all(branches.map(async (branch) => tipOf(branch) && resolveCommit(root, trackingRef(remote, branch))));

  const known = await fetched();
  const stale = branches.filter((branch, index) => known[index] !== tipOf(branch));
  if (stale.length === 0) return known;
  const refspecs = stale.map((branch) => `+refs/heads/${branch}:${trackingRef(remote, branch)}`);
  await ask('fetch', '--quiet', '--no-tags', '--no-recurse-submodules', '--', remote, ...refspecs);
  return fetched();
}
