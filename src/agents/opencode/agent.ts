import { join } from 'node:path';
import template from '../../../templates/opencode/plugin.js.tpl?raw';
import { normaliseText } from '../../base/encoding.ts';
import type { Agent } from '../../core/agent.ts';
import type { Launch } from '../../core/wiring.ts';
import { ENTRY_FILE } from '../../project/paths.ts';
import { answerOf, printed } from '../shared/answer.ts';
import { commandFor } from '../shared/hooks-file.ts';
import { inHome } from '../shared/own-settings.ts';
import { nativeInput } from '../shared/tools.ts';
import { watchSettings } from '../shared/watch-settings.ts';
import { reading, TOOLS } from './read-payload.ts';

const LONG_TIMEOUT_MS = 600_000;
const DENIED_TO_REVIEWERS = ['edit', 'bash', 'task', 'webfetch'].map((tool) => `  ${tool}: deny\n`).join('');

function plugin(launch: Launch = 'sh'): string {
  const lines = (['gate', 'nudge', 'unlock', 'reset'] as const).map((role) => {
    const words =
      launch === 'sh'
        ? ['sh', '-c', commandFor(role, 'opencode')]
        : ['node', ENTRY_FILE, role, '--hook', '--agent=opencode'];
    return `    ${role}: ${JSON.stringify(words)},\n`;
  });
  return normaliseText(template).replace('{{commands}}', () => `{\n${lines.join('')}  }`);
}

function settingsFiles(): string[] {
  const folders = ['.', '.opencode', join(process.env.XDG_CONFIG_HOME || inHome('.config'), 'opencode')];
  return folders.flatMap((folder) => [join(folder, 'opencode.json'), join(folder, 'opencode.jsonc')]);
}

/** The config can give a reviewer another prompt. */
const changesAgents = watchSettings(/"(prompt":"(\\.|[^"\\])*|disable":true)/);

export const opencode: Agent = {
  name: 'opencode',
  title: 'OpenCode',
  ...reading,
  toOutput(moment, decisions, payload = {}) {
    const { input, ...answer } = answerOf(moment, decisions);
    return printed({ ...answer, input: input && nativeInput(input, payload, TOOLS) });
  },
  limits: { asks: 'never' },
  withLongCommand: ({ input }, command) => ({
    ...input,
    command,
    timeout: Math.max(LONG_TIMEOUT_MS, Number(input.timeout) || 0),
  }),
  words: {
    startSubagent: (name) => `call the task tool with subagent_type "${name}"`,
    subagentArgument: (name) => `the task tool with subagent_type "${name}"`,
    editingTools: 'the edit, write or apply_patch tool',
  },
  wiring: { file: '.opencode/plugins/hookctl.js', plugin, desired: () => [], findOwn: () => [], fulfils: () => true },
  reviewerFile: (name) => `.opencode/agents/${name}.md`,
  rivalReviewerFiles: (name) => [`.opencode/agent/${name}.md`],
  otherSettingsFiles: settingsFiles,
  touchesHooks: async (write, holdsWiring, command) => holdsWiring || changesAgents(write, false, command),
  switchesHooksOff: ({ program, args, variables }) =>
    /^opencode(-ai)?$/.test(program) &&
    (args.includes('--pure') || variables.has('OPENCODE_PURE') || variables.has('OPENCODE_DISABLE_PROJECT_CONFIG')),
  setup: {
    renderReviewer: ({ description, instructions }) =>
      `---\ndescription: ${JSON.stringify(description)}\nmode: subagent\npermission:\n${DENIED_TO_REVIEWERS}---\n\n${instructions}\n`,
    firstStep: 'Start or restart OpenCode in this project.',
    stepsLeft: () => [],
    disablingFiles: () => [],
    shellCall: (command) => ({ tool: 'bash', args: { command } }),
  },
};
