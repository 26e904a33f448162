// From Cursor's documentation alone. It loads Claude Code's wiring and reviewers, and sends payloads of its own.
import { capitalised } from '../../base/format.ts';
import { asArray, asRecord, asString } from '../../base/records.ts';
import type { Agent, Payload } from '../../core/agent.ts';
import { claude } from '../claude/agent.ts';
import { answerOf, permission, printed, specific } from '../shared/answer.ts';
import { readTranslated, within } from '../shared/read-translated.ts';
import { DELETE, translateCall, type ToolTable } from '../shared/tools.ts';

const FILE = { path: 'file_path', target_file: 'file_path', contents: 'content' };
const TOOLS: ToolTable = {
  Shell: ['Bash'],
  Write: ['Write', FILE],
  Edit: ['Edit', FILE],
  StrReplace: ['Edit', FILE],
  Delete: [DELETE, FILE],
  Read: ['Read', FILE],
};
const EVENTS: Record<string, string> = { beforeSubmitPrompt: 'UserPromptSubmit', beforeShellExecution: 'PreToolUse' };

const workspaceOf = ({ workspace_roots: roots }: Payload): string | undefined => asString(asArray(roots)[0]);
/** The payload does not name the server. */
const asMcp = (tool: string): string[] => (tool.startsWith('MCP:') ? [`mcp__unnamed__${tool.slice(4)}`] : []);

function translate(payload: Payload): Payload {
  const name = asString(payload.hook_event_name) ?? 'preToolUse';
  const asTool =
    name === 'beforeShellExecution' ? { tool_name: 'Shell', tool_input: { command: payload.command } } : payload;
  const call = translateCall(asTool, TOOLS, asMcp);
  const input = asRecord(call.tool_input);
  return {
    ...payload,
    ...call,
    // Its stop has the subagent's reply, and the end of the Task call may not.
    hook_event_name:
      name === 'postToolUse' && call.tool_name === 'Task' ? 'TaskEnd' : (EVENTS[name] ?? capitalised(name)),
    cwd: within(payload.cwd || workspaceOf(payload), input.working_directory ?? input.cwd),
    session_id: payload.parent_conversation_id ?? payload.conversation_id,
    agent_id: payload.subagent_type && (payload.subagent_id ?? payload.generation_id),
    agent_type: payload.subagent_type,
    last_assistant_message: payload.summary,
    stop_hook_active: Number(payload.loop_count) > 0,
  };
}

const toOutput: Agent['toOutput'] = (moment, decisions) => {
  const answer = answerOf(moment, decisions);
  const { refusal, context } = answer;
  if (!refusal) return moment === 'prompt' || moment === 'before-tool' ? '' : printed({ additional_context: context });
  if (moment === 'prompt') return printed({ continue: false, user_message: refusal });
  if (moment !== 'before-tool') return printed({ followup_message: refusal });
  return printed({
    permission: 'deny',
    user_message: refusal,
    agent_message: refusal,
    ...specific('PreToolUse', permission(answer)),
  });
};

export const cursor: Agent = {
  ...claude,
  name: 'cursor',
  title: 'Cursor',
  ...readTranslated({ translate, launchFolder: (payload) => process.env.CLAUDE_PROJECT_DIR ?? workspaceOf(payload) }),
  toOutput,
  limits: {
    asks: 'never',
    cannotRewrite: true,
    takesNoContextAt: ['prompt', 'before-tool'],
    hidesSubagentPrompts: true,
  },
  withLongCommand: undefined,
  words: {
    ...claude.words,
    startSubagent: (name) => `call the Task tool with subagent_type "${name}"`,
    editingTools: 'an editing tool',
  },
  rivalReviewerFiles: (name) => [`.cursor/agents/${name}.md`],
};
