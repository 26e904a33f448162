import { existsSync } from 'node:fs';
import type { Decision } from '../../core/decision.ts';
import { originOfRule } from '../../project/config/settings.ts';
import { runProgram, type ProgramResult } from '../../base/run-program.ts';
import { oneLine, printable, shellQuote } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import type { Match } from './match-rule.ts';
import {
  FILE_PLACEHOLDER,
  MESSAGE_PLACEHOLDER,
  STOP_EVENTS,
  takesFiles,
  type Rule,
} from '../../project/config/rules/rule.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { resolve } from 'node:path';
import type { Action } from '../../core/action.ts';
import { UserError } from '../../base/errors.ts';
import { isFolder } from '../../readers/shell/files.ts';

const MAX_OUTPUT = 6000;
const KEPT_START = 1500;
/** Where a failure can stop the call or reach the agent as something to fix. */
const BLOCKING_EVENTS = ['PreToolUse', 'PermissionRequest', 'PostToolUse', ...STOP_EVENTS];
/** Where Claude Code passes a hook's own output to the agent. */
const PRINTING_EVENTS = ['SessionStart', 'UserPromptSubmit', 'SubagentStart'];

interface Job {
  words: string[];
  cwd: string;
}

/** A space in front keeps a message that starts with a dash from passing for an option. */
const withMessage = (word: string, message: string): string =>
  word.split(MESSAGE_PLACEHOLDER).join(message.replace(/^-/, ' -'));

/** Paths are absolute, so that no file's name can pass for an option. */
function jobsOf(rule: Rule, { targets }: Match, action: Action, { project }: Context): Job[] {
  const message = action.kind === 'notice' ? action.message : undefined;
  const words = (rule.run ?? []).map((word) => (message === undefined ? word : withMessage(word, message)));
  if (!takesFiles(rule)) return [{ words, cwd: resolve(project.root, rule.cwd ?? '.') }];
  const files = targets.filter(({ path, file }) => (file || rule.path) && existsSync(path));
  return [...new Map(files.map(({ path, file }) => [path, file]))].map(([path, file]) => ({
    words: words.map((word) => word.split(FILE_PLACEHOLDER).join(path)),
    cwd: resolve(file?.root ?? project.root, rule.cwd ?? '.'),
  }));
}

/** Test runners end with their summary and compilers start with the first error, so the middle goes. */
function excerpt(output: string): string {
  const text = printable(output).trim();
  return text.length <= MAX_OUTPUT ? text : `${text.slice(0, KEPT_START)}\n[…]\n${text.slice(KEPT_START - MAX_OUTPUT)}`;
}

const lines = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join('\n');

function judge(rule: Rule, { words }: Job, result: ProgramResult, context: Context): Decision[] {
  const event = ruleEventOf(context.moment);
  const { file } = originOfRule(context.settings, rule);
  const ran = `The rule "${rule.name}" ran \`${oneLine(words.map(shellQuote).join(' '), 400)}\``;
  const objection = { rule: rule.name, subject: rule.run?.[0] };
  if (result.kind === 'exited' && result.exitCode === 0) {
    const output = PRINTING_EVENTS.includes(event) && excerpt(result.stdout);
    return output ? [{ kind: 'inform', agent: lines(rule.message ?? `${ran}, which printed:`, output) }] : [];
  }
  if (result.kind === 'exited') {
    const failed = `${ran}, which ${result.exitCode ? `failed with exit code ${result.exitCode}` : 'was killed'}.`;
    const output = excerpt(result.output);
    if (!BLOCKING_EVENTS.includes(event)) return [{ kind: 'inform', person: `hookctl: ${lines(failed, output)}` }];
    return [{ kind: 'deny', ...objection, reason: lines(failed, output, rule.message ?? 'Fix what it reports.') }];
  }
  const reason =
    result.kind === 'timed-out'
      ? `${ran}, which was stopped after ${rule.timeoutSeconds} s. If it needs longer, raise the rule's timeoutSeconds in ${file} and run init again.`
      : `${ran}, which could not start (${oneLine(result.output)}). Install it, or correct the rule in ${file}.`;
  if (event === 'PreToolUse') return [{ kind: 'ask', ...objection, reason }];
  // Tests that hang have not passed. A program that is missing is not the agent's to fix.
  if (result.kind === 'timed-out' && STOP_EVENTS.includes(event)) return [{ kind: 'deny', ...objection, reason }];
  return [{ kind: 'inform', person: `hookctl: ${reason}`, agent: STOP_EVENTS.includes(event) ? undefined : reason }];
}

/** Runs the rule's program, once for each matched file if it takes one. All the runs share the rule's time. */
export async function runRule(rule: Rule, match: Match, action: Action, context: Context): Promise<Decision[]> {
  const deadline = Date.now() + rule.timeoutSeconds * 1000;
  const decisions: Decision[] = [];
  for (const job of jobsOf(rule, match, action, context)) {
    if (!isFolder(job.cwd)) throw new UserError(`its cwd, ${oneLine(rule.cwd ?? '.')}, is not a folder`);
    const result = await runProgram({ ...job, timeoutSeconds: Math.max(0, deadline - Date.now()) / 1000 });
    decisions.push(...judge(rule, job, result, context));
    if (result.kind !== 'exited') break;
  }
  return decisions;
}
