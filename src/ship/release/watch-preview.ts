import type { Forge, PullRequest, Run } from '../forge/forge.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { isAncestor, resolveCommit } from '../git/history.ts';
import { listReleasePrs, type Repository } from '../repository.ts';
import { mention, type Workflow } from '../ci/ci.ts';
import { readCi } from '../ci/read-ci.ts';
import { isDue } from '../ci/triggers.ts';
import { checksCommit, roleOf } from '../runs/evidence.ts';
import { describeSites } from '../view/describe-deploys.ts';
import { watchCommit, type Result } from '../runs/watch-commit.ts';
import type { Watch } from '../watch.ts';

const PREVIEW = /preview/i;
/** A trial version of a package, which is no site to review. */
const PACKAGE_PREVIEW = /pkg[-.]pr[-.]new|--snapshot/;

/** Whether the PR's head is at hand for git, after a fetch if need be. */
export async function fetchHead(watch: Watch, repository: Repository, pr: PullRequest): Promise<boolean> {
  if (await resolveCommit(repository.root, pr.head)) return true;
  await fetchBranches(repository, [pr.source], watch.networkSignal());
  return (await resolveCommit(repository.root, pr.head)) !== undefined;
}

/** The release PR, once it contains a commit. Nothing if that does not happen in time. */
export function waitForReleasePr(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  sha: string,
  seconds?: number,
): Promise<PullRequest | undefined> {
  const lacking = new Set<string>();
  return watch.waitFor(async () => {
    for (const pr of await listReleasePrs(repository, forge, 'open')) {
      if (lacking.has(pr.head)) continue;
      const isAtHand = await fetchHead(watch, repository, pr);
      if (await (isAtHand ? isAncestor(repository.root, sha, pr.head) : forge.contains(pr.head, sha))) return pr;
      if (isAtHand) lacking.add(pr.head);
    }
    return undefined;
  }, seconds);
}

function buildsPreview(workflow: Workflow, pr: PullRequest): boolean {
  const { path, text, role, triggers } = workflow;
  const mayStart = 'workflow_dispatch' in triggers || isDue(workflow, { ref: pr.source, pr });
  return PREVIEW.test(path) && role !== 'chore' && mayStart && !PACKAGE_PREVIEW.test(text);
}

/** Follows the runs of the PR's head to the preview. The result is `replaced` if the head moves or the PR closes. */
export async function watchPreview(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  pr: PullRequest,
): Promise<Result> {
  const ci = await readCi(repository, pr.head);
  const subject = { stage: 'preview' as const, sha: pr.head, ci, pr };
  const isDefined = ci.workflows.some((workflow) => buildsPreview(workflow, pr));
  // With a release branch of its own, a pipeline is taken to build a preview unless it is in sight and does not.
  const mayBeElsewhere =
    repository.releaseBranch !== repository.trunk &&
    repository.releaseTool === 'changesets' &&
    (!mention(ci, /changesets\/action|changeset version/) ||
      mention(ci, /preview|changeset-release|merge_request|\binclude:/i));
  const isPreview = (run: Run): boolean =>
    roleOf(ci, run) !== 'chore' && (PREVIEW.test(`${run.name} ${run.file}`) || run.event === 'workflow_dispatch');
  return watchCommit(watch, repository, forge, {
    ...subject,
    isOneOfTwo: true,
    isOptional: !isDefined && !mayBeElsewhere,
    // Another check of the PR can pass before the preview has even started.
    mustPass: (run) => isPreview(run) || (!isDefined && checksCommit(subject, run)),
    missingCause:
      `nothing started a preview for ${pr.label} (${pr.url}). ` +
      "A PR that a pipeline's own token updates starts no run, so the pipeline must dispatch one.",
    async isReplaced() {
      const open = await listReleasePrs(repository, forge, 'open');
      return !open.some(({ number, head }) => number === pr.number && head === pr.head);
    },
  });
}

export function describePreview({ kind, runs, deploys }: Result): string[] {
  const sites = describeSites('Preview', deploys);
  if (kind === 'green') return sites.length > 0 ? sites : ['Preview: no deployment or commit status gives a URL.'];
  if (sites.length > 0) return ['No check has run on the release PR.', ...sites];
  return [`Preview: none. ${runs.length > 0 ? 'No check has run' : 'This pipeline runs nothing'} on the release PR.`];
}
