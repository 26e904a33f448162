import { isActive, type Job, type Run } from '../forge/forge.ts';
import type { RunWithJobs } from '../view/progress.ts';
import { checksCommit, isAllThatIsDue, publishesCommit, unstartedChecks } from './evidence.ts';
import type { Subject } from './subject.ts';

/** `missing`: nothing that counts has run. `unchecked`: all that was due has passed, but none of it is a check. */
export type Judgement = 'failed' | 'active' | 'cancelled' | 'unknown' | 'missing' | 'unchecked' | 'passed';

export const failedJobsOf = ({ jobs }: RunWithJobs): Job[] =>
  jobs.filter(({ state, mayFail }) => state === 'failed' && !mayFail);

/** A job's failure is known before its run ends. */
export function hasFailed(run: RunWithJobs): boolean {
  return run.state === 'failed' || (isActive(run) && failedJobsOf(run).length > 0);
}

function replaces(later: Run, run: Run): boolean {
  // A skipped run checked nothing, so the result before it stands.
  if (later.id <= run.id || (later.state === 'skipped' && run.state !== 'skipped')) return false;
  // Two events for one branch often share a concurrency group, where the later run cancels the earlier.
  const isTwin = run.file !== undefined && later.file === run.file && later.name === run.name && later.ref === run.ref;
  return later.series === run.series || (run.state === 'cancelled' && isTwin);
}

/** Leaves out each finished run that a later one has replaced. */
export function currentRuns(runs: Run[]): Run[] {
  return runs.filter((run) => isActive(run) || !runs.some((later) => replaces(later, run))).sort((a, b) => a.id - b.id);
}

/** GitHub holds back the `pull_request` runs of a PR that a workflow opened. They are reported, not waited for. */
export function isHeldBack(run: Run, { stage }: Subject): boolean {
  return stage === 'preview' && run.detail === 'action_required' && run.event === 'pull_request';
}

export const hasPrRun = (runs: Run[]): boolean => runs.some(({ event }) => event === 'pull_request');

export function judgeRuns(all: RunWithJobs[], subject: Subject): Judgement {
  const runs = all.filter((run) => !isHeldBack(run, subject));
  if (runs.some(hasFailed)) return 'failed';
  if (runs.some(isActive)) return 'active';
  if (runs.some(({ state }) => state === 'cancelled')) return 'cancelled';
  if (runs.some(({ state }) => state === 'unknown')) return 'unknown';
  if (subject.needsPrRun && !hasPrRun(runs)) return 'missing';
  if (unstartedChecks(subject, runs).length > 0) return 'missing';

  const passed = runs.filter(({ state }) => state === 'passed');
  if (subject.mustPass) return passed.some(subject.mustPass) ? 'passed' : 'missing';
  if (subject.stage === 'production') return passed.some((run) => publishesCommit(subject, run)) ? 'passed' : 'missing';
  if (passed.some((run) => checksCommit(subject, run))) return 'passed';
  return passed.some((run) => isAllThatIsDue(subject, run)) ? 'unchecked' : 'missing';
}
