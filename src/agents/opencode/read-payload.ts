// The plugin in templates/opencode names the events as rules do, and passes OpenCode's tools on as they are.
import { asRecord, asString } from '../../base/records.ts';
import type { Payload } from '../../core/agent.ts';
import { readTranslated, within } from '../shared/read-translated.ts';
import { mcpNames, PATCH, translateCall, type ToolTable } from '../shared/tools.ts';

const FILE = { filePath: 'file_path', oldString: 'old_string', newString: 'new_string', replaceAll: 'replace_all' };

export const TOOLS: ToolTable = {
  bash: ['Bash'],
  write: ['Write', FILE],
  edit: ['Edit', FILE],
  apply_patch: [PATCH, { patchText: 'patch' }],
  read: ['Read', FILE],
  grep: ['Grep', { include: 'glob' }],
  glob: ['Glob'],
  webfetch: ['WebFetch'],
  websearch: ['WebSearch'],
  todowrite: ['TodoWrite'],
  skill: ['Skill'],
  task: ['Agent'],
  plan_enter: ['EnterPlanMode'],
  plan_exit: ['ExitPlanMode'],
};

function translate(payload: Payload): Payload {
  const call: Payload = { ...payload, ...translateCall(payload, TOOLS, (tool) => mcpNames(tool, '_')) };
  const { exit, run, output } = asRecord(payload.tool_response);
  const text = asString(output) ?? '';
  if (call.tool_name === 'Bash') call.cwd = within(payload.cwd, asRecord(call.tool_input).workdir);
  if (typeof exit === 'number' && exit !== 0) call.hook_event_name = 'PostToolUseFailure';
  return {
    ...call,
    tool_response: { agentId: run, content: /<task_result>([^]*)<\/task_result>/.exec(text)?.[1] ?? text },
  };
}

export const reading = readTranslated({ translate, launchFolder: ({ cwd }) => asString(cwd) });
