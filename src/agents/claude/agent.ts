import { join } from 'node:path';
import { asRecord, asString } from '../../base/records.ts';
import type { Agent, Envelope, Payload } from '../../core/agent.ts';
import { momentOf, ruleEventOf } from '../../core/moment.ts';
import type { Role } from '../../core/trigger.ts';
import { agentFile, LOCAL_SETTINGS_FILE, userFolder } from './files.ts';
import { withLongCommand } from './long-command.ts';
import { toAction, toolPathOf, withoutPlugin } from './to-action.ts';
import { toOutput } from './to-output.ts';
import { wiring } from './wiring.ts';

const USUAL_EVENTS = { gate: 'PreToolUse', nudge: 'UserPromptSubmit', unlock: 'SubagentStop', reset: 'Stop' };

function readEnvelope(payload: Payload, role: Role): Envelope {
  const usual = role !== 'gate' && payload.tool_name ? 'PostToolUse' : USUAL_EVENTS[role];
  const run = asString(payload.agent_id);
  return {
    moment: momentOf(asString(payload.hook_event_name) ?? usual),
    cwd: asString(payload.cwd),
    sessionId: asString(payload.session_id),
    promptId: asString(payload.prompt_id),
    caller: run ? { run, agent: withoutPlugin(payload.agent_type) } : undefined,
    launchFolder: process.env.CLAUDE_PROJECT_DIR,
    path: toolPathOf(asRecord(payload.tool_input)),
  };
}

/** Its names for events and tools are the ones that rules use, so they need no translating. */
export const claude: Agent = {
  name: 'claude',
  title: 'Claude Code',
  readEnvelope,
  toAction: (moment, payload, project, cwd) => toAction(ruleEventOf(moment), payload, project, cwd),
  toOutput: (moment, decisions) => toOutput(ruleEventOf(moment), decisions),
  words: {
    startSubagent: (name) => `call the Agent tool with subagent_type "${name}"`,
    subagentArgument: (name) => `subagent_type "${name}"`,
    editingTools: 'the Edit or Write tool',
  },
  withLongCommand,
  wiring,
  reviewerFile: agentFile,
  cannotDelegate: async (...subagent) => (await import('./subagents.ts')).cannotDelegate(...subagent),
  otherSettingsFiles: () => [LOCAL_SETTINGS_FILE, join(userFolder(), 'settings.json')],
  touchesHooks: async (...change) => (await import('./settings-change.ts')).touchesHooks(...change),
  switchesHooksOff: ({ program, args }) =>
    program === 'claude' && args.some((arg) => /^disableAllHooks$|"disableAllHooks"/.test(arg)),
};
