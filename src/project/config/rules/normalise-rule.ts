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

/** An exception that does not start with a program of the rule's gives only the further words. */
function exceptions(words: string[], commands: string[][] = []): string[][] {
  const programs = commands.flatMap(([program = '']) => program.split('|'));
  const isWhole = words[0]?.split('|').some((word) => programs.includes(word));
  return isWhole ? [words] : commands.map((command) => [...command, ...words]);
}

function usualEvent({ prompt, action }: WrittenRule): string {
  if (prompt) return 'UserPromptSubmit';
  return action === 'run' ? 'PostToolUse' : 'PreToolUse';
}

export function normaliseRule(written: WrittenRule): Rule {
  const { event, tool, command, except, branch, path, content, prompt, run, timeoutSeconds } = written;
  const commands = listOf(command)?.map(splitWords);
  return {
    ...written,
    event: listOf(event) ?? [usualEvent(written)],
    tool: listOf(tool)?.flatMap(toolNames),
    command: commands,
    except: listOf(except)?.flatMap((text) => exceptions(splitWords(text), commands)),
    branch: listOf(branch),
    path: listOf(path),
    content: listOf(content),
    prompt: listOf(prompt),
    run: typeof run === 'string' ? splitWords(run) : run,
    timeoutSeconds: timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
  };
}
