import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findCheckout } from '../../project/root.ts';
import { resolveCommit } from '../git/history.ts';
import type { GitSettings } from '../git/read-settings.ts';
import { slowGit } from '../git/slow-git.ts';
import { CHANGESETS_HEAD } from '../release-scheme.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';
import type { PushArguments } from './push-arguments.ts';

export interface RefUpdate {
  kind: 'new' | 'update' | 'same' | 'delete' | 'rejected';
  from: string;
  /** The remote branch or tag, without `refs/heads/` or `refs/tags/`. */
  name: string;
  isBranch: boolean;
  /** Whether it pushes the branch that is checked out. */
  isCurrent: boolean;
  summary: string;
}

export interface PushPlan {
  /** The words after `git push`. */
  args: string[];
  branch?: string;
  updates: RefUpdate[];
  /** The remote branch that the current branch should start to track. */
  newUpstream?: string;
}

export const changes = ({ updates }: PushPlan): RefUpdate[] => updates.filter(({ kind }) => kind !== 'same');

const KINDS: Record<string, RefUpdate['kind']> = { '*': 'new', '=': 'same', '-': 'delete', '!': 'rejected' };
const UNFINISHED: Record<string, string> = {
  'rebase-merge': 'rebase',
  'rebase-apply': 'rebase',
  MERGE_HEAD: 'merge',
  CHERRY_PICK_HEAD: 'cherry-pick',
  REVERT_HEAD: 'revert',
};

export function checkCheckout(watch: Watch, root: string, request: PushArguments, { branch }: GitSettings): void {
  const gitDir = findCheckout(root)?.gitDir ?? '';
  const verb = Object.entries(UNFINISHED).find(([file]) => existsSync(join(gitDir, file)))?.[1];
  if (verb) {
    throw watch.stop(`A ${verb} is in progress. End it with \`git ${verb} --continue\` or \`git ${verb} --abort\`.`);
  }
  const namesRefs = request.selectsRefs || request.refspecs.some((refspec) => refspec !== 'HEAD');
  if (!namesRefs && !branch) {
    throw watch.stop('HEAD is detached, so there is no branch to push. Make one with `git switch -c <name>`.');
  }
}

function refuseOwnedBranches(watch: Watch, { trunk, releaseBranch }: Repository, names: string[]): void {
  const owned = names.find((name) => (name === releaseBranch && name !== trunk) || name.startsWith(CHANGESETS_HEAD));
  if (owned) throw watch.stop(`The release pipeline owns ${owned}, so it is not pushed by hand. Push to ${trunk}.`);
}

/** Asks git what the push would do, which also shows that the remote answers and takes this user's pushes. */
export async function planPush(
  watch: Watch,
  repository: Repository,
  request: PushArguments,
  settings: GitSettings,
): Promise<PushPlan> {
  const { root, remote } = repository;
  const { branch, upstream, pushesToUpstream } = settings;
  const refspecs = [...request.refspecs];
  if (refspecs.length === 0 && !request.selectsRefs && branch) {
    const name = (pushesToUpstream && upstream) || branch;
    refuseOwnedBranches(watch, repository, [name]);
    refspecs.push(`refs/heads/${branch}:refs/heads/${name}`);
  }

  const args = [...request.flags, '--', remote, ...refspecs];
  const dryRun = ['push', ...request.flags, '--dry-run', '--porcelain', '--no-verify', '--', remote, ...refspecs];
  const { isOk, stdout, output } = await slowGit(root, dryRun, { signal: watch.unattendedSignal('read') });
  watch.signal.throwIfAborted();
  const rows = new Map([...stdout.matchAll(/^(.)\t(.*):(refs\/\S+)\t(.*)$/gm)].map((row) => [row[3], row]));
  const updates = [...rows.values()].map(([, flag = '', from = '', to = '', summary = '']) => ({
    kind: KINDS[flag] ?? 'update',
    from,
    name: to.replace(/^refs\/(?:heads|tags)\//, ''),
    isBranch: to.startsWith('refs/heads/'),
    isCurrent: to.startsWith('refs/heads/') && branch !== undefined && ['HEAD', `refs/heads/${branch}`].includes(from),
    summary,
  }));
  if (!isOk && !updates.some(({ kind }) => kind === 'rejected')) {
    if (!(await resolveCommit(root, 'HEAD'))) throw watch.stop('There is no commit to push yet. Commit first.');
    watch.output.quote(output.trim().split('\n').slice(0, 6));
    throw watch.stop(`git cannot make this push to ${remote}. Nothing was pushed.`);
  }
  // With --all, a release branch that is up to date is listed but not touched.
  const touched = updates.filter(({ kind, isBranch }) => isBranch && (kind !== 'same' || updates.length === 1));
  const names = touched.map(({ name }) => name);
  refuseOwnedBranches(watch, repository, names);

  const isOwnName = updates.some(({ isCurrent, name }) => isCurrent && name === branch);
  const asksForUpstream = request.flags.some((flag) => ['-u', '--set-upstream'].includes(flag));
  const newUpstream = isOwnName && (upstream !== branch || asksForUpstream) ? branch : undefined;
  return { args, branch, updates, newUpstream };
}
