import type { Context } from '../../core/policy.ts';
import { shownPath } from '../test-review/file-paths.ts';
import { describeObstacle, runHint, wayOut } from './messages.ts';
import { subjectName, suggestTest } from './pairing/layouts.ts';
import type { Pairs } from './pairing/pairs.ts';
import { concerns, innerPackageOf, isDriving, usesPackageOf } from './reach/opens.ts';
import { detectRunner } from './runners/detect-runner.ts';
import { fallbackRun, scriptedTests } from './runners/fallback.ts';
import { isFile, isUnwritten, packageOf, stemOf } from './source-files.ts';
import { liveTests, TDD_STATE, type TestRecord } from './state.ts';

export interface Closure {
  rule: 'idle' | 'unrun' | 'unreached' | 'unproven' | 'blocked';
  why: string;
  /** The existing test that would open the code if it were run. */
  unrun?: string;
}

const LISTED_TESTS = 5;

/** A `test` script that names its files would not run a new one. */
function newTestFor(code: string, neighbours: string[], pairs: Pairs, { config }: Context): string {
  const test = suggestTest(code, pairs.root, neighbours);
  const runsAnyFile = config.tdd.command ?? detectRunner(test, pairs.root);
  return runsAnyFile ? test : (scriptedTests(code, pairs)[0] ?? test);
}

/** Where a failing test for some code belongs, as an instruction. */
function testToWrite(code: string, neighbours: string[], pairs: Pairs, context: Context): string {
  const test = pairs.ownTestOf(code, neighbours) ?? newTestFor(code, neighbours, pairs, context);
  if (test === code) {
    const declare = isFile(code) ? '' : ' Declare the file with `mod`, which needs no test.';
    return `Add a failing #[test] in a #[cfg(test)] module of this file first, as an edit of its own.${declare}`;
  }
  const name = shownPath(context, test);
  return isFile(test)
    ? `Add a test to ${name} first that uses this code and fails.`
    : `Write ${name} first, with a test that uses this code and fails.`;
}

function whyUnreached(code: string, red: TestRecord[], pairs: Pairs, context: Context): string {
  const names = red.slice(0, LISTED_TESTS).map(({ path }) => shownPath(context, path));
  const more = red.length > LISTED_TESTS ? ` and ${red.length - LISTED_TESTS} more` : '';
  const subject = `${names.join(', ')}${more} ${red.length > 1 ? 'are RED, but do' : 'is RED, but does'}`;
  const instruction = testToWrite(code, pairs.testsInPackageOf(code), pairs, context);
  const home = innerPackageOf(code, pairs.root) ?? packageOf(code, pairs.root);
  const cause = red.some((test) => usesPackageOf(test, code, pairs))
    ? 'not load this file, directly or through other code'
    : `not use its package, in ${shownPath(context, home) || 'the root folder'}`;
  return `${subject} ${cause}. ${instruction} Or, if a RED test needs it, first make the code that is open load it in that test's run.`;
}

function whyIdle(code: string, neighbours: string[], pairs: Pairs, context: Context): Closure {
  const test = suggestTest(code, pairs.root, neighbours);
  const canRun = context.config.tdd.command ?? detectRunner(test, pairs.root) ?? fallbackRun(test, pairs.root);
  const why = [
    'no failing test reaches it (IDLE).',
    testToWrite(code, neighbours, pairs, context),
    'hookctl runs it and opens the code.',
    !isUnwritten(code) &&
      'Any test that loads this file and fails will do. To refactor, one that uses it directly may pass.',
    !canRun && describeObstacle({ kind: 'no-runner' }),
  ];
  return { rule: 'idle', why: why.filter(Boolean).join(' ') };
}

function whyUnrun(test: string, code: string, context: Context): string {
  const start =
    test === code
      ? 'its own tests are IDLE. For new behaviour, add a failing test to its #[cfg(test)] module first, as an edit of its own.'
      : `its test, ${shownPath(context, test)}, is IDLE. For new behaviour, add a failing test to that file first.`;
  return `${start} To refactor, or if it fails already, run ${runHint([test], context)}: hookctl then runs it.`;
}

/** Nothing when the code is open. */
export function whyClosed(code: string, pairs: Pairs, context: Context): Closure | undefined {
  const known = liveTests(context.state.read(TDD_STATE)).filter(({ path }) => pairs.isInCheckout(path));
  const tests = known.filter((test) => concerns(test, code, pairs));
  if (tests.some(isDriving)) return undefined;
  const green = tests.find(({ phase }) => phase === 'GREEN');
  // A passing test outweighs one that cannot run, unless that is the code's own.
  const blocked = known.find(({ path, phase }) => {
    if (phase !== 'BLOCKED') return false;
    if (green) return subjectName(path) === stemOf(code) && pairs.isSubject(path, code);
    return pairs.isSubject(path, code) || pairs.importedFrom([path]).includes(code);
  });
  // A test that passed at once opens only the existing code that it is plainly about.
  if (!blocked && green && !isUnwritten(code)) return undefined;

  const red = known.filter(({ phase }) => phase === 'RED');
  const unreached = red.length > 0 ? whyUnreached(code, red, pairs, context) : '';
  if (blocked) {
    const why = `its test, ${shownPath(context, blocked.path)}, is BLOCKED. ${wayOut(blocked, context)}`;
    return { rule: 'blocked', why: `${why} ${unreached}`.trim() };
  }
  const neighbours = pairs.testsInPackageOf(code);
  const unrun = green ? undefined : pairs.ownTestOf(code, neighbours);
  if (unreached) return { rule: 'unreached', why: unreached, unrun };
  if (unrun) return { rule: 'unrun', why: whyUnrun(unrun, code, context), unrun };
  if (!green) return whyIdle(code, neighbours, pairs, context);
  const test = shownPath(context, green.path);
  const why = `it is a new file, and ${test} passes without it, so has proved nothing. Add a test there that uses this code and fails.`;
  return { rule: 'unproven', why };
}
