import type { Rule } from './rule.ts';
import { splitWords } from './split-words.ts';
import type { WrittenRule } from './written-rule.ts';

const DEFAULT_TIMEOUT_SECONDS = 60;

export function listOf(value: string | string[] | undefined): string[] | undefined {
  return typeof value === 'string' ? [value] : value;
}

/** Takes names as people know them from matchers and permissions too: `Edit|Write`, `mcp__db__.*`, `mcp__db`. */
function toolNames(written: string): string[] {
  return written
    .split(/[|,]/)
    .map((tool) => tool.trim().replaceAll('.*', '*'))
    .map((tool) => (/^mcp__(?!.*__)[^*]+$/.test(tool) ? `${tool}__*` : tool));
}

function usualEvent({ prompt, action }: WrittenRule): string {
  if (prompt) return 'UserPromptSubmit';
  return action === 'run' ? 'PostToolUse' : 'PreToolUse';
}

export function normaliseRule(written: WrittenRule): Rule {
  const { event, tool, command, path, content, prompt, run, timeoutSeconds } = written;
  return {
    ...written,
    event: listOf(event) ?? [usualEvent(written)],
    tool: listOf(tool)?.flatMap(toolNames),
    command: listOf(command)?.map(splitWords),
    path: listOf(path),
    content: listOf(content),
    prompt: listOf(prompt),
    run: typeof run === 'string' ? splitWords(run) : run,
    timeoutSeconds: timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
  };
}
