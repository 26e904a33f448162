import type { Agent } from '../core/agent.ts';
import { claude } from './claude/agent.ts';

export const AGENTS: readonly Agent[] = [claude];

/** Whose words a command uses when no agent called it. */
export const DEFAULT_AGENT: Agent = claude;
