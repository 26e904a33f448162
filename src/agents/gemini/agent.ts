import { asRecord } from '../../base/records.ts';
import type { Agent } from '../../core/agent.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { ENTRY_FILE } from '../../project/paths.ts';
import { answerOf, printed, specific } from '../shared/answer.ts';
import { hooksFileWiring, type HooksFile } from '../shared/hooks-file.ts';
import { nativeInput } from '../shared/tools.ts';
import { watchSettings } from '../shared/watch-settings.ts';
import { BRIEFING, EVENTS, reading, TOOLS } from './read-payload.ts';
import { geminiSetup, reviewerFile, SETTINGS_FILE, userFile } from './setup.ts';

const eventFor: HooksFile['eventFor'] = (moment) => {
  if (moment === 'subagent-start') return { event: 'BeforeTool', tools: ['subagent'] };
  const ruleEvent = ruleEventOf(moment === 'tool-failed' ? 'after-tool' : moment);
  const event = Object.keys(EVENTS).find((name) => EVENTS[name] === ruleEvent);
  return event ? { event } : undefined;
};

const wiring = hooksFileWiring({
  agent: 'gemini',
  file: SETTINGS_FILE,
  allowsComments: true,
  tools: TOOLS,
  mcp: 'mcp_*',
  eventFor,
  entry: ENTRY_FILE,
  timeoutUnitsPerSecond: 1000,
  // Without a name, the person is shown the whole command while it runs.
  keysFor: (role) => ({ name: `hookctl-${role}` }),
});

const toOutput: Agent['toOutput'] = (moment, decisions, payload = {}) => {
  const { refusal, context, message, input } = answerOf(moment, decisions);
  const given = asRecord(payload.tool_input);
  const briefed = context && { ...given, prompt: `${String(given.prompt)}${BRIEFING}${context}` };
  const fields =
    moment === 'subagent-start'
      ? { tool_input: briefed }
      : {
          additionalContext: moment === 'before-tool' ? undefined : context,
          tool_input: input && nativeInput(input, payload, TOOLS),
        };
  const denial = refusal ? { decision: 'deny', reason: refusal } : {};
  return printed({ systemMessage: message, ...denial, ...specific(payload.hook_event_name, fields) });
};

export const gemini: Agent = {
  name: 'gemini',
  title: 'Gemini CLI',
  ...reading,
  toOutput,
  // A question ends a headless run, and no payload says whether the run is one.
  limits: { asks: 'never', takesNoContextAt: ['before-tool'] },
  withLongCommand: ({ input }, command) => ({ ...input, command }),
  words: {
    startSubagent: (name) => `call the invoke_agent tool with agent_name "${name}"`,
    subagentArgument: (name) => `invoke_agent with agent_name "${name}"`,
    editingTools: 'the replace or write_file tool',
  },
  wiring,
  reviewerFile,
  otherSettingsFiles: () => [userFile('settings.json'), userFile('trustedFolders.json'), '.gemini/.env'],
  touchesHooks: watchSettings(
    /"(hooksConfig|folderTrust|overrides)":\{[^}]*|"enable(Hooks|Agents)":\w+|"[^"]*":"(DO_NOT_)?TRUST\w*"/,
    wiring,
  ),
  switchesHooksOff: ({ program, args }) => program === 'gemini' && /^hooks? disable/.test(args.join(' ')),
  setup: geminiSetup,
};
