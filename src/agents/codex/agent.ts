import { join } from 'node:path';
import type { Agent } from '../../core/agent.ts';
import { ruleEventOf, type Moment } from '../../core/moment.ts';
import { ENTRY_FILE } from '../../project/paths.ts';
import { answerOf, blocking, permission, printed, specific } from '../shared/answer.ts';
import { hooksFileWiring } from '../shared/hooks-file.ts';
import { inHome } from '../shared/own-settings.ts';
import { watchSettings } from '../shared/watch-settings.ts';
import { reading, TOOLS } from './read-payload.ts';
import { codexSetup } from './setup.ts';

const EVENTS =
  /^(Session(Start|End)|UserPromptSubmit|(Pre|Post)(ToolUse|Compact)|Subagent(Start|Stop)|Stop|PermissionRequest|Interrupt)$/;
const TAKES_CONTEXT: Moment[] = ['session-start', 'prompt', 'after-tool', 'subagent-start'];

const userFile = (name: string): string => join(process.env.CODEX_HOME || inHome('.codex'), name);

const wiring = hooksFileWiring({
  agent: 'codex',
  file: '.codex/hooks.json',
  tools: TOOLS,
  mcp: 'mcp__*',
  eventFor: (moment) => (EVENTS.test(ruleEventOf(moment)) ? { event: ruleEventOf(moment) } : undefined),
  entry: `"$(git rev-parse --show-toplevel)/${ENTRY_FILE}"`,
  timeoutUnitsPerSecond: 1,
  keysFor: (role) => (role === 'gate' ? { onFailure: 'block' } : {}),
});

/** Codex drops an answer that has a key which it does not know at that event. */
const toOutput: Agent['toOutput'] = (moment, decisions) => {
  const answer = answerOf(moment, decisions);
  const { refusal, context: additionalContext, message: systemMessage } = answer;
  const say = (fields: Record<string, unknown>, more = {}): string =>
    printed({ systemMessage, ...more, ...specific(ruleEventOf(moment), fields) });
  if (moment === 'before-tool') return say({ ...permission(answer), additionalContext });
  if (moment === 'permission') return say({ decision: refusal && { behavior: 'deny', message: refusal } });
  return say(TAKES_CONTEXT.includes(moment) ? { additionalContext } : {}, blocking(refusal));
};

export const codex: Agent = {
  name: 'codex',
  title: 'Codex CLI',
  ...reading,
  toOutput,
  // It takes a new input only together with "allow".
  limits: { asks: 'never', cannotRewrite: true, hidesSubagentPrompts: true },
  words: {
    startSubagent: (name) => `call the spawn_agent tool with agent_type "${name}" (not as a fork of this conversation)`,
    subagentArgument: (name) => `spawn_agent with agent_type "${name}"`,
    editingTools: 'the apply_patch tool',
  },
  wiring,
  reviewerFile: (name) => `.codex/agents/${name}.toml`,
  otherSettingsFiles: () => [userFile('hooks.json'), '.codex/config.toml', userFile('config.toml')],
  touchesHooks: watchSettings(
    /hooks(_only)?=(true|false)|\[hooks\.state[^[]*|trust_level="\w+"|config_file="[^"]*"/,
    wiring,
  ),
  switchesHooksOff: ({ program, args }) =>
    program === 'codex' &&
    /\bdisable[ =](codex_)?hooks\b|hooks ?= ?false|hooks\.state|--ignore-user-config/.test(args.join(' ')),
  setup: codexSetup(wiring, () => userFile('config.toml')),
};
