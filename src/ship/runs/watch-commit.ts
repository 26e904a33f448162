import type { Deploy, Forge } from '../forge/forge.ts';
import { oneLine } from '../../base/format.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { isAncestor, short } from '../git/history.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';
import { likelyCause, readCiFiles } from './ci-files.ts';
import { findDeploy } from './find-deploy.ts';
import { followRuns } from './follow-runs.ts';
import { describeUndecided, reportFailure, reportPassed } from './report-runs.ts';
import { awaitingStageWorkflow } from './stage-workflow.ts';
import type { Target } from './subject.ts';

/** `sha` is the commit that was judged: a newer one if the first was superseded. `not-run` is for optional runs. */
export type Result =
  { kind: 'green'; sha: string; deploy?: Deploy } | { kind: 'red' | 'not-run' | 'replaced'; sha: string };

async function supersededBy(watch: Watch, repository: Repository, target: Target): Promise<string | undefined> {
  const { branch, sha } = target;
  if (!branch) return undefined;
  const [tip] = await watch.ask(() => fetchBranches(repository, [branch], watch.networkSignal()));
  if (!tip || tip === sha) return undefined;
  if (await isAncestor(repository.root, sha, tip)) return tip;
  throw watch.stop(`The runs of ${short(sha)} were cancelled, and ${branch} is now ${short(tip)}, which lacks it.`);
}

/** Follows a commit to its deploy and reports how that went. Where the outcome stays unknown, the watch ends. */
export async function watchCommit(watch: Watch, repository: Repository, forge: Forge, given: Target): Promise<Result> {
  const target = watch.config.pipeline ? awaitingStageWorkflow(given, repository.trunk) : given;
  const { sha } = target;
  const verdict = await followRuns(watch, forge, target);
  const { kind, runs } = verdict;
  if (kind === 'replaced') return { kind, sha };
  if (kind === 'timed-out') throw watch.timedOut(...describeUndecided(verdict));
  if (kind === 'unknown') throw watch.stop(`The result of ${short(sha)} is not known.`, ...describeUndecided(verdict));
  if (kind === 'missing') {
    if (target.isOptional) return { kind: 'not-run', sha };
    const cause = target.missingCause ?? (await likelyCause(repository, sha, target.ci));
    const run = target.awaitedFile ? `run of ${target.awaitedFile}` : 'run';
    throw watch.stop(`No ${run} has checked ${short(sha)}. Likely cause: ${cause}`, ...describeUndecided(verdict));
  }

  const newer = kind === 'cancelled' ? await supersededBy(watch, repository, target) : undefined;
  if (newer) {
    watch.output.say(`${short(sha)} was superseded by a newer push. Following ${short(newer)}, which contains it.`);
    const ci = await readCiFiles(repository, newer);
    return watchCommit(watch, repository, forge, { ...given, sha: newer, ci, earlier: undefined, sentAt: Date.now() });
  }
  if (kind !== 'passed') {
    await reportFailure(watch, forge, runs);
    return { kind: 'red', sha };
  }

  const deploy = await findDeploy(watch, forge, sha, target.stage);
  const what = `The deploy of ${short(sha)} to "${oneLine(deploy?.environment ?? '', 60)}"`;
  if (deploy?.state === 'pending') throw watch.stop(`${what} has not finished, though its runs have.`);
  if (deploy?.state === 'failed') {
    watch.output.say(`${what} failed, though its runs passed.`, 'bad');
    return { kind: 'red', sha };
  }
  reportPassed(watch, sha, runs);
  return { kind: 'green', sha, deploy };
}
