import { readText } from '../../base/encoding.ts';
import { asRecord, asString } from '../../base/records.ts';
import type { Payload } from '../../core/agent.ts';
import { TURN } from '../../core/turn/turn.ts';
import type { Project } from '../../project/root.ts';
import { Store } from '../../project/state/store.ts';
import { readTranslated } from '../shared/read-translated.ts';
import { PATCH, translateCall, type ToolTable } from '../shared/tools.ts';

const SPAWN: ToolTable[string] = ['Agent', { agent_type: 'subagent_type', message: 'prompt' }];

export const TOOLS: ToolTable = {
  Bash: ['Bash'],
  apply_patch: [PATCH, { command: 'patch' }],
  spawn_agent: SPAWN,
  collaborationspawn_agent: SPAWN,
};

/** A live model may send the prompt as one encrypted token. */
const ENCRYPTED = /^[\w+/=.:-]{40,}$/;

/** Older models get the subagent's id back, and newer ones its path, such as `/root/review`. */
function launchOf({ tool_input: input, tool_response: response }: Payload): Payload {
  const text = asString(response) ?? JSON.stringify(response ?? '');
  const run = /"agent_id":\s*"([^"]+)"/.exec(text)?.[1] ?? /"task_name":\s*"([^"]+)"/.exec(text)?.[1];
  const prompt = asString(asRecord(input).message);
  // With no prompt to keep, the verdict stands by itself.
  if (!run || !prompt || ENCRYPTED.test(prompt)) return { tool_name: 'spawn_agent' };
  return { tool_response: { status: 'async_launched', agentId: run } };
}

function translate(payload: Payload): Payload {
  const call = { ...payload, ...translateCall(payload, TOOLS), prompt_id: payload.turn_id };
  if (payload.hook_event_name === 'UserPromptSubmit' && payload.agent_id)
    return { hook_event_name: 'SubagentPrompt', cwd: payload.cwd };
  const isLaunch = payload.hook_event_name === 'PostToolUse' && TOOLS[String(payload.tool_name)] === SPAWN;
  return isLaunch ? { ...call, ...launchOf(payload) } : call;
}

/** A subagent's stop has its id, while its launch may have had only its path. Its transcript starts with both. */
function complete(call: Payload, project: Project): Payload {
  if (call.hook_event_name !== 'SubagentStop') return call;
  const { tasks } = new Store(project, asString(call.session_id) ?? '', true).read(TURN);
  if (tasks.some(({ run }) => run === call.agent_id)) return call;
  const transcript = asString(call.agent_transcript_path);
  const path = transcript && /^.*?"agent_path":"([^"]+)"/.exec(readText(transcript) ?? '')?.[1];
  const running = tasks.filter(({ agent, isRunning }) => isRunning && agent === call.agent_type);
  return { ...call, agent_id: path || (running.length === 1 ? running[0]?.run : call.agent_id) };
}

export const reading = readTranslated({ translate, complete, launchFolder: () => process.cwd() });
