import { fingerprint } from '../../base/fingerprint.ts';
import { asArray, asRecord, asString } from '../../base/records.ts';
import type { Payload } from '../../core/agent.ts';
import type { Role } from '../../core/trigger.ts';
import { readTranslated, within } from '../shared/read-translated.ts';
import { mcpNames, translateCall, type ToolTable } from '../shared/tools.ts';

const SEARCH: ToolTable[string] = ['Grep', { dir_path: 'path', include_pattern: 'glob' }];

export const TOOLS: ToolTable = {
  run_shell_command: ['Bash'],
  write_file: ['Write'],
  replace: ['Edit', { allow_multiple: 'replace_all' }],
  read_file: ['Read'],
  read_many_files: ['Read', { include: 'paths' }],
  grep_search: SEARCH,
  search_file_content: SEARCH,
  glob: ['Glob', { dir_path: 'path' }],
  web_fetch: ['WebFetch'],
  google_web_search: ['WebSearch'],
  write_todos: ['TodoWrite'],
  activate_skill: ['Skill'],
  invoke_agent: ['Agent', { agent_name: 'subagent_type' }],
};

/** The rules' name for each event. */
export const EVENTS: Record<string, string> = {
  SessionStart: 'SessionStart',
  BeforeAgent: 'UserPromptSubmit',
  BeforeTool: 'PreToolUse',
  AfterTool: 'PostToolUse',
  AfterAgent: 'Stop',
  PreCompress: 'PreCompact',
  Notification: 'Notification',
  SessionEnd: 'SessionEnd',
};

/** No event tells of a subagent's start, so what it should know is added to its prompt, after this. */
export const BRIEFING = '\n\nFrom hookctl, for the review:\n';

function asMcp(tool: string, { mcp_context: context }: Payload): string[] {
  const { server_name: server, tool_name: name } = asRecord(context);
  if (typeof server === 'string' && typeof name === 'string') return [`mcp__${server}__${name}`];
  return tool.startsWith('mcp_') ? mcpNames(tool.slice('mcp_'.length), '_') : [];
}

function textOf(content: unknown): string {
  return (
    asString(content) ??
    asArray(content)
      .map((part) => asString(asRecord(part).text) ?? '')
      .join('\n')
  );
}

/** A subagent that was given no shape for its result may wrap it in an object of one field. */
function unwrapped(result: string): string {
  try {
    const values = Object.values(asRecord(JSON.parse(result)));
    return (values.length === 1 && asString(values[0])) || result;
  } catch {
    return result;
  }
}

function finishedSubagent(input: Payload, response: Payload, timestamp: unknown): Payload {
  const [prompt = ''] = (asString(input.prompt) ?? '').split(BRIEFING);
  const content = unwrapped(asString(asRecord(response.returnDisplay).result) ?? textOf(response.llmContent));
  return {
    tool_input: { ...input, prompt },
    tool_response: { content, agentId: fingerprint(`${String(timestamp)}${prompt}`) },
  };
}

function hasFailed(tool: unknown, response: Payload): boolean {
  return Boolean(response.error) || (tool === 'Bash' && /^Exit Code: [1-9]/m.test(textOf(response.llmContent)));
}

function translate(payload: Payload, role?: Role): Payload {
  const event = EVENTS[String(payload.hook_event_name)] ?? payload.hook_event_name;
  const call: Payload = {
    ...payload,
    ...translateCall(payload, TOOLS, (tool) => asMcp(tool, payload)),
    hook_event_name: event,
  };
  const [tool, input, response] = [call.tool_name, asRecord(call.tool_input), asRecord(payload.tool_response)];
  if (tool === 'Bash') call.cwd = within(payload.cwd, input.dir_path);
  if (input.names_only === true) input.output_mode = 'files_with_matches';
  if (tool === 'Agent' && event === 'PostToolUse')
    return { ...call, ...finishedSubagent(input, response, payload.timestamp) };
  if (tool === 'Agent' && role === 'nudge') {
    return { ...call, hook_event_name: 'SubagentStart', agent_id: 'starting', agent_type: input.subagent_type };
  }
  return event === 'PostToolUse' && hasFailed(tool, response)
    ? { ...call, hook_event_name: 'PostToolUseFailure' }
    : call;
}

export const reading = readTranslated({ translate, launchFolder: ({ cwd }) => asString(cwd) });
