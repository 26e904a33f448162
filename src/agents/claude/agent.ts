import { join } from 'node:path';
import type { Agent } from '../../core/agent.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { agentFile, LOCAL_SETTINGS_FILE, userFolder } from './files.ts';
import { withLongCommand } from './long-command.ts';
import { readEnvelope } from './read-envelope.ts';
import { toAction } from './to-action.ts';
import { toOutput } from './to-output.ts';
import { wiring } from './wiring.ts';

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
