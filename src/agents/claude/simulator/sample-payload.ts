import { resolve } from 'node:path';
import { asRecord, asString, isRecord } from '../../../base/records.ts';
import { EVENT_FACTS, type HookEvent } from '../events.ts';

export type Payload = Record<string, unknown>;

export const TRANSCRIPT_FILE = 'hookctl-transcript.jsonl';

const PATH_FIELD = /(file|notebook|worktree|transcript)_path$|cwd$|^(directory|filePath)$/;
const FILE = 'hookctl-sample.txt';
const REPLY = 'The change is made and the tests pass.';
const ID = '00000000-0000-4000-8000-000000000000';
const EDIT = { old_string: 'Hello', new_string: 'Goodbye', replace_all: false };
const COMMAND = { command: 'echo hello', description: 'Run a command' };
const TASK = { description: 'Find the tests', subagent_type: 'general-purpose' };

/** The first key of each is the one that plain text fills. */
const TOOL_INPUTS: Record<string, Payload> = {
  Bash: COMMAND,
  PowerShell: COMMAND,
  Monitor: COMMAND,
  Write: { file_path: FILE, content: 'Hello\n' },
  Edit: { file_path: FILE, ...EDIT },
  MultiEdit: { file_path: FILE, edits: [EDIT] },
  NotebookEdit: { notebook_path: 'hookctl-sample.ipynb', new_source: 'print("Hello")' },
  Read: { file_path: FILE },
  Glob: { pattern: '**/*.md' },
  Grep: { pattern: 'TODO' },
  WebFetch: { url: 'https://example.com/', prompt: 'Summarise the page' },
  WebSearch: { query: 'release notes' },
  Agent: { prompt: 'List the test files.', ...TASK },
  Task: { prompt: 'List the test files.', ...TASK },
  Skill: { skill: 'hooks-builder' },
};

const agent = { agent_type: 'general-purpose', agent_id: 'a0000000000000000' };
const stop = { last_assistant_message: REPLY, stop_hook_active: false, background_tasks: [], session_crons: [] };
const task = { task_subject: 'Add the login page', task_id: '1' };
const modelSwitch = {
  to_model: 'claude-sonnet-5',
  from_model: 'claude-opus-5',
  requested_model: 'sonnet',
  source: 'command',
  context_tokens: 20_000,
  prompt_cache_warm: true,
  cache_ttl: '5m',
  estimated_cache_write_usd: 0.08,
  pricing: 'catalog',
};

/** Each event's own fields, other than the tool call. Here too, plain text fills the first. */
const EVENT_FIELDS: Partial<Record<HookEvent, Payload>> = {
  PostToolUse: { duration_ms: 12 },
  PostToolUseFailure: { error: 'Exit code 1', is_interrupt: false, duration_ms: 12 },
  PostToolBatch: { tool_calls: [{ tool_name: 'Bash', tool_input: COMMAND, tool_use_id: 'toolu_sample' }] },
  Notification: { message: 'Claude needs your permission to use Bash', notification_type: 'permission_prompt' },
  UserPromptSubmit: { prompt: 'Add a login page' },
  UserPromptExpansion: { prompt: '/review', command_name: 'review', command_args: '', expansion_type: 'slash_command' },
  SessionStart: { source: 'startup' },
  SessionEnd: { reason: 'prompt_input_exit' },
  Stop: stop,
  StopFailure: { error: 'rate_limit' },
  Interrupt: { source: 'user', reason: 'stop' },
  SubagentStart: agent,
  SubagentStop: { ...stop, ...agent, agent_transcript_path: TRANSCRIPT_FILE },
  PreCompact: { custom_instructions: null, trigger: 'manual' },
  PostCompact: { compact_summary: REPLY, trigger: 'manual' },
  PreModelSwitch: modelSwitch,
  PostModelSwitch: modelSwitch,
  PermissionRequest: { permission_suggestions: [], tool_use_id: undefined },
  PermissionDenied: { reason: 'Denied in auto mode' },
  Setup: { trigger: 'init' },
  TeammateIdle: { teammate_name: 'tester', team_name: 'web' },
  TaskCreated: task,
  TaskCompleted: task,
  Elicitation: { message: 'Which project?', mcp_server_name: 'tracker', mode: 'form' },
  ElicitationResult: { mcp_server_name: 'tracker', action: 'accept', content: {} },
  ConfigChange: { file_path: '.claude/settings.json', source: 'project_settings' },
  WorktreeCreate: { name: 'hookctl-sample' },
  WorktreeRemove: { worktree_path: '.claude/worktrees/hookctl-sample' },
  InstructionsLoaded: { file_path: 'CLAUDE.md', memory_type: 'Project', load_reason: 'session_start' },
  CwdChanged: { new_cwd: '.', old_cwd: '.' },
  FileChanged: { file_path: FILE, event: 'change' },
  DirectoryAdded: { directory: '.', source: 'slash_command' },
  MessageDisplay: { delta: REPLY, turn_id: ID, message_id: ID, index: 0, final: true },
  PreSkillShellCommand: { command_name: 'review', invoked_by: 'user' },
};

