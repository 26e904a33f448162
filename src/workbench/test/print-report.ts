import { print, style } from '../../base/terminal.ts';
import type { Finding } from '../../base/finding.ts';
import { findingsLines } from '../doctor/print-findings.ts';
import { EVENT_FACTS, type HookEvent } from '../../agents/claude/events.ts';
import { matcherSubject } from '../../agents/claude/simulator/matcher.ts';
import type { Effect } from '../../agents/claude/simulator/read-effect.ts';
import { isToolEvent, mainField, type Payload } from '../../agents/claude/simulator/sample-payload.ts';
import { oneLine, plural, printable } from '../../base/format.ts';
import type { CaseResult, HookIdentity, HookRun } from './run-case.ts';

export interface TestReport {
  /** No hook failed, and no fault in the settings keeps hooks from running. */
  ok: boolean;
  event: HookEvent;
  payload: Payload;
  hooks: HookRun[];
  skipped: (HookIdentity & { why: string })[];
  result: Effect;
  edges: CaseResult[];
  findings: Finding[];
}

const MAX_LINES = 12;
const MAX_WIDTH = 600;

function labelled(indent: string, label: string, text: string | undefined): string[] {
  if (!text?.trim()) return [];
  const lines = printable(text).trim().split('\n');
  const shown = lines.slice(0, MAX_LINES).map((line) => (line.length > MAX_WIDTH ? oneLine(line, MAX_WIDTH) : line));
  if (lines.length > MAX_LINES) shown.push(`… ${plural(lines.length - MAX_LINES, 'more line')} with --json`);
  return shown.map((line, index) => `${indent}${style.dim((index === 0 ? `${label}:` : '').padEnd(9))}${line}`);
}

function describe(event: HookEvent, { decision, context, message, updatedInput }: Effect): string {
  const outcomes = {
    stop: style.red('stop: the turn ends'),
    block: style.red(`block: ${EVENT_FACTS[event].blocks}`),
    defer: style.yellow('defer: the call waits for the program that runs Claude Code'),
    ask: style.yellow('ask: the person decides'),
    allow: style.yellow('allow: the permission prompt is skipped'),
    feedback: style.yellow('feedback: nothing is undone, and the model gets the reason'),
    pass: style.green('pass'),
  };
  const extras = [updatedInput && 'rewrites the input', context && 'tells the model', message && 'tells the person'];
  return [outcomes[decision], ...extras.filter(Boolean)].join(', ');
}

const place = ({ file, line, hook }: HookIdentity): string =>
  `${oneLine(hook, 120)} ${style.dim(`(${oneLine(file)}:${line})`)}`;

function runLines(event: HookEvent, run: HookRun): string[] {
  const exit = run.exitCode === null || run.type === 'http' ? '' : `, exit ${run.exitCode}`;
  const failure = run.error && style.red(`failed: ${run.error}${run.decision === 'pass' ? '' : '; '}`);
  const effect = failure && run.decision === 'pass' ? failure : `${failure ?? ''}${describe(event, run)}`;
  return [
    `  ${place(run)}`,
    `    ${effect} ${style.dim(`(${run.milliseconds} ms${exit})`)}`,
    ...labelled('    ', 'stdout', run.stdout),
    ...labelled('    ', 'stderr', run.stderr),
    ...run.warnings.flatMap((warning) => labelled('    ', 'warning', warning)),
  ];
}

function edgeLines(event: HookEvent, { name, hooks, result }: CaseResult): string[] {
  const slowest = Math.max(0, ...hooks.map((run) => run.milliseconds));
  const notable = hooks.filter((run) => run.error || run.decision !== 'pass');
  const summary = `${style.bold(`Edge ${name}:`)} ${describe(event, result)} ${style.dim(`(${slowest} ms)`)}`;
  return [summary, ...notable.flatMap((run) => runLines(event, run))];
}

function heading({ event, payload }: TestReport): string {
  const main = mainField(event, '');
  const detail = isToolEvent(event) ? payload.tool_input : main && { [main]: payload[main] };
  return oneLine([event, matcherSubject(event, payload), JSON.stringify(detail)].join(' '));
}

export function printReport(report: TestReport): void {
  const { event, hooks, skipped, result, edges, findings } = report;
  const failures = [...hooks, ...edges.flatMap((edge) => edge.hooks)].filter((run) => run.error).length;
  const unrun = skipped.length > 0 ? 'no hook ran' : `no hook is wired for ${event}`;
  print(
    ...findingsLines(findings),
    style.bold(heading(report)),
    ...hooks.flatMap((run) => runLines(event, run)),
    ...skipped.flatMap((hook) => [`  ${place(hook)}`, style.dim(`    not run: ${oneLine(hook.why)}`)]),
    `${style.bold('Result:')} ${hooks.length > 0 ? describe(event, result) : unrun}`,
    ...labelled('  ', 'reason', result.reason),
    ...labelled('  ', 'input', result.updatedInput && JSON.stringify(result.updatedInput)),
    ...labelled('  ', 'context', result.context),
    ...labelled('  ', 'message', result.message),
    ...(edges.length > 0 ? ['', ...edges.flatMap((edge) => edgeLines(event, edge))] : []),
    ...(failures > 0 ? ['', style.red(`${plural(failures, 'hook run')} failed.`)] : []),
  );
}
