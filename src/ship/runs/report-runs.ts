import { messageOf } from '../../base/errors.ts';
import { isActive, type Forge, type Job, type Run } from '../forge/forge.ts';
import { oneLine, plural } from '../../base/format.ts';
import { short } from '../git/history.ts';
import { describeRun, nameOf, type RunWithJobs } from '../view/progress.ts';
import type { Watch } from '../watch.ts';
import type { Verdict } from './follow-runs.ts';
import { failedJobsOf, hasFailed } from './judge-runs.ts';
import { logExcerpt } from './log-excerpt.ts';

const MAX_LISTED = 5;
const MAX_LOGS = 3;

function listRuns(runs: Run[]): string[] {
  const lines = runs.slice(0, MAX_LISTED).map((run) => `  ${describeRun(run)}`);
  return runs.length > MAX_LISTED ? [...lines, `  and ${runs.length - MAX_LISTED} more`] : lines;
}

async function showLog(watch: Watch, forge: Forge, run: Run, job: Job): Promise<void> {
  try {
    const lines = logExcerpt((await watch.briefly(() => forge.readLog(run, job))) ?? '');
    if (lines.length === 0) watch.output.say('  Its log is not available.', 'quiet');
    watch.output.quote(lines);
  } catch (error) {
    watch.signal.throwIfAborted();
    watch.output.say(`  Its log could not be read (${messageOf(error)}).`, 'quiet');
  }
}

/** The failed or cancelled runs, with their jobs, steps and the lines of the log that matter. */
export async function reportFailure(watch: Watch, forge: Forge, runs: RunWithJobs[]): Promise<void> {
  const { output } = watch;
  const failed = runs.some(hasFailed) ? runs.filter(hasFailed) : runs.filter(({ state }) => state === 'cancelled');
  let logsLeft = MAX_LOGS;
  for (const run of failed.slice(0, MAX_LISTED)) {
    const jobs = failedJobsOf(run);
    const detail = jobs.length === 0 && !/^(?:fail|cancel)\w*$/.test(run.detail) ? ` (${oneLine(run.detail)})` : '';
    output.say(`${run.state === 'cancelled' ? 'Cancelled' : 'Failed'}: ${nameOf(run)}${detail}`, 'bad');
    for (const job of jobs.slice(0, MAX_LISTED)) {
      const steps = job.failedSteps.map((step) => `, step "${oneLine(step, 100)}"`).join('');
      output.say(`  Job "${nameOf(job)}"${steps}`);
      if (logsLeft-- > 0) await showLog(watch, forge, run, job);
    }
    if (jobs.length > MAX_LISTED) output.say(`  and ${plural(jobs.length - MAX_LISTED, 'more failed job')}`);
    if (run.url) output.say(`  Run: ${run.url}`);
  }
  if (failed.length > MAX_LISTED) output.say(`and ${plural(failed.length - MAX_LISTED, 'more run')}`, 'bad');
}

export function reportPassed(watch: Watch, sha: string, runs: Run[]): void {
  const count = (state: Run['state']): number => runs.filter((run) => run.state === state).length;
  const others = [
    count('skipped') > 0 ? `, ${count('skipped')} skipped` : '',
    count('parked') > 0 ? `, ${count('parked')} held for approval and not run` : '',
  ];
  watch.output.say(`Green: ${plural(count('passed'), 'run')} passed for ${short(sha)}${others.join('')}.`, 'good');
}

/** The runs that passed without checking the commit. */
export function describeBystanders(runs: Run[]): string[] {
  const names = runs.filter(({ state }) => state === 'passed').map(nameOf);
  return names.length > 0 ? [`  Passed, but not enough to go by: ${oneLine(names.join(', '))}`] : [];
}

/** The runs behind a verdict that is neither green nor red. */
export function describeUndecided({ kind, runs }: Verdict): string[] {
  if (kind === 'timed-out') return listRuns(runs.filter(isActive));
  if (kind === 'missing')
    return [...listRuns(runs.filter(({ state }) => state !== 'passed')), ...describeBystanders(runs)];
  const unclear = runs.filter(({ state }) => state === 'unknown');
  return listRuns(unclear.map((run) => ({ ...run, name: `${run.name} [${run.detail}]` })));
}
