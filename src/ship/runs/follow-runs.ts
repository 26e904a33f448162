import { identityOf, isActive, type Forge, type Job, type Run } from '../forge/forge.ts';
import { describeRun, lineProgress, liveProgress, type RunWithJobs } from '../view/progress.ts';
import type { Watch } from '../watch.ts';
import { mayIgnoreFailedJobs, mention } from './ci-files.ts';
import { currentRuns, judgeRuns, type Judgement } from './judge-runs.ts';
import type { Subject } from './subject.ts';

export interface Verdict {
  kind: Exclude<Judgement, 'active'> | 'timed-out' | 'replaced';
  runs: RunWithJobs[];
}

const SHORT_WAIT_SECONDS = 10;
const CHAINED_WAIT_SECONDS = 30;
const LONG_FINISHED_MS = 120_000;
/** Without a terminal. A push that goes on to a preview shares them between its two commits. */
const PROGRESS_LINES = 18;
const MAX_PARKED_NOTES = 2;

function belongsTo({ ref, earlier }: Subject, run: Run): boolean {
  const isElsewhere = ref !== undefined && run.ref !== undefined && run.ref !== ref;
  return !isElsewhere || (earlier !== undefined && !earlier.has(identityOf(run)));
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
    return mayIgnoreFailedJobs(subject.ci, run) && isActive(run)
      ? jobs.map((job) => ({ ...job, mayFail: true }))
      : jobs;
  }

  return async () => {
    for (const run of await forge.listRuns(subject.sha, subject.pr)) {
      if (belongsTo(subject, run)) seen.set(identityOf(run), run);
    }
    return Promise.all(currentRuns([...seen.values()]).map(async (run) => ({ ...run, jobs: await jobsOf(run) })));
  };
}

/** How long to wait for a late starter once all known runs have finished. */
function settleSeconds(watch: Watch, subject: Subject, runs: Run[], wasActive: boolean): number {
  const isOld = ({ finishedAt = Date.now() }: Run): boolean => Date.now() - finishedAt > LONG_FINISHED_MS;
  if (!wasActive && !subject.sentAt && runs.every(isOld)) return 0;
  const awaitsChained = mention(subject.ci, /\bworkflow_run\b/) && !runs.some(({ event }) => event === 'workflow_run');
  return Math.max(watch.settleSeconds, awaitsChained ? Math.min(watch.timing.appearTimeout, CHAINED_WAIT_SECONDS) : 0);
}

/** Follows all of a commit's runs until one fails or all have finished and no other starts. */
export async function followRuns(watch: Watch, forge: Forge, subject: Subject): Promise<Verdict> {
  const { output, timing } = watch;
  const lines = subject.isOneOfTwo ? PROGRESS_LINES / 2 : PROGRESS_LINES;
  const progress = output.isTerminal ? liveProgress(output) : lineProgress(output, lines);
  const read = createReader(forge, subject, output.isTerminal);
  const since = subject.sentAt ?? Date.now();
  const appearBy = (isShort = false): number =>
    since + Math.min(timing.appearTimeout, isShort ? SHORT_WAIT_SECONDS : Infinity) * 1000;
  const parked = new Set<string>();
  let runs: RunWithJobs[] = [];
  let wasActive = false;
  let steady = { state: '', since: 0 };

  async function step(): Promise<Verdict['kind'] | undefined> {
    const askedAt = Date.now();
    runs = await read();
    if (await subject.isReplaced?.()) return 'replaced';
    progress.update(runs);
    for (const run of runs.filter(({ state }) => state === 'parked')) {
      const isNew = !parked.has(identityOf(run)) && parked.size < MAX_PARKED_NOTES;
      if (isNew) output.say(`  ${describeRun(run)}`, 'warning');
      parked.add(identityOf(run));
    }

    const judgement = judgeRuns(runs, subject);
    const state = JSON.stringify(runs.map((run) => [identityOf(run), run.attempt, run.state]));
    if (state !== steady.state) steady = { state, since: askedAt };
    wasActive ||= judgement === 'active';
    if (judgement === 'active') return undefined;
    // A commit that is pushed for a second time should get new runs, so its old ones speak only if none comes.
    const areAllOld = runs.every((run) => subject.earlier?.has(identityOf(run)) && !isActive(run));
    if (subject.sentAt && areAllOld && !wasActive && askedAt < appearBy(true)) return undefined;
    if (judgement === 'failed') return judgement;
    const hasSettled = askedAt - steady.since >= settleSeconds(watch, subject, runs, wasActive) * 1000;
    if (judgement === 'missing') {
      return askedAt >= appearBy(subject.isOptional || subject.isUnlikely) && (hasSettled || !wasActive)
        ? judgement
        : undefined;
    }
    return hasSettled ? judgement : undefined;
  }

  try {
    const kind = await watch.poll(step);
    const atDeadline = judgeRuns(runs, subject);
    return { kind: kind ?? (atDeadline === 'active' || watch.outage ? 'timed-out' : atDeadline), runs };
  } finally {
    progress.stop();
  }
}
