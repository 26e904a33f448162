import { join } from 'node:path';
import { asArray } from '../../base/records.ts';
import type { Agent } from '../../core/agent.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { ancestors } from '../../project/root.ts';
import { claude } from '../claude/agent.ts';
import { answerOf, blocking, permission, printed, specific } from '../shared/answer.ts';
import { inHome, readJson } from '../shared/own-settings.ts';
import { nativeInput } from '../shared/tools.ts';
import { watchSettings } from '../shared/watch-settings.ts';
import { reading, TOOLS } from './read-payload.ts';

const LONG_WAIT_SECONDS = 600;
const PROJECT_SETTINGS = ['.github/copilot/settings.json', '.github/copilot/settings.local.json'];
const TRUST = 'Start Copilot CLI here and trust this folder: until then it runs no hook, and says nothing of it.';

const userFiles = (): string[] =>
  ['settings.json', 'config.json'].map((name) => join(process.env.COPILOT_HOME || inHome('.copilot'), name));

const toOutput: Agent['toOutput'] = (moment, decisions, payload = {}) => {
  const answer = answerOf(moment, decisions);
  const { refusal, context: additionalContext, message: systemMessage, input } = answer;
  if (moment !== 'before-tool') return printed({ systemMessage, additionalContext, ...blocking(refusal) });
  const updatedInput = input && nativeInput(input, payload, TOOLS);
  return printed({
    systemMessage,
    ...specific(ruleEventOf(moment), { ...permission(answer), additionalContext, updatedInput }),
  });
};

function isTrusted(root: string): boolean {
  const trusted = userFiles().flatMap((path) => asArray(readJson(path).trustedFolders));
  return ancestors(root).some((folder) => trusted.includes(folder));
}

/** It reads Claude Code's wiring and reviewers. Wiring of its own would make each hook run twice. */
export const copilot: Agent = {
  name: 'copilot',
  title: 'Copilot CLI',
  ...reading,
  toOutput,
  limits: { asks: 'at-a-terminal' },
  withLongCommand: ({ input }, command) => ({ ...input, command, initial_wait: LONG_WAIT_SECONDS }),
  words: {
    startSubagent: (name) => `call the task tool with agent_type "${name}"`,
    subagentArgument: (name) => `the task tool with agent_type "${name}"`,
    editingTools: 'the edit, create or apply_patch tool',
  },
  wiring: claude.wiring,
  reviewerFile: claude.reviewerFile,
  rivalReviewerFiles: (name) => [`.github/agents/${name}.md`, `.github/agents/${name}.agent.md`],
  cannotDelegate: claude.cannotDelegate,
  otherSettingsFiles: () => [...claude.otherSettingsFiles(), ...PROJECT_SETTINGS, ...userFiles()],
  touchesHooks: watchSettings(/"disableAllHooks":true|"(disabledHooks|trustedFolders)":\[[^\]]*/),
  switchesHooksOff: ({ program, args }) => program === 'copilot' && args.some((arg) => arg.includes('disableAllHooks')),
  setup: {
    firstStep: TRUST,
    stepsLeft: (root) => (isTrusted(root) ? [] : [TRUST]),
    disablingFiles: (root) =>
      [...PROJECT_SETTINGS.map((name) => join(root, name)), ...userFiles()].filter(
        (path) => readJson(path).disableAllHooks === true,
      ),
    shellCall: (command, cwd) => ({
      hook_event_name: 'PreToolUse',
      timestamp: new Date().toISOString(),
      cwd,
      tool_name: 'Bash',
      tool_input: { command },
    }),
  },
};
