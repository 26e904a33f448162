import type { Forge, PullRequest, Run } from '../forge/forge.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { isAncestor, resolveCommit } from '../git/history.ts';
import { findReleasePr, type Repository } from '../repository.ts';
import { mention, readCiFiles } from '../runs/ci-files.ts';
import { watchCommit, type Result } from '../runs/watch-commit.ts';
import type { Watch } from '../watch.ts';

const PREVIEW = /preview/i;

/** Whether the PR's head is at hand for git, after a fetch if need be. */
export async function fetchHead(watch: Watch, repository: Repository, pr: PullRequest): Promise<boolean> {
  if (await resolveCommit(repository.root, pr.head)) return true;
  await fetchBranches(repository, [repository.releaseHead], watch.networkSignal());
  return (await resolveCommit(repository.root, pr.head)) !== undefined;
}

/** The release PR, once it contains a commit. Nothing if that does not happen in time. */
export function waitForReleasePr(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  sha: string,
): Promise<PullRequest | undefined> {
  let lacking: string | undefined;
  return watch.waitFor(async () => {
    const pr = await findReleasePr(repository, forge);
    if (!pr || pr.head === lacking) return undefined;
    if (!(await fetchHead(watch, repository, pr))) return (await forge.contains(pr.head, sha)) ? pr : undefined;
    if (await isAncestor(repository.root, sha, pr.head)) return pr;
    lacking = pr.head;
    return undefined;
  });
}

/** Follows the runs of the PR's head to the preview. The result is `replaced` if the head moves or the PR closes. */
export async function watchPreview(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  pr: PullRequest,
): Promise<Result> {
  const ci = await readCiFiles(repository, pr.head);
  const hasPreviewWorkflow = ci.some(({ path }) => PREVIEW.test(path));
  const isPreview = (run: Run): boolean => PREVIEW.test(`${run.name} ${run.file}`) || run.event === 'workflow_dispatch';
  return watchCommit(watch, repository, forge, {
    stage: 'preview',
    sha: pr.head,
    ci,
    pr,
    isOneOfTwo: true,
    // A pipeline whose Changesets step is in sight, and which has nothing for the PR, builds no preview.
    isOptional:
      mention(ci, /changesets\/action|changeset version/) &&
      !hasPreviewWorkflow &&
      !mention(ci, /preview|changeset-release|pull_request|merge_request|\binclude:/i),
    // Another check of the PR can pass before the preview has even started.
    isAwaited: (run) => isPreview(run) || (!hasPreviewWorkflow && (run.kind === 'pipeline' || ci.length === 0)),
    missingCause:
      `nothing started a preview for ${pr.label} (${pr.url}). ` +
      "A PR that a pipeline's own token updates starts no run, so the pipeline must dispatch one.",
    async isReplaced() {
      const current = await findReleasePr(repository, forge);
      return current?.number !== pr.number || current.head !== pr.head;
    },
  });
}

export function describePreview(result: Result): string {
  if (result.kind !== 'green') return 'Preview: none. This pipeline runs nothing on the release PR.';
  return `Preview: ${result.deploy?.url ?? 'no deployment or commit status gives a URL.'}`;
}
