// A rule that cannot work would fail silently, so the config is refused instead, with the fix.
import { messageOf } from '../../../base/errors.ts';
import { AGENT_TOOLS, COMMAND_TOOLS, WRITING_TOOLS } from './tools.ts';
import { nearest } from '../../../base/nearest.ts';
import { listOf } from './normalise-rule.ts';
import { compilePattern } from './patterns.ts';
import { coversTool, FILE_PLACEHOLDER, STOP_EVENTS, takesFiles, TOOL_EVENTS, type Rule } from './rule.ts';
import { CONTEXT_EVENTS, isRuleEvent, RULE_EVENTS } from './events.ts';
import type { WrittenRule } from './written-rule.ts';
import { commandProblems, exceptionProblems, globProblems } from './match-problems.ts';
import { runProblems } from './run-problems.ts';
import { quoted, type Problems } from './problem.ts';

const TOOL_CONDITIONS = ['command', 'path', 'content', 'tool'] as const;
const KNOWN_TOOLS = [...WRITING_TOOLS, ...AGENT_TOOLS, 'Read', 'Grep', 'Glob', 'WebFetch', 'WebSearch', 'Skill'];
const DENY_EVENTS = ['PreToolUse', 'PermissionRequest', 'PostToolUse', 'UserPromptSubmit', ...STOP_EVENTS];
/** A hook on the first two replaces what Claude Code would do, and one on the third must name its files. */
const UNUSABLE_EVENTS = ['WorktreeCreate', 'WorktreeRemove', 'FileChanged'];
const ACTION_KEYS = {
  run: 'run',
  cwd: 'run',
  timeoutSeconds: 'run',
  rewrite: 'rewrite',
  updatedInput: 'rewrite',
} as const;

function eventProblem(rule: Rule, event: string): string | undefined {
  const { action } = rule;
  if (!isRuleEvent(event)) return `there is no event ${quoted(event)} (did you mean "${nearest(event, RULE_EVENTS)}"?)`;
  if (UNUSABLE_EVENTS.includes(event)) return `${event} needs a script of its own; write one with \`hookctl new\``;
  const condition =
    TOOL_CONDITIONS.find((key) => rule[key] && (key !== 'path' || !STOP_EVENTS.includes(event))) ??
    (takesFiles(rule) && FILE_PLACEHOLDER);
  const isAboutTurn = STOP_EVENTS.includes(event) && !TOOL_CONDITIONS.some((key) => key !== 'path' && rule[key]);
  if (condition && !isAboutTurn && !TOOL_EVENTS.includes(event)) {
    return `"${condition}" never holds at ${event}; remove it, or use one of ${TOOL_EVENTS.join(', ')}`;
  }
  if (rule.prompt && event !== 'UserPromptSubmit') return `"prompt" never holds at ${event}; use UserPromptSubmit`;
  if ((action === 'ask' || action === 'rewrite') && event !== 'PreToolUse') {
    return `"${action}" works only at PreToolUse, not at ${event}; change the event or the action`;
  }
  if (action === 'deny' && !DENY_EVENTS.includes(event)) {
    return `a rule cannot deny at ${event}; use "log" or "run", or one of ${DENY_EVENTS.join(', ')}`;
  }
  if (action === 'deny' && !condition && !rule.prompt && !rule.branch && !STOP_EVENTS.includes(event)) {
    return `this would deny every ${event}; add a condition such as "${TOOL_EVENTS.includes(event) ? 'tool' : 'prompt'}"`;
  }
  if (action === 'context' && !CONTEXT_EVENTS.includes(event)) {
    return `context does not reach the agent at ${event}; use an event such as SessionStart or UserPromptSubmit`;
  }
  return undefined;
}

function* toolProblems(rule: Rule): Problems {
  const key = 'tool';
  for (const tool of rule.tool ?? []) {
    const known = KNOWN_TOOLS.find((each) => each.toLowerCase() === tool.toLowerCase());
    if (known && known !== tool) yield { key, message: `names are case-sensitive; write "${known}"` };
    if (/^[\w*.-]+$/.test(tool)) continue;
    yield { key, message: `${quoted(tool)} is not a tool's name; only * is special, and arguments go in "command"` };
  }
  if (rule.command && !COMMAND_TOOLS.some((tool) => coversTool(rule, tool))) {
    yield { key, message: `"command" holds only for ${COMMAND_TOOLS.join(', ')}; remove "tool"` };
  }
}

function* patternProblems(key: 'content' | 'prompt', sources: string[] = []): Problems {
  for (const source of sources) {
    if (/^\/.+\/[gimsu]+$/.test(source)) yield { key, message: 'leave out the slashes; (?i) in front ignores case' };
    if (source.includes('\b')) yield { key, message: 'in JSON, \\b is a backspace; write \\\\b' };
    try {
      compilePattern(source);
    } catch (error) {
      const cause = messageOf(error).split(': ').at(-1)?.toLowerCase();
      yield { key, message: `${quoted(source)} is not a regular expression (${cause})` };
    }
  }
}

function* actionProblems(written: WrittenRule): Problems {
  const { action, rewrite } = written;
  for (const [key, owner] of Object.entries(ACTION_KEYS)) {
    if (key in written && action !== owner) yield { message: `"${key}" needs "action": "${owner}"` };
  }
  if (action === 'context' && !written.message) yield { message: 'add "message", which the agent is told' };
  if (action === 'run' && !written.run) yield { message: 'add "run", such as ["prettier", "--write", "{file}"]' };
  if (action === 'rewrite' && !rewrite && !written.updatedInput) {
    yield { message: 'add "rewrite" with the new words, or "updatedInput" with the fields to set' };
  }
  if (rewrite && !written.command) yield { message: 'add "command", the words that "rewrite" replaces' };
  if (rewrite && !rewrite.trim()) yield { key: 'rewrite', message: 'name a program' };
}

export function* findProblems(written: WrittenRule, rule: Rule): Problems {
  if (!written.event && !written.prompt && !TOOL_CONDITIONS.some((key) => written[key]) && !takesFiles(rule)) {
    yield { message: 'say when it applies, with "command", "path", "content", "prompt", "tool" or "event"' };
    return;
  }
  for (const message of rule.event.map((event) => eventProblem(rule, event))) if (message) yield { message };
  yield* actionProblems(written);
  yield* toolProblems(rule);
  yield* commandProblems('command', listOf(written.command) ?? [], rule.command ?? []);
  yield* commandProblems('except', listOf(written.except) ?? [], rule.except ?? []);
  if (written.except) yield* exceptionProblems(rule);
  yield* globProblems(rule);
  yield* patternProblems('content', rule.content);
  yield* patternProblems('prompt', rule.prompt);
  if (written.run && rule.run) yield* runProblems(written.run, rule);
  if (rule.path?.every((glob) => /^!(?!\()/.test(glob))) {
    yield { key: 'path', message: 'these globs only exclude; add "**" before them' };
  }
}
