import type { Decision } from '../../core/decision.ts';
import { relativeTo } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { shownPath } from '../test-review/file-paths.ts';
import { whyClosed } from './denial.ts';
import { OVERRIDE, reportRun } from './messages.ts';
import { once, Pairs } from './pairing/pairs.ts';
import { concerns, isDriving } from './reach/opens.ts';
import { isGenerated, type Classifier } from './scope.ts';
import { isUnwritten, languageOf } from './source-files.ts';
import { MAX_GATE_RUN_SECONDS, TDD_STATE, type Excuse } from './state.ts';

/** A change to implementation code. */
export interface Edit {
  /** Absolute. */
  code: string;
  /** The checkout that holds it. */
  root: string;
  before: string;
  /** Missing when it cannot be worked out. */
  after: string | undefined;
}

const MAX_DENIALS = 3;

async function needsNoTest({ code, root, before, after }: Edit): Promise<boolean> {
  // That comment would exempt the file from then on.
  if (after === undefined || isGenerated(after)) return false;
  return (await import('./harmless/is-harmless.ts')).isHarmless(code, root, before, after);
}

async function changesInlineTests({ code, before, after }: Edit): Promise<boolean> {
  if (languageOf(code) !== 'rs' || after === undefined) return false;
  const { splitRust } = await import('./harmless/rust-tests.ts');
  return splitRust(before).tests !== splitRust(after).tests;
}

/** Leaves what can no longer be seen once the file is written: that it was new, or needed no test. */
function noteEdit(code: string, excuse: Excuse | undefined, pairs: Pairs, { state }: Context): void {
  state.update(TDD_STATE, (saved) => {
    if (excuse) (saved.excuses ??= {})[code] = excuse;
    else delete saved.excuses?.[code];
    const opening = isUnwritten(code)
      ? saved.tests.filter((test) => isDriving(test) && concerns(test, code, pairs))
      : [];
    for (const test of opening) test.created = [...new Set([...(test.created ?? []), code])];
  });
}

export async function judgeEdits(edits: Edit[], classify: Classifier, context: Context): Promise<Decision[]> {
  const { state, config, isDryRun } = context;
  const pairsOf = once((root) => new Pairs(root, classify));
  const denials = new Map<string, Decision>();
  const notes: Decision[] = [];
  for (const edit of edits) {
    const { code } = edit;
    const pairs = pairsOf(edit.root);
    let closure = whyClosed(code, pairs, context);
    const isExcused = closure !== undefined && (await needsNoTest(edit));
    if (isExcused) closure = undefined;
    const unrun = closure?.unrun;
    // The agent ran this test with the rest of its suite, so only its own result is missing.
    const wasInSuite = unrun && state.read(TDD_STATE).suitesRun.some((folder) => relativeTo(folder, unrun));
    if (wasInSuite && !isDryRun && notes.length === 0) {
      const timeoutSeconds = Math.min(config.tdd.timeoutSeconds, MAX_GATE_RUN_SECONDS);
      const run = await (await import('./run-test.ts')).runTest(unrun, 'request', pairs, context, { timeoutSeconds });
      if (run) notes.push({ kind: 'inform', agent: reportRun(run, context) });
      closure = whyClosed(code, pairs, context);
    }
    if (!closure) {
      const excuse = isExcused ? 'harmless' : undefined;
      noteEdit(code, (await changesInlineTests(edit)) ? 'inline-tests' : excuse, pairs, context);
      continue;
    }
    const subject = shownPath(context, code);
    const reason = `TDD: ${subject} is closed to edits: ${closure.why}\n${OVERRIDE}`;
    if (denials.set(code, { kind: 'deny', rule: closure.rule, subject, reason }).size === MAX_DENIALS) break;
  }
  return [...denials.values(), ...notes];
}
