import type { Decision } from '../../core/decision.ts';
import { relativeTo } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { shownPath } from '../test-review/file-paths.ts';
import { describeObstacle, OVERRIDE, reportRun, runHint, wayOut } from './messages.ts';
import { subjectName, suggestTest } from './pairing/layouts.ts';
import { Pairs } from './pairing/pairs.ts';
import { detectRunner } from './runners/detect-runner.ts';
import type { Classifier } from './scope.ts';
import { readSource, stemOf } from './source-files.ts';
import { liveTests, MAX_GATE_RUN_SECONDS, TDD_STATE } from './state.ts';

interface Closure {
  rule: 'idle' | 'unrun' | 'unproven' | 'blocked';
  why: string;
  /** The existing test that would open the code if it were run. */
  unrun?: string;
}

const MAX_DENIALS = 3;

function whyIdle(code: string, pairs: Pairs, context: Context): Closure {
  const neighbours = pairs.testsInPackageOf(code);
  const [existing] = pairs.findTests(code, neighbours);
  if (existing) {
    const why =
      `its test, ${shownPath(context, existing)}, is IDLE. For new behaviour, add a failing test to that file first. ` +
      `To refactor, or if it fails already, run ${runHint([existing], context)}: hookctl then runs it.`;
    return { rule: 'unrun', why, unrun: existing };
  }
  const test = suggestTest(code, pairs.root, neighbours);
  const hasRunner = context.config.tdd.command ?? detectRunner(test, pairs.root);
  const why =
    `no failing test covers it (IDLE). Write ${shownPath(context, test)} first, with a test that uses this code and ` +
    `fails. hookctl runs it and opens the code.${hasRunner ? '' : ` ${describeObstacle({ kind: 'no-runner' })}`}`;
  return { rule: 'idle', why };
}

/** Nothing when the code is open. */
function whyClosed(code: string, pairs: Pairs, context: Context): Closure | undefined {
  const tests = pairs.covering(liveTests(context.state.read(TDD_STATE)), code);
  if (tests.some(({ phase }) => phase === 'RED')) return undefined;
  const green = tests.find(({ phase }) => phase === 'GREEN');
  // A passing test outweighs one that cannot run, unless that is the code's own.
  const blocked = tests.find(
    ({ path, phase }) => phase === 'BLOCKED' && (!green || subjectName(path) === stemOf(code)),
  );
  if (blocked) {
    const why = `its test, ${shownPath(context, blocked.path)}, is BLOCKED. ${wayOut(blocked, context)}`;
    return { rule: 'blocked', why };
  }
  if (!green) return whyIdle(code, pairs, context);
  const test = shownPath(context, green.path);
  if (readSource(code).trim() !== '' || tests.some(({ isProven }) => isProven)) return undefined;
  const why = `it is a new file, and ${test} passes without it, so has proved nothing. Add a test there that uses this code and fails.`;
  return { rule: 'unproven', why };
}

/** `gated` maps each implementation file that a call writes to the root of its checkout. */
export async function judgeEdits(
  gated: Map<string, string>,
  classify: Classifier,
  context: Context,
): Promise<Decision[]> {
  const { state, config, isDryRun } = context;
  const denials: Decision[] = [];
  const notes: Decision[] = [];
  for (const [code, root] of gated) {
    const pairs = new Pairs(root, classify);
    let closure = whyClosed(code, pairs, context);
    const unrun = closure?.unrun;
    // The agent ran this test with the rest of its suite, so only its own result is missing.
    const wasInSuite = unrun && state.read(TDD_STATE).suitesRun.some((folder) => relativeTo(folder, unrun));
    if (wasInSuite && !isDryRun && notes.length === 0) {
      const seconds = Math.min(config.tdd.timeoutSeconds, MAX_GATE_RUN_SECONDS);
      const run = await (await import('./run-test.ts')).runTest(unrun, 'request', pairs, context, seconds);
      notes.push({ kind: 'inform', agent: reportRun(run, context) });
      closure = whyClosed(code, pairs, context);
    }
    if (!closure) continue;
    const subject = shownPath(context, code);
    const reason = `TDD: ${subject} is closed to edits: ${closure.why}\n${OVERRIDE}`;
    if (denials.push({ kind: 'deny', rule: closure.rule, subject, reason }) === MAX_DENIALS) break;
  }
  return [...denials, ...notes];
}
