import { join } from 'node:path';
import { readBytes } from '../../base/encoding.ts';
import { asArray, asRecord } from '../../base/records.ts';
import type { AgentSetup } from '../../core/agent-setup.ts';
import { ancestors } from '../../project/root.ts';
import { inHome, readJson } from '../shared/own-settings.ts';

export const SETTINGS_FILE = '.gemini/settings.json';

export const userFile = (name: string): string => join(process.env.GEMINI_CLI_HOME || inHome(), '.gemini', name);
export const reviewerFile = (name: string): string => `.gemini/agents/${name}.md`;

function isTrusted(root: string): boolean {
  const rules = Object.entries(readJson(userFile('trustedFolders.json')));
  const ruleAt = (folder: string): unknown =>
    rules.find(([path, rule]) => (rule === 'TRUST_PARENT' ? join(path, '..') : path) === folder)?.[1];
  return String(ancestors(root).map(ruleAt).find(Boolean)).startsWith('TRUST_');
}

async function stepsLeft(root: string, reviewers: string[]): Promise<string[]> {
  const { createHash } = await import('node:crypto');
  const known = asRecord(readJson(userFile('acknowledgments/agents.json'))[root]);
  const hashOf = (name: string): string =>
    createHash('sha256')
      .update(readBytes(join(root, reviewerFile(name))) ?? '')
      .digest('hex');
  const unknown = reviewers.filter((name) => known[name] !== hashOf(name));
  return [
    ...(isTrusted(root) ? [] : ['Start Gemini CLI here and trust this folder: until then it runs no hook.']),
    ...(unknown.length > 0
      ? [`Choose "Acknowledge and Enable" in Gemini CLI for ${unknown.join(', ')}: until then no review can start.`]
      : []),
    `Start Gemini CLI in ${root} itself: in a subfolder it loads no hooks.`,
  ];
}

function switchesOff(path: string): boolean {
  const { enabled, disabled } = asRecord(readJson(path).hooksConfig);
  return enabled === false || asArray(disabled).some((name) => String(name).includes('hookctl'));
}

export const geminiSetup: AgentSetup = {
  renderReviewer: ({ name, description, instructions }) =>
    `---\nname: ${name}\ndescription: ${JSON.stringify(description)}\ntools:\n  - read_file\n  - glob\n  - grep_search\n---\n\n${instructions}\n`,
  firstStep: 'Start Gemini CLI in this folder, trust it, and choose "Acknowledge and Enable" for the reviewers.',
  stepsLeft,
  disablingFiles: (root) => [join(root, SETTINGS_FILE), userFile('settings.json')].filter(switchesOff),
  shellCall: (command, cwd) => ({
    hook_event_name: 'BeforeTool',
    cwd,
    tool_name: 'run_shell_command',
    tool_input: { command },
  }),
};
