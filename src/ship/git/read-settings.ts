import { UserError } from '../../base/errors.ts';
import { git } from '../../project/git.ts';
import { currentBranch } from './history.ts';

/** The parts of git's config that say where a push goes. */
export interface GitSettings {
  /** Missing on a detached HEAD. */
  branch?: string;
  /** The remote branch that it tracks. */
  upstream?: string;
  /** Whether a plain `git push` goes to that branch even if its name is another. */
  pushesToUpstream: boolean;
  /** The remote that a plain `git push` would use. */
  pushRemote?: string;
}

export async function readSettings(root: string): Promise<GitSettings> {
  const [branch, listing] = await Promise.all([currentBranch(root), git(root, 'config', '--list', '-z')]);
  if (listing === undefined) throw new UserError('git does not run here. Check that `git status` works.');
  const config = new Map(listing.split('\0').map((entry) => entry.split('\n', 2) as [string, string]));
  const ofBranch = (key: string): string | undefined => branch && config.get(`branch.${branch}.${key}`);
  const pushRemote = ofBranch('pushremote') ?? config.get('remote.pushdefault') ?? ofBranch('remote');
  return {
    branch,
    upstream: ofBranch('merge')?.replace('refs/heads/', ''),
    pushesToUpstream: ['upstream', 'tracking'].includes(config.get('push.default') ?? ''),
    pushRemote: pushRemote === '.' ? undefined : pushRemote,
  };
}
