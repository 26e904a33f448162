import type { Agent, AgentEntry } from '../core/agent.ts';
import type { Config } from '../project/config/schema.ts';
import { claude } from './claude/agent.ts';

/** Only the first is loaded with every call. */
export const AGENTS: readonly AgentEntry[] = [
  { name: 'claude', mark: /^/, signs: [], load: async () => claude },
  {
    name: 'codex',
    mark: /codex|config\.toml$/i,
    signs: ['.codex', 'AGENTS.md'],
    shellVariable: 'CODEX_THREAD_ID',
    load: async () => (await import('./codex/agent.ts')).codex,
  },
  {
    name: 'copilot',
    mark: /copilot|\.github[\\/]agents/i,
    signs: [
      '.github/copilot-instructions.md',
      '.github/copilot',
      '.github/instructions',
      '.github/agents',
      '.github/hooks',
    ],
    shellVariable: 'COPILOT_CLI',
    load: async () => (await import('./copilot/agent.ts')).copilot,
  },
  {
    name: 'gemini',
    mark: /gemini/i,
    signs: ['.gemini', 'GEMINI.md', '.geminiignore'],
    shellVariable: 'GEMINI_CLI',
    load: async () => (await import('./gemini/agent.ts')).gemini,
  },
  {
    name: 'opencode',
    mark: /opencode/i,
    signs: ['.opencode', 'opencode.json', 'opencode.jsonc'],
    shellVariable: 'OPENCODE',
    load: async () => (await import('./opencode/agent.ts')).opencode,
  },
  { name: 'cursor', mark: /\.cursor/i, signs: [], load: async () => (await import('./cursor/agent.ts')).cursor },
  { name: 'vscode', mark: /\.vscode/i, signs: [], load: async () => (await import('./vscode/agent.ts')).vscode },
];

/** Whose words a command uses when no agent called it. */
export const DEFAULT_AGENT: Agent = claude;

export const findAgent = (name: string): Promise<Agent> | undefined =>
  AGENTS.find((entry) => entry.name === name)?.load();

/** The agents that the project wires, or with no config, all. */
export function loadAgents(config?: Pick<Config, 'agents'>): Promise<Agent[]> {
  const entries = AGENTS.filter(({ name }) => config?.agents.some((each) => each === name) ?? true);
  return Promise.all(entries.map((entry) => entry.load()));
}
