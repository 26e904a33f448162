import type { ToolAction } from '../../core/action.ts';

/** The longest that the Bash tool allows, unless the person has changed it. */
const USUAL_MAX_MS = 600_000;

export function withLongCommand({ tool, input }: ToolAction, command: string): ToolAction['input'] | undefined {
  if (tool !== 'Bash') return undefined;
  const longest = Number(process.env.BASH_MAX_TIMEOUT_MS) || USUAL_MAX_MS;
  return { ...input, command, timeout: Math.max(longest, Number(input.timeout) || 0) };
}
