// Each client's payloads, as recorded from it or, for Cursor and VS Code, as documented; and how it reads an answer.
import { patchOf } from '../support/clients/clients.ts';

const asClaudeCode = ({ hookSpecificOutput: specific = {}, ...top }) => ({
  decision: specific.permissionDecision ?? top.decision,
  reason: specific.permissionDecisionReason ?? top.reason,
  context: specific.additionalContext,
  input: specific.updatedInput,
});
const event = (name) => (tool_name, tool_input, more) => ({ hook_event_name: name, tool_name, tool_input, ...more });
const [before, after] = [event('PreToolUse'), event('PostToolUse')];
const prompt = { hook_event_name: 'UserPromptSubmit', prompt: 'Go' };
const stop = { hook_event_name: 'Stop', stop_hook_active: false };
const stopped = (agent_type, last_assistant_message) => ({
  hook_event_name: 'SubagentStop',
  agent_id: 'a1',
  agent_type,
  last_assistant_message,
});
const timestamp = '2026-01-01T00:00:00.000Z';

const codex = {
  isNamed: true,
  common: { session_id: 's', model: 'gpt', permission_mode: 'default' },
  shell: (command) => before('Bash', { command }),
  write: (path, text) => codex.patch(patchOf({ [path]: text })),
  patch: (command) => before('apply_patch', { command }),
  read: (path) => codex.shell(`cat ${path}`),
  mcp: (server, tool, input) => before(`mcp__${server}__${tool}`, input),
  review: (agent_type, message, reply) => [
    after('collaborationspawn_agent', { agent_type, message }, { tool_response: '{"task_name":"/root/review"}' }),
    stopped(agent_type, reply),
  ],
  prompt,
  stop,
  hear: asClaudeCode,
};

const gemini = {
  isNamed: true,
  common: { session_id: 's', timestamp },
  shell: (command, dir_path) => event('BeforeTool')('run_shell_command', { command, dir_path }),
  write: (file_path, content) => event('BeforeTool')('write_file', { file_path, content }),
  read: (path) => event('BeforeTool')('read_many_files', { include: ['README.md', path] }),
  mcp: (server_name, tool_name, input) =>
    event('BeforeTool')(`mcp_${server_name}_${tool_name}`, input, { mcp_context: { server_name, tool_name } }),
  review: (agent_name, text, result) => [
    event('AfterTool')('invoke_agent', { agent_name, prompt: text }, { tool_response: { returnDisplay: { result } } }),
  ],
  prompt: { ...prompt, hook_event_name: 'BeforeAgent' },
  stop: { ...stop, hook_event_name: 'AfterAgent' },
  hear: ({ decision, reason, hookSpecificOutput: specific }) => ({
    decision,
    reason,
    context: specific?.additionalContext,
    input: specific?.tool_input,
  }),
};

const copilot = {
  common: { session_id: 's', timestamp },
  shell: (command) => before('Bash', { command, description: 'Run it' }),
  write: (path, file_text) => before('Write', { path, file_text }),
  patch: (text) => before('Edit', text),
  read: (path) => before('Read', { path }),
  mcp: (server, tool, input) => before(`${server}-${tool}`, input),
  review: (agent_type, text, reply) => [
    { ...stopped(agent_type, reply), parent_agent_id: 's', stop_reason: 'end_turn' },
    after('Agent', { agent_type, prompt: text, mode: 'sync' }, { tool_result: { text_result_for_llm: reply } }),
  ],
  prompt,
  stop: { ...stop, transcript_path: '/dev/null', stop_reason: 'end_turn' },
  hear: (output) => ({ ...asClaudeCode(output), context: output.additionalContext }),
};

const opencode = {
  isNamed: true,
  common: { session_id: 's' },
  shell: (command, workdir) => before('bash', { command, workdir }),
  write: (filePath, content) => before('write', { filePath, content }),
  patch: (patchText) => before('apply_patch', { patchText }),
  read: (filePath) => before('read', { filePath }),
  mcp: (server, tool, input) => before(`${server}_${tool}`, input),
  review: (subagent_type, text, reply) => [
    after(
      'task',
      { subagent_type, prompt: text },
      { tool_response: { run: 'r', output: `<task>\n<task_result>\n${reply}\n</task_result>\n</task>` } },
    ),
  ],
  prompt,
  stop,
  hear: ({ refusal, context, input }) => ({ decision: refusal && 'deny', reason: refusal, context, input }),
};

const cursor = {
  common: { conversation_id: 's', generation_id: 'g', workspace_roots: [] },
  shell: (command, working_directory) => event('preToolUse')('Shell', { command, working_directory }),
  write: (file_path, content) => event('preToolUse')('Write', { file_path, content }),
  read: (file_path) => event('preToolUse')('Read', { file_path }),
  mcp: (_, tool, input) => event('preToolUse')(`MCP:${tool}`, input),
  review: (subagent_type, task, summary) => [{ hook_event_name: 'subagentStop', subagent_type, task, summary }],
  prompt: { ...prompt, hook_event_name: 'beforeSubmitPrompt' },
  stop: { hook_event_name: 'stop', loop_count: 0 },
  hear: (output) => ({
    decision: output.permission,
    reason: output.agent_message ?? output.followup_message,
    context: output.additional_context,
  }),
};

const vscode = {
  common: { session_id: 's', timestamp, transcript_path: '/dev/null' },
  shell: (command) => before('run_in_terminal', { command }),
  write: (filePath, content) => before('create_file', { filePath, content }),
  patch: (input) => before('apply_patch', { input }),
  read: (filePath) => before('read_file', { filePath }),
  mcp: (server, tool, input) => before(`mcp_${server}_${tool}`, input),
  review: (agentName, text, reply) => [
    after('runSubagent', { agentName, prompt: text }, { tool_response: reply, tool_use_id: 't' }),
  ],
  prompt,
  stop,
  hear: asClaudeCode,
};

export const PAYLOADS = { codex, gemini, copilot, opencode, cursor, vscode };
