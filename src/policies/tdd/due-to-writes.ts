import { basename } from 'node:path';
import type { ToolAction } from '../../core/action.ts';
import { absolutePath } from '../test-review/file-paths.ts';
import { once, Pairs } from './pairing/pairs.ts';
import { testsThatRead } from './pairing/readers.ts';
import { concerns } from './reach/opens.ts';
import { scriptedTests } from './runners/fallback.ts';
import type { Classifier, FileKind } from './scope.ts';
import { hasRustTests, isFile, isTypeTest, languageOf, packageOf } from './source-files.ts';
import { liveTests, type Excuse, type Occasion, type TddState, type TestRecord } from './state.ts';

export interface DueRun {
  path: string;
  occasion: Occasion;
  pairs: Pairs;
  /** The agent has just seen this test's output, so it hears only of a new phase. */
  isQuiet?: boolean;
  /** The test file itself was written, so its last result says nothing. */
  isRewritten?: boolean;
  /** The result counts only if the run is seen to read this file. */
  ifReads?: string;
}

const MAX_FILES_PAIRED = 20;
const DECLARATIONS = /\.d\.[cm]?ts$/;
// A table may lie anywhere. Tests name manifests too, but not for their cases.
const DATA = /\.(?:json[cl5]?|ya?ml|toml|ini|[ct]sv|ndjson|txt|dat|sql|xml|html|snap|golden|expected)$/;
const SETTINGS = /(?:^|\/)(?:\.|node_modules\/|(?:package|[tj]sconfig|pyproject|Cargo|requirements|pnpm)[^/]*$)/;

function featuresOf(steps: string, pairs: Pairs, known: TestRecord[]): string[] {
  const features = pairs.testsInPackageOf(steps).filter((test) => languageOf(test) === 'gherkin');
  const inProgress = features.filter((path) => known.some((test) => test.path === path && test.phase !== 'GREEN'));
  return inProgress.length > 0 ? inProgress : features.filter((path) => pairs.stepsOf(path).includes(steps));
}

/** A failing test may be waiting for any file of its package, and a Rust test for its module to be declared. */
function mayWaitFor({ path, phase }: TestRecord, file: string, { root }: Pairs): boolean {
  const isWaiting = phase === 'RED' || (phase === 'BLOCKED' && languageOf(path) === 'rs');
  return isWaiting && packageOf(path, root) === packageOf(file, root);
}

function testsOfCode(code: string, pairs: Pairs, known: TestRecord[], excuse: Excuse | undefined): string[] {
  const redFirst = known
    .filter((test) => concerns(test, code, pairs) || mayWaitFor(test, code, pairs))
    .sort((a, b) => Number(b.phase === 'RED') - Number(a.phase === 'RED'));
  // An edit that needed no test must not open the file by having one run.
  if (redFirst.length > 0 || excuse || !isFile(code)) return redFirst.map(({ path }) => path);
  const own = pairs.ownTestOf(code);
  return own ? [own] : [];
}

/** Those with a result come first, since only a few are run. */
function dueToData(file: string, pairs: Pairs, known: TestRecord[]): DueRun[] {
  const { named, possible } = testsThatRead(file, pairs);
  const inProgress = known.filter(({ path, reach }) => named.includes(path) || reach?.files.includes(file));
  const sure = [
    ...inProgress.map(({ path }) => path),
    ...named,
    ...scriptedTests(file, pairs).filter((test) => test === file),
  ];
  if (sure.length > 0) return sure.map((path) => ({ path, occasion: 'test', pairs }));
  return possible
    .filter((path) => ['js', 'py'].includes(languageOf(path)))
    .map((path) => ({ path, occasion: 'test', pairs, isQuiet: true, ifReads: file }));
}

function dueToFile(path: string, kind: FileKind, pairs: Pairs, saved: TddState): DueRun[] {
  const known = liveTests(saved).filter((test) => pairs.isInCheckout(test.path));
  const due = (tests: string[], occasion: Occasion): DueRun[] => tests.map((test) => ({ path: test, occasion, pairs }));
  if (kind === 'test') return [{ path, occasion: 'test', pairs, isRewritten: true }];
  if (kind === 'steps') return due(featuresOf(path, pairs, known), 'test');
  if (kind === 'code') {
    const excuse = saved.excuses?.[path];
    const inline = excuse === 'inline-tests' ? [path].filter(hasRustTests) : [];
    return [...due(inline, 'test'), ...due(testsOfCode(path, pairs, known, excuse), 'code')];
  }
  if (!DECLARATIONS.test(path) || kind === 'support') return dueToData(path, pairs, known);
  return due(
    known.filter((test) => isTypeTest(test.path) && mayWaitFor(test, path, pairs)).map((test) => test.path),
    'code',
  );
}

/** The tests that a call wrote, then those whose data it wrote, then those whose code it wrote. */
export function dueToWrites({ writes }: ToolAction, classify: Classifier, saved: TddState): DueRun[] {
  const pairsOf = once((root) => new Pairs(root, classify));
  const due: DueRun[] = [];
  let paired = 0;
  for (const { file } of writes) {
    if (!file) continue;
    const kind = classify(file);
    const name = basename(file.relative);
    if (kind === 'exempt' && !DECLARATIONS.test(name) && (!DATA.test(name) || SETTINGS.test(file.relative))) continue;
    if (kind === 'test' || ++paired <= MAX_FILES_PAIRED)
      due.push(...dueToFile(absolutePath(file), kind, pairsOf(file.root), saved));
  }
  const rank = ({ isRewritten, occasion, ifReads }: DueRun): number =>
    isRewritten ? 0 : ifReads ? 3 : occasion === 'test' ? 1 : 2;
  return due.sort((a, b) => rank(a) - rank(b));
}
