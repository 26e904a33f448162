import { basename, resolve } from 'node:path';
import type { ProgramResult } from '../../../base/run-program.ts';
import { escapeRegExp, oneLine, printable } from '../../../base/format.ts';
import type { Pairs } from '../pairing/pairs.ts';
import type { Evidence } from '../reach/find-reach.ts';
import type { Observed } from '../reach/probes.ts';
import { callsCodeToCome, importsCodeToCome, missingModule, placesIn, showsLoadFault } from './load-failure.ts';
import type { RunPlan } from './plan-run.ts';
import type { Runner } from './runner.ts';
import { RUNNERS } from './runners.ts';

export type Obstacle =
  | { kind: 'no-runner' | 'no-tests' | 'undefined-steps' | 'broken' }
  | { kind: 'timed-out'; seconds: number }
  | { kind: 'not-started'; program: string }
  | { kind: 'missing-package'; name: string };

export type Outcome = { output: string } & (
  { phase: 'GREEN' } | ({ phase: 'RED' } & Omit<Evidence, 'observed'>) | { phase: 'BLOCKED'; obstacle: Obstacle }
);

// A shell's codes for a program that cannot be run, or found.
const NOT_STARTED_CODES = [126, 127];
const NOT_STARTED =
  /could not determine executable|npx canceled|Missing script|No module named '?pytest|is not recognized as an internal|pyenv: .* not found/;
// The program started, but lacks the script, target or service that the command names.
const NOTHING_TO_RUN =
  /^\S*(?:python[\d.]*|sh): (?:\d+: )?(?:can't|cannot) open |^make.*\*\*\* No (?:rule to make target|targets)|^error:? (?:no such command|Command ".*" not found|could not find `Cargo)|^ ?ERR_PNPM_(?:NO_SCRIPT|RECURSIVE_EXEC_FIRST_FAIL +Command ")|Cannot connect to the Docker daemon/im;
const BROKEN_SET_UP = /Startup Error|failed to load config|● Validation Error|INTERNALERROR/;
// bats reports this as a failed test.
const MISSING_BATS_HELPER = /^(?:# )?(?:bats_load_safe: )?Could not find (?:library )?'/m;
const DID_NOT_LOAD =
  /SyntaxError|Failed Suites|Test suite failed to run|errors? during collection|\[(?:build|setup) failed\]|^npm (?:error|ERR!) code E|^(?:ERROR: )?usage: |bad option|unknown option|command not found/im;
const COVERAGE_SHORTFALL = /coverage.*(?:threshold|not reached|fail.under|below)|threshold.*not met/i;
const RUST_WARNING = /^warning: .*\n +--> (?:.+\n)+/gm;
const KEPT_OUTPUT = 100_000;

function readOutput({ output }: ProgramResult): string {
  const ends =
    output.length > 2 * KEPT_OUTPUT ? `${output.slice(0, KEPT_OUTPUT)}\n${output.slice(-KEPT_OUTPUT)}` : output;
  return printable(ends)
    .replace(RUST_WARNING, '')
    .replace(/^(.{1000}).+$/gm, '$1');
}

/** `node --test` reports a file with no tests, or one that cannot load, as a test of that name with none inside. */
function reportsWholeFile(output: string, test: string): boolean {
  const line = `^(?:(?:not )?ok \\d+ -|[✔✖]) (?:.*[\\\\/])?${escapeRegExp(basename(test))}(?: \\(|$)`;
  return new RegExp(line, 'm').test(output) && !/^ {4,}(?:not )?ok \d/m.test(output);
}

/** Reads a runner's result. Only a failed test, or a fault that the code under test can cure, is RED. */
export async function judgeRun(
  result: ProgramResult & { observed: Observed },
  plan: RunPlan,
  test: string,
  pairs: Pairs,
  seconds: number,
): Promise<Outcome> {
  const { observed } = result;
  const output = readOutput(result);
  const blocked = (obstacle: Obstacle): Outcome => ({ phase: 'BLOCKED', output, obstacle });
  const runners: Runner[] = plan.runner ? [RUNNERS[plan.runner]] : Object.values(RUNNERS);
  const says = (key: 'failed' | 'passed' | 'empty'): boolean => runners.some((runner) => runner[key].test(output));
  const isWholeFile = reportsWholeFile(output, test);

  if (result.kind === 'timed-out') return blocked({ kind: 'timed-out', seconds });
  if (observed.isPassedOver && !output.includes(basename(test))) return blocked({ kind: 'no-tests' });
  if (result.exitCode === 0) {
    const hasPassed = !isWholeFile && (says('passed') || (!plan.runner && !says('empty')));
    return hasPassed ? { phase: 'GREEN', output } : blocked({ kind: 'no-tests' });
  }
  if (MISSING_BATS_HELPER.test(output)) return blocked({ kind: 'broken' });
  if (says('failed') && !isWholeFile) return { phase: 'RED', output, blamed: [], isCutShort: showsLoadFault(output) };
  if (!plan.runner && NOTHING_TO_RUN.test(output)) return blocked({ kind: 'broken' });
  if (result.kind === 'not-started' || NOT_STARTED_CODES.includes(result.exitCode ?? 0) || NOT_STARTED.test(output)) {
    return blocked({ kind: 'not-started', program: plan.runner ?? oneLine(plan.words[0] ?? '') });
  }
  if (says('passed') && COVERAGE_SHORTFALL.test(output)) return { phase: 'GREEN', output };
  if (/^\d+ scenarios? \(.*(?:undefined|pending)/m.test(output)) return blocked({ kind: 'undefined-steps' });
  if (BROKEN_SET_UP.test(output)) return blocked({ kind: 'broken' });

  // The script of a project's own runner is not the code under test, and its crash is no failed test.
  const inCommand = plan.words.map((word) => resolve(plan.cwd, word));
  const places = placesIn(output, plan.cwd);
  const isCode = (path: string): boolean => path !== test && !inCommand.includes(path) && pairs.kindOf(path) === 'code';
  const blamed = places.filter(isCode);
  if (blamed.length === 0 && /SyntaxError|\bparse\b/i.test(output)) {
    blamed.push(...(await import('./unparsable-code.ts')).unparsableCode(test, pairs));
  }
  const hasRunnerCrashed = places.length > 0 && places.every((path) => path !== test && inCommand.includes(path));
  const needsCode = importsCodeToCome(output, test, pairs) || (callsCodeToCome(output) && observed.loaded.some(isCode));
  if (blamed.length > 0 || needsCode) return { phase: 'RED', output, blamed, isCutShort: true };
  const name = missingModule(output);
  if (name) return blocked({ kind: 'missing-package', name: oneLine(name) });
  if (says('empty')) return blocked({ kind: 'no-tests' });
  // All that is known of an unfamiliar runner is its exit code.
  const hasLoaded = !isWholeFile && !hasRunnerCrashed && !DID_NOT_LOAD.test(output);
  const isPlainFailure = !plan.runner && result.exitCode !== undefined && hasLoaded;
  return isPlainFailure ? { phase: 'RED', output, blamed, isCutShort: false } : blocked({ kind: 'broken' });
}
