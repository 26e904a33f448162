import type { Job } from '../forge/forge.ts';
import type { RunWithJobs } from '../view/progress.ts';

const MERGE_BACK = /\bmerge[ _-]?back\b|\bback[ _-]?merge\b/i;

/** A job that failed at carrying a release back into the trunk, which comes after publishing. */
export function isFailedMergeBack({ name, state, failedSteps }: Job): boolean {
  const isOnlyThatStep = failedSteps.length > 0 && failedSteps.every((step) => MERGE_BACK.test(step));
  return state === 'failed' && (MERGE_BACK.test(name) || isOnlyThatStep);
}

/** The run as it went apart from its merge back. */
export function withoutMergeBack(run: RunWithJobs): RunWithJobs {
  if (!run.jobs.some(isFailedMergeBack)) return run;
  const jobs = run.jobs.map((job) => (isFailedMergeBack(job) ? { ...job, mayFail: true } : job));
  const isRestFine = jobs.every(({ state, mayFail }) => mayFail || ['passed', 'skipped'].includes(state));
  return { ...run, jobs, state: run.state === 'failed' && isRestFine ? 'passed' : run.state };
}

/** Without a deployment to show for it, only jobs that all passed before the merge back show that it is live. */
export function hasPublishedFirst(runs: RunWithJobs[]): boolean {
  const others = runs
    .flatMap(({ jobs }) => (jobs.some(isFailedMergeBack) ? jobs : []))
    .filter((job) => !isFailedMergeBack(job));
  return others.length > 0 && others.every(({ state }) => state === 'passed');
}
