import type { Forge, PullRequest } from '../forge/forge.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';

/** The PR that the pipeline opens when the trunk refuses its push of a release. The release stands if none is found. */
export async function findMergeBackPr(
  watch: Watch,
  { trunk, releaseBranch }: Repository,
  forge: Forge,
  released: string | undefined,
): Promise<PullRequest | undefined> {
  if (!released || releaseBranch === trunk) return undefined;
  const query = { source: `merge-back/${released.slice(0, 12)}`, base: trunk, state: 'open' as const };
  const [pr] = await watch.briefly(() => forge.listPullRequests(query)).catch(() => []);
  return pr;
}

export const describeMergeBackPr = ({ label, base, url }: PullRequest): string =>
  `The next release waits for ${label}, the merge back into ${base}. Merge it with a merge commit: ${url}`;
