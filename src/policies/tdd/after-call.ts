import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { locateFile, relativeTo } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { absolutePath } from '../test-review/file-paths.ts';
import { dueToWrites, type DueRun } from './due-to-writes.ts';
import { reportRun, runHint } from './messages.ts';
import { Pairs } from './pairing/pairs.ts';
import { requestedRuns } from './requested-runs.ts';
import { createClassifier, type Classifier } from './scope.ts';
import { hasRustTests, isFile } from './source-files.ts';
import { liveTests, MAX_RUNS, TDD_STATE, type TestRecord } from './state.ts';

function dueToCommand({ command }: ToolAction, classify: Classifier, known: TestRecord[], context: Context): DueRun[] {
  const { touched, named, suites } = requestedRuns(command?.runs ?? [], context.config.tdd.command);
  if (suites.length > 0) {
    context.state.update(TDD_STATE, (saved) => (saved.suitesRun = [...new Set([...saved.suitesRun, ...suites])]));
  }
  const blockedInSuite = known
    .filter(({ path, phase }) => phase === 'BLOCKED' && suites.some((folder) => relativeTo(folder, path)))
    .map(({ path }) => path);
  const notGreen = named.filter((path) => !known.some((test) => test.path === path && test.phase === 'GREEN'));
  return [...touched, ...notGreen, ...blockedInSuite].flatMap((each): DueRun[] => {
    const file = locateFile(context.project, each);
    if (!file || (classify(file) !== 'test' && !(classify(file) === 'code' && hasRustTests(each)))) return [];
    const pairs = new Pairs(file.root, classify);
    return [{ path: absolutePath(file), occasion: 'request', pairs, isQuiet: !touched.includes(each) }];
  });
}

/** Runs the tests that a call wrote, touched or ran, or whose code it wrote, and reports their phases. */
export async function afterCall(action: ToolAction, context: Context): Promise<Decision[]> {
  const classify = await createClassifier(context);
  const before = context.state.read(TDD_STATE);
  const known = liveTests(before);
  const due = new Map<string, DueRun>();
  for (const run of [...dueToWrites(action, classify, before), ...dueToCommand(action, classify, known, context)]) {
    if (!due.has(run.path) && isFile(run.path)) due.set(run.path, run);
  }
  if (due.size === 0 || context.isDryRun) return [];

  const { runTest } = await import('./run-test.ts');
  const queue = [...due.values()];
  const reports: string[] = [];
  for (const { path, occasion, pairs, isQuiet, ifReads } of queue.splice(0, MAX_RUNS)) {
    const run = await runTest(path, occasion, pairs, context, { ifReads });
    if (run && (!isQuiet || run.record.phase !== run.previous)) reports.push(reportRun(run, context));
  }
  const waiting = queue.filter(({ isQuiet }) => !isQuiet).map(({ path }) => path);
  if (waiting.length > 0) {
    const stale = queue.filter(({ isRewritten }) => isRewritten).map(({ path }) => path);
    context.state.update(TDD_STATE, (saved) => (saved.tests = saved.tests.filter(({ path }) => !stale.includes(path))));
    const hint = runHint(waiting.slice(0, MAX_RUNS), context);
    reports.push(
      `TDD: hookctl runs ${MAX_RUNS} test files a call, which leaves ${waiting.length} not run. To go on: ${hint}.`,
    );
  }
  return reports.map((agent) => ({ kind: 'inform', agent }));
}
