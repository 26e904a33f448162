import type { Context } from '../../core/policy.ts';
import { describeObstacle } from './messages.ts';
import type { Pairs } from './pairing/pairs.ts';
import { findReach } from './reach/find-reach.ts';
import { isDriving } from './reach/opens.ts';
import { runObserved } from './reach/probes.ts';
import { excerpt } from './runners/excerpt.ts';
import { judgeRun, type Outcome } from './runners/judge-run.ts';
import { planRun } from './runners/plan-run.ts';
import { TDD_STATE, type Occasion, type Reach, type TestRecord, type TestRun } from './state.ts';

const NO_RUNNER: Outcome = { phase: 'BLOCKED', output: '', obstacle: { kind: 'no-runner' } };

/** Code that a change left unable to load must stay open, or it could not be mended. */
function blamingTheCode(outcome: Outcome, occasion: Occasion, earlier: TestRecord | undefined): Outcome {
  const hasRun = earlier !== undefined && earlier.phase !== 'BLOCKED';
  const cannotLoad = outcome.phase === 'BLOCKED' && ['broken', 'missing-package'].includes(outcome.obstacle.kind);
  const isCodeAtFault = occasion === 'code' && hasRun && cannotLoad;
  return isCodeAtFault ? { phase: 'RED', output: outcome.output, blamed: [], isCutShort: true } : outcome;
}

/** Whether a change to the code turned it green, now or earlier in the turn. */
function isProvenBy({ phase }: Outcome, occasion: Occasion, earlier: TestRecord | undefined): boolean {
  return phase === 'GREEN' && (earlier?.isProven === true || (earlier?.phase === 'RED' && occasion !== 'test'));
}

/** Half-way through a change the code may load less than it did, so reach only grows until the test changes. */
function widened(reach: Reach, earlier: Reach | undefined): Reach {
  return {
    files: [...new Set([...reach.files, ...(earlier?.files ?? [])])],
    packages: reach.packages,
  };
}

interface RunOptions {
  timeoutSeconds?: number;
  /** A data file. A run that is not seen to read it leaves no result. */
  ifReads?: string;
}

/** Runs one test file and saves its phase. */
export async function runTest(
  path: string,
  occasion: Occasion,
  pairs: Pairs,
  { config, state }: Context,
  { timeoutSeconds = config.tdd.timeoutSeconds, ifReads }: RunOptions,
): Promise<TestRun | undefined> {
  const startedAt = Date.now();
  const before = state.read(TDD_STATE).tests.find((test) => test.path === path);
  const plan = await planRun(path, pairs.root, config.tdd.command);
  const result = plan && (await runObserved(plan, path, pairs, timeoutSeconds, ifReads));
  if (ifReads && !result?.observed.loaded.includes(ifReads)) return undefined;
  const judged = plan && result ? await judgeRun(result, plan, path, pairs, timeoutSeconds) : NO_RUNNER;
  const outcome = blamingTheCode(judged, occasion, before);
  const record: TestRecord = {
    path,
    phase: outcome.phase,
    startedAt,
    isProven: isProvenBy(outcome, occasion, before),
    cause: outcome.phase === 'BLOCKED' ? describeObstacle(outcome.obstacle) : undefined,
  };
  if (result && isDriving(record)) {
    const evidence = { observed: result.observed, blamed: [], isCutShort: false, ...outcome };
    record.reach = widened(await findReach(path, evidence, pairs), occasion === 'test' ? undefined : before?.reach);
  }
  return state.update(TDD_STATE, (saved) => {
    const earlier = saved.tests.find((test) => test.path === path);
    const isOvertaken = earlier && earlier.startedAt > startedAt && earlier.startedAt <= Date.now();
    const others = saved.tests.filter((test) => test !== earlier);
    if (!isOvertaken) saved.tests = [...others, { ...record, created: earlier?.created }];
    const lines = record.phase === 'GREEN' ? '' : excerpt(outcome.output, pairs.root);
    return { record, occasion, previous: earlier?.phase, excerpt: lines };
  });
}
