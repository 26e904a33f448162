import { isActive, type Job, type Run } from '../forge/forge.ts';
import type { RunWithJobs } from '../view/progress.ts';
import type { Subject } from './subject.ts';

/** `missing`: nothing that counts has run. */
export type Judgement = 'failed' | 'active' | 'cancelled' | 'unknown' | 'missing' | 'passed';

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
function isHeldBack(run: Run, { pr }: Pick<Subject, 'pr'>): boolean {
  return pr !== undefined && run.detail === 'action_required' && run.event === 'pull_request';
}

export function judgeRuns(all: RunWithJobs[], subject: Pick<Subject, 'ci' | 'pr' | 'isAwaited'>): Judgement {
  const runs = all.filter((run) => !isHeldBack(run, subject));
  if (runs.some(hasFailed)) return 'failed';
  if (runs.some(isActive)) return 'active';
  if (runs.some(({ state }) => state === 'cancelled')) return 'cancelled';
  if (runs.some(({ state }) => state === 'unknown')) return 'unknown';
  const counts = subject.isAwaited ?? ((run: Run) => run.kind === 'pipeline' || subject.ci.length === 0);
  return runs.some((run) => run.state === 'passed' && counts(run)) ? 'passed' : 'missing';
}
