import { git } from '../../project/git.ts';
import { plural, shellQuote } from '../../base/format.ts';
import { fetchBranches, trackingRef } from '../git/fetch-branches.ts';
import { gitLines, isAncestor, short } from '../git/history.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';

interface Sides {
  branch: string;
  /** The remote branch's name and tip. */
  name: string;
  tip: string;
}

/** A remote that dropped commits which this branch still holds: a rebase or a push would bring them back. */
async function refuseRewrittenRemote(watch: Watch, { root, remote }: Repository, { name, tip }: Sides): Promise<void> {
  const forkPoint = await git(root, 'merge-base', '--fork-point', trackingRef(remote, name), 'HEAD');
  if (!forkPoint || forkPoint === tip || (await isAncestor(root, forkPoint, tip))) return;
  const dropped = await gitLines(root, ['rev-list', `${tip}..${forkPoint}`]);
  throw watch.stop(
    `${remote}/${name} was force-pushed: it no longer has ${plural(dropped.length, 'commit')} that this branch is ` +
      'built on. Nothing was rebased or pushed.',
    `To move only your new commits onto it: git rebase --onto ${shellQuote(`${remote}/${name}`)} ${short(forkPoint)}`,
    `Then: ${watch.again}`,
  );
}

/** A branch that once held the remote's commits and has since been amended, rebased or reset. */
async function refuseRewrittenBranch(
  watch: Watch,
  repository: Repository,
  sides: Sides,
  incoming: string[],
): Promise<void> {
  const { root, remote } = repository;
  const { branch, name, tip } = sides;
  const past = await gitLines(root, ['reflog', 'show', '--format=^%H', `refs/heads/${branch}`, '--']);
  const unseen = await gitLines(root, ['rev-list', '--stdin'], [tip, '^HEAD', ...past, ''].join('\n'));
  if (unseen.length === incoming.length) return;
  const force = watch.hint('push-watch', '--', `--force-with-lease=${name}:${tip}`, remote, `HEAD:${name}`);
  const others = `It also has ${plural(unseen.length, 'commit')} that ${branch} never had. Keep that work first:`;
  throw watch.stop(
    `${branch} was amended, rebased or reset after it was pushed, and ${remote}/${name} still has the old history. ` +
      'Nothing was rebased or pushed.',
    ...(unseen.length > 0 ? [`${others} git cherry-pick ${unseen.toReversed().map(short).join(' ')}`] : []),
    `To replace the old history, if the person agrees: ${force}`,
    `To keep it: git merge ${shellQuote(`${remote}/${name}`)}`,
  );
}

/** Puts the current branch on top of the remote's, if that is ahead, and says if it did. A refusal changes nothing. */
export async function catchUp(watch: Watch, repository: Repository, branch: string, name: string): Promise<boolean> {
  const { root, remote } = repository;
  const [tip] = await fetchBranches(repository, [name], watch.unattendedSignal('read'));
  if (!tip) return false;
  await refuseRewrittenRemote(watch, repository, { branch, name, tip });
  const incoming = await gitLines(root, ['rev-list', `HEAD..${tip}`]);
  if (incoming.length === 0) return false;
  await refuseRewrittenBranch(watch, repository, { branch, name, tip }, incoming);
  const upstream = `${remote}/${name}`;
  if (!(await git(root, 'merge-base', 'HEAD', tip))) {
    throw watch.stop(`${branch} and ${upstream} have no commit in common. Check that ${remote} is the right remote.`);
  }

  const { rebaseAside } = await import('./rebase-aside.ts');
  const obstacle = await rebaseAside(root, tip, watch.signal);
  if (!obstacle) {
    watch.output.say(`Rebased ${branch} onto ${plural(incoming.length, 'new commit')} from ${upstream}.`);
    return true;
  }
  watch.signal.throwIfAborted();
  const rebase = `git rebase --autostash ${shellQuote(upstream)}`;
  const [what, fix] = {
    commits: ['your commits conflict with it', `Run \`${rebase}\` and resolve the conflict.`],
    uncommitted: ['your uncommitted changes conflict with it', `Commit them, run \`${rebase}\` and resolve that.`],
    untracked: ['it would overwrite untracked files', 'Move them out of the way.'],
    other: ['git could not rebase onto it', `Run \`${rebase}\` yourself.`],
  }[obstacle.kind];
  watch.output.quote(obstacle.lines.slice(0, 10));
  throw watch.stop(
    `${upstream} is ahead, and ${what}. Nothing was pushed, and your branch and files are as they were.`,
    `${fix} Then: ${watch.again}`,
  );
}
