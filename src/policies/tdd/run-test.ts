import { runProgram } from '../../base/run-program.ts';
import type { Context } from '../../core/policy.ts';
import { describeObstacle } from './messages.ts';
import type { Pairs } from './pairing/pairs.ts';
import { excerpt } from './runners/excerpt.ts';
import { judgeRun, type Outcome } from './runners/judge-run.ts';
import { planRun } from './runners/plan-run.ts';
import { moduleId } from './source-files.ts';
import { TDD_STATE, type Occasion, type TestRecord, type TestRun } from './state.ts';

async function outcomeOf(
  path: string,
  pairs: Pairs,
  command: string[] | undefined,
  timeoutSeconds: number,
): Promise<Outcome> {
  const plan = await planRun(path, pairs.root, command);
  if (!plan) return { phase: 'BLOCKED', output: '', obstacle: { kind: 'no-runner' } };
  return judgeRun(await runProgram({ ...plan, timeoutSeconds }), plan, path, pairs, timeoutSeconds);
}

function modulesNeeded(path: string, outcome: Outcome, pairs: Pairs): string[] {
  if (outcome.phase !== 'RED') return [];
  const code = [...pairs.codeOf(path), ...outcome.blamed];
  return [...outcome.blamed.map((file) => moduleId(file)), ...code.flatMap((file) => pairs.missingImportsOf(file))];
}

/** Runs one test file and saves its phase. */
export async function runTest(
  path: string,
  occasion: Occasion,
  pairs: Pairs,
  { config, state }: Context,
  timeoutSeconds = config.tdd.timeoutSeconds,
): Promise<TestRun> {
  const startedAt = Date.now();
  const outcome = await outcomeOf(path, pairs, config.tdd.command, timeoutSeconds);
  const needs = modulesNeeded(path, outcome, pairs);
  const { phase } = outcome;
  return state.update(TDD_STATE, (saved) => {
    const earlier = saved.tests.find((test) => test.path === path);
    const record: TestRecord = {
      path,
      phase,
      startedAt,
      isProven: phase === 'GREEN' && occasion !== 'test' && (earlier?.phase === 'RED' || earlier?.isProven),
      cause: phase === 'BLOCKED' ? describeObstacle(outcome.obstacle) : undefined,
      needs: [...new Set([...(earlier?.needs ?? []), ...needs])],
    };
    const isOvertaken = earlier && earlier.startedAt > startedAt && earlier.startedAt <= Date.now();
    if (!isOvertaken) saved.tests = [...saved.tests.filter((test) => test !== earlier), record];
    const lines = phase === 'GREEN' ? '' : excerpt(outcome.output, pairs.root);
    return { record, occasion, previous: earlier?.phase, excerpt: lines };
  });
}
