import { oneLine } from '../../base/format.ts';
import { readCi } from '../ci/read-ci.ts';
import type { Ending } from '../ending.ts';
import type { Deploy, Forge } from '../forge/forge.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { isAncestor, short } from '../git/history.ts';
import type { Repository } from '../repository.ts';
import type { RunWithJobs } from '../view/progress.ts';
import type { Watch } from '../watch.ts';
import { awaitingDueChecks } from './due-checks.ts';
import { unstartedChecks } from './evidence.ts';
import { findDeploys } from './find-deploys.ts';
import { followRuns, type Verdict } from './follow-runs.ts';
import { likelyCause } from './likely-cause.ts';
import { reportUnfollowed, reportUnread } from './report-gaps.ts';
import { describeUndecided, reportFailure, reportPassed } from './report-runs.ts';
import { awaitingStageWorkflow } from './stage-workflow.ts';
import type { Target } from './subject.ts';

/** `unchecked`: nothing failed, and no check was due. `conflict`: a conflict keeps the checks from starting. */
export interface Result {
  kind: 'green' | 'unchecked' | 'red' | 'replaced' | 'conflict';
  /** The commit that was judged: a newer one if the first was superseded. */
  sha: string;
  runs: RunWithJobs[];
  deploys: Deploy[];
}

async function supersededBy(watch: Watch, repository: Repository, target: Target): Promise<string | undefined> {
  const { branch, sha } = target;
  if (!branch) return undefined;
  const [tip] = await watch.ask(() => fetchBranches(repository, [branch], watch.networkSignal()));
  if (!tip || tip === sha) return undefined;
  if (await isAncestor(repository.root, sha, tip)) return tip;
  throw watch.stop(`The runs of ${short(sha)} were cancelled, and ${branch} is now ${short(tip)}, which lacks it.`);
}

async function neverChecked(watch: Watch, repository: Repository, target: Target, verdict: Verdict): Promise<Ending> {
  const cause = target.missingCause ?? (await likelyCause(repository, target, verdict.runs));
  const file = target.awaitedFile ?? unstartedChecks(target, verdict.runs)[0]?.path;
  const run = file ? `run of ${file}` : 'run';
  return watch.stop(
    `No ${run} has checked ${short(target.sha)}. Likely cause: ${cause}`,
    ...describeUndecided(verdict),
  );
}

/** For runs of which none has failed: the deploys have the last word. */
async function judgeDeploys(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  target: Target,
  verdict: Verdict,
): Promise<Result> {
  const { sha } = target;
  const { kind, runs } = verdict;
  const deploys = await findDeploys(watch, forge, target, runs);
  reportUnread(watch, forge);
  const describe = ({ environment }: Deploy): string => `The deploy of ${short(sha)} to "${oneLine(environment, 60)}"`;
  const failed = deploys.filter(({ state }) => state === 'failed');
  for (const deploy of failed) {
    watch.output.say(`${describe(deploy)} failed${kind === 'passed' ? ', though its runs passed' : ''}.`, 'bad');
    if (deploy.detail) watch.output.quote([deploy.detail]);
    if (deploy.jobUrl) watch.output.say(`  Deploy: ${deploy.jobUrl}`);
  }
  if (failed.length > 0) return { kind: 'red', sha, runs, deploys };
  if (kind === 'missing' && !target.isOptional) throw await neverChecked(watch, repository, target, verdict);
  const pending = deploys.find(({ state }) => state === 'pending');
  if (pending) throw watch.stop(`${describe(pending)} has not finished, and no run is under way.`);
  await reportUnfollowed(watch, forge, target, runs, deploys);
  // What a publishing run comes to is for its caller to say.
  if (kind === 'passed' && target.stage !== 'production') reportPassed(watch, sha, runs);
  return { kind: kind === 'passed' ? 'green' : 'unchecked', sha, runs, deploys };
}

/** Follows a commit to its deploys and reports how that went. Where the outcome stays unknown, the watch ends. */
export async function watchCommit(watch: Watch, repository: Repository, forge: Forge, given: Target): Promise<Result> {
  const staged = watch.config.pipeline ? awaitingStageWorkflow(given, repository.trunk) : given;
  const target = await awaitingDueChecks(watch, forge, staged);
  const { sha } = target;
  const verdict = await followRuns(watch, forge, target);
  const { kind, runs } = verdict;
  if (kind === 'passed' || kind === 'unchecked' || kind === 'missing') {
    return judgeDeploys(watch, repository, forge, target, verdict);
  }
  reportUnread(watch, forge);
  if (kind === 'replaced' || kind === 'conflict') return { kind, sha, runs, deploys: [] };
  if (kind === 'timed-out') throw watch.timedOut(...describeUndecided(verdict));
  if (kind === 'unknown') throw watch.stop(`The result of ${short(sha)} is not known.`, ...describeUndecided(verdict));

  const newer = kind === 'cancelled' ? await supersededBy(watch, repository, target) : undefined;
  if (newer) {
    watch.output.say(`${short(sha)} was superseded by a newer push. Following ${short(newer)}, which contains it.`);
    const ci = await readCi(repository, newer);
    return watchCommit(watch, repository, forge, { ...given, sha: newer, ci, earlier: undefined, sentAt: Date.now() });
  }
  await reportFailure(watch, forge, runs);
  return { kind: 'red', sha, runs, deploys: [] };
}
