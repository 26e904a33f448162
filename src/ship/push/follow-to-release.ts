import { ExitCode } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import { git } from '../../project/git.ts';
import { readChangesets } from '../changesets.ts';
import { Ending } from '../ending.ts';
import type { Forge, PullRequest } from '../forge/forge.ts';
import { short } from '../git/history.ts';
import { slowGit } from '../git/slow-git.ts';
import { describeMergeBackPr, findMergeBackPr } from '../release/find-merge-back.ts';
import { findMergedRelease } from '../release/find-release.ts';
import { describePreview, waitForReleasePr, watchPreview } from '../release/watch-preview.ts';
import { findReleasePr, type Repository } from '../repository.ts';
import { sitesOf } from '../view/describe-deploys.ts';
import type { Watch } from '../watch.ts';
import { failedPush } from './failed-push.ts';

/** The commits for which release-please opens or renews its PR. */
const RELEASABLE = /^(?:feat|fix|perf|deps|revert)(?:\(.*\))?:|^\w+(?:\(.*\))?!:/;

async function noReleasePr(watch: Watch, repository: Repository, forge: Forge, sha: string): Promise<Ending> {
  const { releaseHead, releaseBranch, trunk } = repository;
  const merged = await findMergedRelease(watch, repository, forge, sha);
  if (merged) {
    const waiting = await findMergeBackPr(watch, repository, forge, merged.mergeCommit);
    return watch.stop(
      `Release ${merged.label} has taken these changesets${releaseBranch === trunk ? '' : `, but is not yet merged back into ${trunk}`}.`,
      waiting
        ? describeMergeBackPr(waiting)
        : `It may still be publishing, or have failed. This follows it and merges nothing: ` +
            watch.hint('release-watch', '--head', merged.head),
    );
  }
  const stale = await watch.ask(() => findReleasePr(repository, forge));
  return watch.stop(
    stale
      ? `Changesets are pending, but release ${stale.label} does not contain ${short(sha)}: ${stale.url}`
      : `Changesets are pending, but no release PR from ${releaseHead} to ${releaseBranch} has appeared.`,
    "Likely cause: the pipeline's Changesets step did not run, may not open PRs, or has another base than " +
      'release.branch in the config.',
  );
}

async function findChangesetsPr(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  sha: string,
): Promise<PullRequest | string> {
  const { isUsed, pending } = await readChangesets(repository.root, sha);
  if (pending.length === 0) {
    return `There is nothing to release: ${isUsed ? 'no changeset is pending' : 'this repository has no changesets'}.`;
  }
  const pr = await waitForReleasePr(watch, repository, forge, sha);
  if (!pr) throw await noReleasePr(watch, repository, forge, sha);
  return pr;
}

async function findReleasePleasePr(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  sha: string,
): Promise<PullRequest | string> {
  const isReleasable = RELEASABLE.test((await git(repository.root, 'log', '-1', '--format=%s', sha)) ?? '');
  const renewed = await waitForReleasePr(watch, repository, forge, sha, isReleasable ? undefined : 0);
  const pr = renewed ?? (await watch.ask(() => findReleasePr(repository, forge)));
  if (pr) return pr;
  return isReleasable
    ? 'release-please has opened no release PR for this. Check that it ran, and that it may open PRs.'
    : 'release-please has no release PR open. It opens one for a commit such as `feat:` or `fix:`.';
}

async function describeSemanticRelease(
  watch: Watch,
  { root, remote, releaseBranch }: Repository,
  _: Forge,
  sha: string,
): Promise<string> {
  const { stdout } = await slowGit(root, ['ls-remote', '--tags', '--', remote], { signal: watch.networkSignal() });
  const tags = [...stdout.matchAll(/^(\w+)\trefs\/tags\/([^^\s]+)/gm)].flatMap(([, at, tag = '']) =>
    at === sha ? tag : [],
  );
  const outcome =
    tags.length > 0
      ? `This commit is tagged ${oneLine(tags.join(', '))}.`
      : 'Its run shows whether these commits made one.';
  return `semantic-release makes releases from ${releaseBranch} by itself, with no release PR. ${outcome}`;
}

/** Each gives the release PR, or a line that says why there is none to follow. */
const NEXT_STEP = {
  changesets: findChangesetsPr,
  'release-please': findReleasePleasePr,
  'semantic-release': describeSemanticRelease,
};

/** Goes on from a commit of the trunk to the release PR's preview. Gives nothing where no such PR is due. */
export async function followToRelease(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  sha: string,
): Promise<Ending | undefined> {
  const { output } = watch;
  const pr = await NEXT_STEP[repository.releaseTool](watch, repository, forge, sha);
  if (typeof pr === 'string') {
    output.say(pr);
    return undefined;
  }
  output.say(`Following release ${pr.label} at ${short(pr.head)}.`);
  const preview = await watchPreview(watch, repository, forge, pr);
  if (preview.kind === 'replaced') return followToRelease(watch, repository, forge, sha);
  if (preview.kind !== 'red') for (const line of describePreview(preview)) output.say(line);
  output.say(`Release ${pr.label}: ${pr.url}`);
  if (preview.kind === 'red') return failedPush(watch);
  output.say(`For the person, after review: ${watch.hint('release-watch', '--head', pr.head)}`);
  return new Ending(
    ExitCode.ok,
    sitesOf(preview.deploys).length > 0
      ? "Show the person the preview URL and the PR's URL, and ask them to review the preview. What follows is their decision."
      : "Show the person the PR's URL, and say that no preview URL was found. What follows is their decision.",
  );
}
