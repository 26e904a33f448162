import { messageOf } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { currentBranch, isAncestor, resolveCommit, short } from '../git/history.ts';
import { slowGit } from '../git/slow-git.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';

async function fastForward(watch: Watch, repository: Repository, released: string): Promise<string | undefined> {
  const { root, remote, trunk, releaseBranch } = repository;
  const [tip] = await fetchBranches(repository, [trunk], watch.networkSignal());
  const local = await resolveCommit(root, `refs/heads/${trunk}`);
  if (!tip || !local) return undefined;
  if (await isAncestor(root, tip, local)) {
    if (await isAncestor(root, released, tip)) return undefined;
    return `${remote}/${trunk} does not have the release yet. Merge ${releaseBranch} into it if the pipeline does not.`;
  }
  const left = `Local ${trunk} was left as it is`;
  if (!(await isAncestor(root, local, tip))) return `${left}: it has commits of its own. The next push rebases them.`;
  // Either command refuses rather than touch uncommitted work or a branch that another worktree has checked out.
  const args =
    (await currentBranch(root)) === trunk
      ? ['merge', '--quiet', '--ff-only', '--no-autostash', '--no-overwrite-ignore', tip]
      : ['fetch', '--quiet', '.', `${tip}:refs/heads/${trunk}`];
  const { isOk, output } = await slowGit(root, args, { signal: watch.networkSignal() });
  return isOk ? `Fast-forwarded local ${trunk} to ${short(tip)}.` : `${left}: ${oneLine(output)}`;
}

/** Brings the local trunk up to the remote's where that is safe. The release stands whatever happens here. */
export async function updateTrunk(watch: Watch, repository: Repository, released: string): Promise<void> {
  const line = await fastForward(watch, repository, released).catch(
    (error: unknown) => `Local ${repository.trunk} was left as it is: ${messageOf(error)}`,
  );
  if (line) watch.output.say(line);
}