export const isToolEvent = (event: HookEvent): boolean => EVENT_FACTS[event].matcherField === 'tool_name';

const sampleInput = (tool: string): Payload | undefined =>
  Object.hasOwn(TOOL_INPUTS, tool) ? TOOL_INPUTS[tool] : undefined;

/** The field that says most: of `tool_input` for a tool event, else of the payload. Missing for an unknown tool. */
export function mainField(event: HookEvent, tool: string): string | undefined {
  return Object.keys((isToolEvent(event) ? sampleInput(tool) : EVENT_FIELDS[event]) ?? {})[0];
}

/** Fields that put `text` in the main field. */
export function fieldsWithText(event: HookEvent, tool: string, text: string): Payload {
  const fields = { [mainField(event, tool) ?? 'text']: text };
  return isToolEvent(event) ? { tool_name: tool, tool_input: fields } : fields;
}

function responseTo(input: Payload): Payload {
  if ('command' in input) return { stdout: '', stderr: '', interrupted: false, isImage: false };
  if ('subagent_type' in input) return { status: 'async_launched', agentId: agent.agent_id, prompt: input.prompt };
  const { file_path: filePath, content, old_string: oldString, new_string: newString } = input;
  const patch = { filePath, structuredPatch: [], userModified: false };
  if ('content' in input) return { type: 'create', content, originalFile: null, ...patch };
  if ('new_string' in input) return { oldString, newString, originalFile: oldString, ...patch };
  return filePath ? { type: 'text', file: { filePath, content: 'Hello\n' } } : {};
}

/** The event's fields with `given` laid over the samples. Paths are relative, so that it can be saved and shared. */
export function sampleFields(event: HookEvent, given: Payload): Payload {
  const common = {
    session_id: ID,
    transcript_path: TRANSCRIPT_FILE,
    cwd: '.',
    ...((isToolEvent(event) || /^UserPrompt|Stop$/.test(event)) && { permission_mode: 'default' }),
    hook_event_name: event,
  };
  if (!isToolEvent(event)) return { ...common, ...EVENT_FIELDS[event], ...given };
  const tool = asString(given.tool_name) ?? 'Bash';
  const input = { ...sampleInput(tool), ...asRecord(given.tool_input) };
  const call = { tool_name: tool, tool_input: input, tool_use_id: 'toolu_sample' };
  const response = event === 'PostToolUse' && { tool_response: responseTo(input) };
  return { ...common, ...call, ...response, ...EVENT_FIELDS[event], ...given, tool_input: input };
}

/** A payload as Claude Code sends it, with absolute paths. The transcript is in `folder`. */
export function samplePayload(event: HookEvent, given: Payload, cwd: string, folder: string): Payload {
  function withAbsolutePaths(fields: Payload): Payload {
    const entries = Object.entries(fields).map(([key, value]) => {
      if (/^tool_(input|response)$/.test(key) && isRecord(value)) return [key, withAbsolutePaths(value)];
      if (!PATH_FIELD.test(key) || typeof value !== 'string' || /^$|^\w:\\/.test(value)) return [key, value];
      return [key, resolve(value === TRANSCRIPT_FILE ? folder : cwd, value)];
    });
    return Object.fromEntries(entries) as Payload;
  }
  return withAbsolutePaths(sampleFields(event, given));
}
