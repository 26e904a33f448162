// From VS Code's documentation alone. It loads Claude Code's wiring and reviewers, and calls each hook for every tool.
import { asArray, asRecord, asString } from '../../base/records.ts';
import type { Agent, Payload } from '../../core/agent.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { claude } from '../claude/agent.ts';
import { answerOf, blocking, permission, printed, specific } from '../shared/answer.ts';
import { readTranslated } from '../shared/read-translated.ts';
import { mcpNames, PATCH, renamed, translateCall, type ToolTable } from '../shared/tools.ts';
import { watchSettings } from '../shared/watch-settings.ts';

const FILE = { filePath: 'file_path', oldString: 'old_string', newString: 'new_string' };
const SHELL: ToolTable[string] = [process.platform === 'win32' ? 'PowerShell' : 'Bash'];
const TOOLS: ToolTable = {
  run_in_terminal: SHELL,
  runTerminalCommand: SHELL,
  create_file: ['Write', FILE],
  createFile: ['Write', { ...FILE, path: 'file_path' }],
  replace_string_in_file: ['Edit', FILE],
  insert_edit_into_file: ['Edit', { ...FILE, code: 'new_source' }],
  edit_notebook_file: ['NotebookEdit', { ...FILE, newCode: 'new_source' }],
  multi_replace_string_in_file: [PATCH],
  editFiles: [PATCH, { files: 'paths' }],
  apply_patch: [PATCH, { input: 'patch' }],
  read_file: ['Read', FILE],
  grep_search: ['Grep', { includePattern: 'glob', query: 'pattern' }],
  fetch_webpage: ['WebFetch'],
  runSubagent: ['Agent', { agentName: 'subagent_type' }],
};

const asMcp = (tool: string): string[] => (tool.startsWith('mcp_') ? mcpNames(tool.slice('mcp_'.length), '_') : []);

function translate(payload: Payload): Payload {
  const call = translateCall(payload, TOOLS, asMcp);
  const input = asRecord(call.tool_input);
  if (input.replacements) input.edits = asArray(input.replacements).map((edit) => renamed(edit, FILE));
  const event = payload.hook_event_name ?? payload.hookEventName;
  // A subagent's reply comes with the end of the call that started it, not with its stop.
  const isMute = event === 'SubagentStop' && payload.last_assistant_message === undefined;
  return {
    ...payload,
    ...call,
    hook_event_name: isMute ? 'SubagentEnd' : event,
    session_id: payload.session_id ?? payload.sessionId,
  };
}

const toOutput: Agent['toOutput'] = (moment, decisions) => {
  const answer = answerOf(moment, decisions);
  const { refusal, context: additionalContext, message: systemMessage } = answer;
  const objection = moment === 'before-tool' ? permission(answer) : blocking(refusal);
  const fields = specific(ruleEventOf(moment), { ...objection, additionalContext });
  return printed({ systemMessage, ...(moment !== 'before-tool' && objection), ...fields });
};

export const vscode: Agent = {
  ...claude,
  name: 'vscode',
  title: 'VS Code',
  ...readTranslated({ translate, launchFolder: ({ cwd }) => asString(cwd) }),
  toOutput,
  limits: { cannotRewrite: true },
  withLongCommand: undefined,
  words: {
    startSubagent: (name) => `call the runSubagent tool with agentName "${name}"`,
    subagentArgument: (name) => `runSubagent with agentName "${name}"`,
    editingTools: 'the replace_string_in_file or create_file tool',
  },
  otherSettingsFiles: () => [...claude.otherSettingsFiles(), '.vscode/settings.json'],
  touchesHooks: watchSettings(/"chat\.(use(Claude)?Hooks":\w+|hookFilesLocations":\{[^}]*)/),
};
