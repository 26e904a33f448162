import { CONFIG_FILE } from '../../project/paths.ts';
import { realPath, relativeTo } from '../../project/root.ts';
import { plural, shellQuote } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { shownPath } from '../test-review/file-paths.ts';
import type { Obstacle } from './runners/judge-run.ts';
import type { TestRecord, TestRun } from './state.ts';

export const OVERRIDE = `A person can exempt a file with tdd.exemptPaths, or set tdd.enabled to false, in ${CONFIG_FILE}.`;

/** The cause of a BLOCKED phase, and the way out. */
export function describeObstacle(obstacle: Obstacle): string {
  switch (obstacle.kind) {
    case 'no-runner':
      return (
        `No test runner was found for it. Add one to its package, or set tdd.command in ${CONFIG_FILE} to the words ` +
        'that run one test file, such as ["npx", "vitest", "run", "{file}"].'
      );
    case 'not-started':
      return `Its runner, ${obstacle.program}, could not be started. Install it, or set tdd.command in ${CONFIG_FILE}.`;
    case 'timed-out':
      return (
        `It timed out after ${plural(obstacle.seconds, 'second')}. If the code hangs, make the test fail before it ` +
        `reaches that call, which opens the code. If it is only slow, raise tdd.timeoutSeconds in ${CONFIG_FILE}.`
      );
    case 'no-tests':
      return "No test was collected from it. Give it a test that is not skipped, and check that the runner's config includes it.";
    case 'undefined-steps':
      return 'Some of its steps are undefined or pending. Write step definitions that call the code.';
    case 'missing-package':
      return `It could not load ${obstacle.name}. Install that or correct the import; if it is code to come, give it a test of its own.`;
    case 'broken':
      return "The runner failed before any test ran. Fix the test file or the runner's set-up. A call to code to come belongs inside a test.";
  }
}

/** A command after which hookctl runs these tests. */
export function runHint(tests: string[], { cwd }: Context): string {
  const words = tests.map((path) =>
    (relativeTo(realPath(cwd), path) ?? path.replaceAll('\\', '/')).replace(/^-/, './-'),
  );
  return `\`touch ${words.map(shellQuote).join(' ')}\``;
}

export function wayOut({ path, cause }: TestRecord, context: Context): string {
  return `${cause} hookctl runs it again when it is written, or after ${runHint([path], context)}.`;
}

function nextStep({ record, occasion, previous }: TestRun, context: Context): string {
  if (record.phase === 'BLOCKED') return `Its code stays closed. ${wayOut(record, context)}`;
  if (record.phase === 'RED') {
    if (occasion !== 'code')
      return 'It fails, so the code that it reaches is open. Next: implement the least that makes it pass.';
    return previous === 'GREEN'
      ? 'That change broke it. Next: fix the code.'
      : 'It still fails. Next: keep implementing.';
  }
  if (occasion !== 'test' || record.isProven)
    return 'It passes. Next: refactor while it stays green, or write the next failing test.';
  return (
    'It passed at once, so it has proved nothing about new behaviour and opens no new implementation file. ' +
    'Next: for new behaviour, make it fail first. Existing code that it imports by name may be refactored.'
  );
}

/** What the agent is told after a run: the phase, the next step and the failure. */
export function reportRun(run: TestRun, context: Context): string {
  const headline = `TDD: ${shownPath(context, run.record.path)} is ${run.record.phase}. ${nextStep(run, context)}`;
  return run.excerpt ? `${headline}\n${run.excerpt}` : headline;
}
