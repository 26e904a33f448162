import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { locateFile, relativeTo } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { absolutePath } from '../test-review/file-paths.ts';
import { reportRun, runHint } from './messages.ts';
import { Pairs } from './pairing/pairs.ts';
import { requestedRuns } from './requested-runs.ts';
import { createClassifier, type Classifier } from './scope.ts';
import { isFile, languageOf } from './source-files.ts';
import { liveTests, MAX_RUNS, TDD_STATE, type Occasion, type TestRecord } from './state.ts';

interface DueRun {
  path: string;
  occasion: Occasion;
  pairs: Pairs;
  /** The agent has just seen this test's output, so it hears only of a new phase. */
  isQuiet?: boolean;
}

const MAX_FILES_PAIRED = 20;

function featuresOf(steps: string, pairs: Pairs, known: TestRecord[]): string[] {
  const features = pairs.testsInPackageOf(steps).filter((test) => languageOf(test) === 'gherkin');
  const inProgress = features.filter((path) => known.some((test) => test.path === path && test.phase !== 'GREEN'));
  return inProgress.length > 0 ? inProgress : features.filter((path) => pairs.stepsOf(path).includes(steps));
}

function testsOfCode(code: string, pairs: Pairs, known: TestRecord[]): string[] {
  const redFirst = pairs.covering(known, code).sort((a, b) => Number(b.phase === 'RED') - Number(a.phase === 'RED'));
  if (redFirst.length > 0) return redFirst.map(({ path }) => path);
  return isFile(code) ? pairs.findTests(code).slice(0, 1) : [];
}

function dueToWrites({ writes }: ToolAction, classify: Classifier, known: TestRecord[]): DueRun[] {
  const due: Record<'test' | 'code', DueRun[]> = { test: [], code: [] };
  let paired = 0;
  for (const { file } of writes) {
    if (!file) continue;
    const path = absolutePath(file);
    const kind = classify(file);
    if (kind === 'exempt' || (kind !== 'test' && ++paired > MAX_FILES_PAIRED)) continue;
    const pairs = new Pairs(file.root, classify);
    const tests = kind === 'test' ? [path] : (kind === 'steps' ? featuresOf : testsOfCode)(path, pairs, known);
    const occasion = kind === 'code' ? 'code' : 'test';
    due[occasion].push(...tests.map((test): DueRun => ({ path: test, occasion, pairs })));
  }
  return [...due.test, ...due.code];
}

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
    if (!file || classify(file) !== 'test') return [];
    const pairs = new Pairs(file.root, classify);
    return [{ path: absolutePath(file), occasion: 'request', pairs, isQuiet: !touched.includes(each) }];
  });
}

/** Runs the tests that a call wrote, touched or ran, or whose code it wrote, and reports their phases. */
export async function afterCall(action: ToolAction, context: Context): Promise<Decision[]> {
  const classify = await createClassifier(context);
  const known = liveTests(context.state.read(TDD_STATE));
  const due = new Map<string, DueRun>();
  for (const run of [...dueToWrites(action, classify, known), ...dueToCommand(action, classify, known, context)]) {
    if (!due.has(run.path) && isFile(run.path)) due.set(run.path, run);
  }
  if (due.size === 0 || context.isDryRun) return [];

  const { runTest } = await import('./run-test.ts');
  const queue = [...due.values()];
  const reports: string[] = [];
  for (const { path, occasion, pairs, isQuiet } of queue.splice(0, MAX_RUNS)) {
    const run = await runTest(path, occasion, pairs, context);
    if (!isQuiet || run.record.phase !== run.previous) reports.push(reportRun(run, context));
  }
  const waiting = queue.filter(({ isQuiet }) => !isQuiet).map(({ path }) => path);
  if (waiting.length > 0) {
    // Their last results are from before this call.
    context.state.update(
      TDD_STATE,
      (saved) => (saved.tests = saved.tests.filter(({ path }) => !waiting.includes(path))),
    );
    const hint = runHint(waiting.slice(0, MAX_RUNS), context);
    reports.push(
      `TDD: hookctl runs ${MAX_RUNS} test files a call, which leaves ${waiting.length} IDLE. To go on: ${hint}.`,
    );
  }
  return reports.map((agent) => ({ kind: 'inform', agent }));
}
