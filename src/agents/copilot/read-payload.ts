// Through Claude Code's wiring, Copilot sends that client's names for events and tools, with arguments of its own.
import { fingerprint } from '../../base/fingerprint.ts';
import { asRecord, asString } from '../../base/records.ts';
import type { Payload } from '../../core/agent.ts';
import { TURN } from '../../core/turn/turn.ts';
import type { Project } from '../../project/root.ts';
import { Store } from '../../project/state/store.ts';
import { readTranslated } from '../shared/read-translated.ts';
import { mcpNames, PATCH, translateCall, type ToolTable } from '../shared/tools.ts';

const EDIT = { path: 'file_path', file_text: 'content', old_str: 'old_string', new_str: 'new_string' };

export const TOOLS: ToolTable = {
  Write: ['Write', EDIT],
  Edit: ['Edit', EDIT],
  Read: ['Read', { path: 'file_path' }],
  Agent: ['Agent', { agent_type: 'subagent_type' }],
};

function callOf(payload: Payload): Payload {
  const { tool_name: tool, tool_input: input } = payload;
  const patch = asString(input) ?? asString(asRecord(input).input) ?? asString(asRecord(input).patch);
  if ((tool === 'Edit' || tool === 'Write') && patch !== undefined) return { tool_name: PATCH, tool_input: { patch } };
  const call = translateCall(payload, TOOLS, (name) => mcpNames(name, '-'));
  const fields = asRecord(call.tool_input);
  // An edit that only takes text out may leave its new text out.
  if (tool === 'Edit' && 'old_string' in fields) fields.new_string ??= '';
  return tool === 'Bash' && process.platform === 'win32' ? { ...call, tool_name: 'PowerShell' } : call;
}

function resultOf({ tool_name: tool, tool_input: input, tool_result: result }: Payload): Payload {
  const content = asString(asRecord(result).text_result_for_llm) ?? '';
  if (tool === 'Bash' && /exit code [1-9]\d*>\s*$/.test(content)) return { hook_event_name: 'PostToolUseFailure' };
  const agentId = asRecord(input).mode === 'background' ? /agent_id: ([\w-]+)/.exec(content)?.[1] : undefined;
  return { tool_response: agentId ? { status: 'async_launched', agentId } : { content } };
}

function eventOf({ hook_event_name: event, agent_id: subagent }: Payload): unknown {
  if (event === undefined) return 'SubagentStart';
  // A subagent has a prompt and a stop of its own, which are not the conversation's.
  return subagent && (event === 'UserPromptSubmit' || event === 'Stop') ? 'WithinSubagent' : event;
}

function translate(payload: Payload): Payload {
  const event = eventOf(payload);
  return {
    ...payload,
    ...callOf(payload),
    hook_event_name: event,
    session_id: payload.parent_agent_id ?? payload.session_id ?? payload.sessionId,
    ...(asString(payload.prompt)?.trimStart().startsWith('<system_notification>') && { source: 'system' }),
    ...(event === 'PostToolUse' && resultOf(payload)),
  };
}

/** A foreground subagent's result does not say which run it is of, but that run has just stopped with the same reply. */
function complete(call: Payload, project: Project): Payload {
  const content = asString(asRecord(call.tool_response).content);
  if (call.tool_name !== 'Agent' || content === undefined) return call;
  const { tasks } = new Store(project, asString(call.session_id) ?? '', true).read(TURN);
  const stopped = tasks.findLast(
    ({ agent, earlyReply }) => !agent && earlyReply && content.includes(earlyReply.trim()),
  );
  return { ...call, tool_response: { content, agentId: stopped?.run ?? fingerprint(JSON.stringify(call)) } };
}

export const reading = readTranslated({ translate, complete, launchFolder: () => process.env.CLAUDE_PROJECT_DIR });
