import { identityOf, isActive, type Job, type Run, type State, type Task } from '../forge/forge.ts';
import { oneLine, plural } from '../../base/format.ts';
import type { Output, Tone } from './output.ts';

export interface RunWithJobs extends Run {
  jobs: Job[];
}

/** Shows runs as they go. */
export interface Progress {
  update(runs: RunWithJobs[]): void;
  stop(): void;
}

const LOOKS: Record<State, { mark: string; word: string; tone: Tone }> = {
  queued: { mark: '·', word: 'queued', tone: 'quiet' },
  running: { mark: '●', word: 'running', tone: 'warning' },
  parked: { mark: '‖', word: 'waiting for approval', tone: 'warning' },
  passed: { mark: '✓', word: 'passed', tone: 'good' },
  skipped: { mark: '-', word: 'skipped', tone: 'quiet' },
  failed: { mark: '✗', word: 'failed', tone: 'bad' },
  cancelled: { mark: '✗', word: 'cancelled', tone: 'bad' },
  unknown: { mark: '?', word: 'ended with an unknown result', tone: 'warning' },
};
const MAX_NAME_LENGTH = 70;
const MAX_NAMED_AT_ONCE = 3;

export function nameOf(task: Task | Run): string {
  const name = oneLine(task.name, MAX_NAME_LENGTH);
  if (!('kind' in task)) return name;
  const notes = [task.event !== 'push' && task.event, task.attempt > 1 && `attempt ${task.attempt}`].filter(Boolean);
  return notes.length > 0 ? `${name} (${notes.join(', ')})` : name;
}

export const describeRun = (run: Run): string =>
  `${nameOf(run)}: ${LOOKS[run.state].word}${run.url ? `, ${run.url}` : ''}`;

function elapsed(task: Task): string {
  const end = isActive(task) ? Date.now() : task.finishedAt;
  if (!task.startedAt || !end || ['queued', 'skipped'].includes(task.state)) return '';
  const seconds = Math.max(0, Math.round((end - task.startedAt) / 1000));
  return seconds < 60 ? `${seconds}s` : `${Math.floor(seconds / 60)}m ${String(seconds % 60).padStart(2, '0')}s`;
}

/** For a terminal: every run and job with its elapsed time, redrawn in place and never taller than the screen. */
export function liveProgress(output: Output): Progress {
  let latest: RunWithJobs[] = [];

  function rows(room: number): [string, Tone][] {
    const all = latest.flatMap((run) => [
      { task: run as Task, label: nameOf(run) },
      ...run.jobs.map((job) => ({ task: job, label: `  ${nameOf(job)}` })),
    ]);
    const needsEyes = ({ task }: { task: Task }): boolean => isActive(task) || task.state === 'failed';
    const shown = all.length <= room ? all : all.filter(needsEyes).slice(0, room - 1);
    const width = Math.max(...shown.map(({ label }) => label.length));
    const lines = shown.map(({ task, label }): [string, Tone] => {
      const { mark, word, tone } = LOOKS[task.state];
      return [`  ${mark} ${label.padEnd(width)}  ${word.padEnd(7)}  ${elapsed(task)}`.trimEnd(), tone];
    });
    return shown === all ? lines : [...lines, [`  … and ${all.length - shown.length} more`, 'quiet']];
  }

  const room = (): number => Math.max(3, (process.stdout.rows || 24) - 2);
  const draw = (): void => output.showLive(latest.length > 0 ? rows(room()) : [['  · waiting for a run', 'quiet']]);
  const clock = setInterval(draw, 1000).unref();
  return {
    update(runs) {
      latest = runs;
      draw();
    },
    stop() {
      clearInterval(clock);
      output.showLive([]);
      for (const [text, tone] of rows(room())) output.say(text, tone);
    },
  };
}

/** For a pipe: a line per change, up to a budget, because an agent pays for each. */
export function lineProgress(output: Output, budget: number): Progress {
  const known = new Map<string, State>();
  let linesLeft = budget;

  function changed<T extends Task>(tasks: T[], keyOf: (task: T) => string): T[] {
    const news = tasks.filter((task) => known.get(keyOf(task)) !== task.state);
    for (const task of news) known.set(keyOf(task), task.state);
    return news;
  }

  function report(tasks: Task[], noun: string, prefix: string, reserve: number): void {
    for (const state of new Set(tasks.map((task) => task.state))) {
      const group = tasks.filter((task) => task.state === state);
      const names = group.length > MAX_NAMED_AT_ONCE ? plural(group.length, noun) : group.map(nameOf).join(', ');
      if (linesLeft <= reserve) return;
      linesLeft--;
      output.say(`  ${prefix}${names}: ${LOOKS[state].word}`);
    }
  }

  return {
    update(runs) {
      // The end of each run matters most, so a line is kept for it.
      const unfinished = runs.filter(isActive).length;
      // A parked run gets a line of its own, with its link.
      const news = changed(runs, (run) => `${identityOf(run)} ${run.attempt}`).filter(
        ({ state }) => state !== 'parked',
      );
      report(
        news.filter((run) => !isActive(run)),
        'run',
        '',
        0,
      );
      report(news.filter(isActive), 'run', '', unfinished);
      for (const run of runs.filter(isActive)) {
        const jobs = changed(run.jobs, (job) => `job ${job.id}`).filter(({ state }) => state !== 'queued');
        report(jobs, 'job', `${nameOf(run)} / `, unfinished);
      }
    },
    stop() {},
  };
}
