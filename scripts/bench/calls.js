// A case is a whole call: every hook that Claude Code would run for it, in order.
import { join } from 'node:path';
import { wiredCommands } from './scratch.js';

export const SILENT = /^$/;

/** About the length of what Claude Code sends with each event. */
const ENVELOPE = {
  session_id: '00000000-0000-4000-8000-000000000000',
  transcript_path: `/home/someone/.claude/projects/-home-someone-site/00000000-0000-4000-8000-000000000000.jsonl`,
  prompt_id: '00000000-0000-4000-8000-000000000001',
  permission_mode: 'acceptEdits',
  model: 'a-model-of-some-version',
  context_window: { context_window_size: 1_000_000 },
};
const OUTPUT = { stdout: 'A line of what the command printed\n'.repeat(20), stderr: '', interrupted: false };

function hooksOf(cwd, event, expected) {
  const input = `${JSON.stringify({ ...ENVELOPE, cwd, ...event })}\n`;
  return wiredCommands(cwd, event).map((command) => ({ command, input, expected }));
}

/** A call that is stopped has no hook after it. */
export function tool(name, cwd, tool_name, tool_input, expected, targets = {}) {
  const call = { tool_name, tool_input, tool_use_id: 'toolu_000000000000000000000000' };
  const tool_response = tool_name === 'Bash' ? OUTPUT : tool_input;
  const before = hooksOf(cwd, { hook_event_name: 'PreToolUse', ...call }, expected);
  const after = hooksOf(cwd, { hook_event_name: 'PostToolUse', ...call, tool_response }, SILENT);
  return { name, cwd, hooks: expected === SILENT ? [...before, ...after] : before, ...targets };
}

export const bash = (name, cwd, command, ...rest) =>
  tool(name, cwd, 'Bash', { command, description: 'Say what the command does' }, ...rest);

export const write = (name, cwd, file, content, ...rest) =>
  tool(name, cwd, 'Write', { file_path: join(cwd, file), content }, ...rest);

export function prompt(name, cwd, targets) {
  const hooks = hooksOf(cwd, { hook_event_name: 'UserPromptSubmit', prompt: 'Carry on' }, /WIP: /);
  return { name, cwd, hooks, ...targets };
}
