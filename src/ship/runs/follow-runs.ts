import { identityOf, isActive, type Forge, type Job, type Run } from '../forge/forge.ts';
import { describeRun, lineProgress, liveProgress, type RunWithJobs } from '../view/progress.ts';
import type { Watch } from '../watch.ts';
import { roleOf, workflowOf } from './evidence.ts';
import { currentRuns, hasFailed, hasPrRun, judgeRuns, type Judgement } from './judge-runs.ts';
import { withoutMergeBack } from './merge-back.ts';
import { Patience } from './patience.ts';
import type { Subject } from './subject.ts';

export interface Verdict {
  kind: Exclude<Judgement, 'active'> | 'timed-out' | 'replaced' | 'conflict';
  runs: RunWithJobs[];
}

/** Without a terminal. A push that goes on to a preview shares them between its two commits. */
const PROGRESS_LINES = 18;
const MAX_PARKED_NOTES = 2;

function belongsTo({ ref, earlier }: Subject, run: Run): boolean {
  const isElsewhere = ref !== undefined && run.ref !== undefined && run.ref !== ref;
  return !isElsewhere || (earlier !== undefined && !earlier.has(identityOf(run)));
}

/** GitHub shows a job with `continue-on-error` as failed though its run passes, and the API does not say which. */
function mayIgnoreFailedJobs({ ci }: Subject, run: Run): boolean {
  const text = workflowOf(ci, run)?.text ?? '';
  const jobKeyIndent = /^( +)(?:runs-on|steps):/m.exec(text)?.[1];
  return [...text.matchAll(/^( +)continue-on-error: *(\S+)/gm)].some(
    ([, indent, value]) => indent === jobKeyIndent && value !== 'false',
  );
}

/** Reads a commit's runs. One that drops out of a listing keeps its last state, so it cannot vanish into success. */
function createReader(forge: Forge, subject: Subject, wantsAllJobs: boolean): () => Promise<RunWithJobs[]> {
  const seen = new Map<string, Run>();
  const finishedJobs = new Map<string, Job[]>();

  async function jobsOf(run: Run): Promise<Job[]> {
    if (run.kind === 'check' || (!wantsAllJobs && ['passed', 'skipped'].includes(run.state))) return [];
    const key = `${identityOf(run)} ${run.attempt} ${run.state} ${run.finishedAt}`;
    const jobs = finishedJobs.get(key) ?? (await forge.listJobs(run));
    if (run.state === 'passed') finishedJobs.set(key, jobs);
    return mayIgnoreFailedJobs(subject, run) && isActive(run) ? jobs.map((job) => ({ ...job, mayFail: true })) : jobs;
  }

  return async () => {
    for (const run of await forge.listRuns(subject.sha, subject.pr)) {
      if (belongsTo(subject, run)) seen.set(identityOf(run), run);
    }
    return Promise.all(currentRuns([...seen.values()]).map(async (run) => ({ ...run, jobs: await jobsOf(run) })));
  };
}

/** Follows all of a commit's runs until one fails or all have finished and no other starts. */
export async function followRuns(watch: Watch, forge: Forge, subject: Subject): Promise<Verdict> {
  const { output } = watch;
  const isPublishing = subject.stage === 'production';
  const lines = subject.isOneOfTwo ? PROGRESS_LINES / 2 : PROGRESS_LINES;
  const progress = output.isTerminal ? liveProgress(output) : lineProgress(output, lines);
  const read = createReader(forge, subject, output.isTerminal || isPublishing);
  const patience = new Patience(watch, subject);
  const parked = new Set<string>();
  let runs: RunWithJobs[] = [];

  async function step(): Promise<Verdict['kind'] | undefined> {
    const askedAt = Date.now();
    const asListed = await read();
    runs = isPublishing ? asListed.map(withoutMergeBack) : asListed;
    if (await subject.isReplaced?.()) return 'replaced';
    progress.update(asListed);
    for (const run of runs.filter(({ state }) => state === 'parked')) {
      const isNew = !parked.has(identityOf(run)) && parked.size < MAX_PARKED_NOTES;
      if (isNew) output.say(`  ${describeRun(run)}`, 'warning');
      parked.add(identityOf(run));
    }

    // With no check to come, a chore is not worth waiting for.
    const isWorthWaitingFor = (run: RunWithJobs): boolean =>
      subject.patience !== 'none' || hasFailed(run) || roleOf(subject.ci, run) !== 'chore';
    const counted = runs.filter(isWorthWaitingFor);
    const judgement = judgeRuns(counted, subject);
    const isQuiet = ['missing', 'unchecked', 'passed'].includes(judgement);
    if (isQuiet && !hasPrRun(runs) && (await subject.hasConflict?.())) return 'conflict';
    return patience.isOver(judgement, counted, askedAt) && judgement !== 'active' ? judgement : undefined;
  }

  try {
    const kind = await watch.poll(step);
    const atDeadline = judgeRuns(runs, subject);
    return { kind: kind ?? (atDeadline === 'active' || watch.outage ? 'timed-out' : atDeadline), runs };
  } finally {
    progress.stop();
  }
}
