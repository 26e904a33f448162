import {
  WORKFLOW_SCOPE_ADVICE,
  type Forge,
  type MergeObstacle,
  type MergeResult,
  type PullRequest,
} from '../forge/forge.ts';
import type { Ending } from '../ending.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';
import { headMoved } from './check-release.ts';

function refuse(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  pr: PullRequest,
  obstacle: MergeObstacle,
  said = '',
): Ending {
  if (obstacle === 'head-moved') return headMoved(watch, pr);
  const { releaseBranch, trunk } = repository;
  const rebuild =
    releaseBranch === trunk
      ? `Update its branch, or run the release workflow again so that it rebuilds the PR: ${pr.url}`
      : `Merge ${releaseBranch} into ${trunk} and push that: the pipeline then rebuilds the PR.`;
  const [problem, fix] = {
    conflict: [`has a conflict with ${releaseBranch}`, rebuild],
    queue: [
      `must go through a ${forge.name === 'GitHub' ? 'merge queue' : 'merge train'}`,
      `Add it to that at ${pr.url} and, once it has merged, follow the release with: ${watch.again}`,
    ],
    permission: ['needs a permission that this token lacks', `Merging takes ${forge.permissions.merge}.`],
    'workflow-scope': ['changes a workflow, which this token may not do', WORKFLOW_SCOPE_ADVICE],
    behind: [`is behind ${releaseBranch}, and a rule of that branch requires it to be up to date`, rebuild],
    method:
      releaseBranch === trunk
        ? ['cannot be merged by any method that this repository allows', `Merge it by hand: ${pr.url}`]
        : [
            'needs a merge commit, which this repository does not allow',
            'Allow merge commits in its settings: after a squash, used changesets would stay on the trunk.',
          ],
    blocked: [
      `is blocked by a rule of ${releaseBranch}, such as a required review or check`,
      `See what it asks for, and approve any run that is held: ${pr.url}`,
    ],
  }[obstacle];
  return watch.stop(`Release ${pr.label} ${problem}${said && ` (${said})`}. Nothing was merged.`, fix ?? '');
}

/** Ends the watch if the forge already knows that the PR cannot be merged. */
export async function checkMergeable(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  pr: PullRequest,
): Promise<void> {
  const current = await watch.waitFor(async () => {
    const latest = await forge.getPullRequest(pr.number);
    return latest.state === 'open' && latest.readiness === 'checking' ? undefined : latest;
  });
  // Sending the merge to find out would not do: branch rules need not bind an admin's token.
  if (!current) {
    throw watch.stop(
      `${forge.name} has not yet worked out whether ${pr.label} may be merged. Nothing was merged.`,
      `To try again: ${watch.again}`,
    );
  }
  if (current.head !== pr.head || current.state !== 'open') throw headMoved(watch, pr);
  const { readiness } = current;
  if (readiness === 'conflict' || readiness === 'blocked' || readiness === 'behind')
    throw refuse(watch, repository, forge, pr, readiness);
  if (readiness === 'draft') {
    throw watch.stop(`Release ${pr.label} is a draft. Nothing was merged.`, `Mark it as ready: ${pr.url}`);
  }
}

/** Only a PR into the trunk may be squashed: from a release branch, the merge back would then keep used changesets. */
async function sendByAllowedMethod(
  watch: Watch,
  { releaseBranch, trunk }: Repository,
  forge: Forge,
  pr: PullRequest,
): Promise<MergeResult> {
  const allowed = releaseBranch === trunk ? (await watch.ask(() => forge.readProfile())).mergeMethods : [];
  const [first = 'merge', ...others] = allowed;
  let result = await watch.ask(() => forge.merge(pr, first));
  // A branch's rules can forbid a method that the repository allows.
  for (const method of others) {
    if (result.kind === 'refused' && result.obstacle === 'method')
      result = await watch.ask(() => forge.merge(pr, method));
  }
  return result;
}

/** Merges the PR at exactly this head, and gives the merge commit. A request that may have arrived is not repeated. */
export async function mergeRelease(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  pr: PullRequest,
): Promise<string> {
  const mergeCommit = async (): Promise<string | undefined> => {
    const current = await forge.getPullRequest(pr.number);
    return current.head === pr.head ? current.mergeCommit : undefined;
  };

  const result = await sendByAllowedMethod(watch, repository, forge, pr);
  if (result.kind === 'refused') {
    // Someone else may have merged it a moment ago.
    const commit = await watch.briefly(mergeCommit).catch(() => undefined);
    if (!commit) throw refuse(watch, repository, forge, pr, result.obstacle, result.message);
    watch.hasActed = true;
    return commit;
  }
  watch.hasActed = true;
  if (result.kind === 'merged') return result.commit;
  watch.signal.throwIfAborted();
  watch.output.say(`${forge.name} did not confirm the merge. Checking whether it happened.`, 'warning');
  const commit = await watch.waitFor(mergeCommit);
  if (commit) return commit;
  throw watch.stop(`Release ${pr.label} does not show as merged, and the request is not sent twice: ${pr.url}`);
}
