import { join, resolve } from 'node:path';
import { homeFolder } from '../../project/state/folders.ts';

export const SETTINGS_FILE = '.claude/settings.json';
export const LOCAL_SETTINGS_FILE = '.claude/settings.local.json';

export function agentFile(name: string): string {
  return `.claude/agents/${name}.md`;
}

/** Where Claude Code keeps the user's own settings, agents and hooks. */
export function userFolder(): string {
  return resolve(process.env.CLAUDE_CONFIG_DIR || join(homeFolder(), '.claude'));
}
