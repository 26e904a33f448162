import { AGENT_TOOLS, COMMAND_TOOLS, WRITING_TOOLS } from './tools.ts';

export const ACTIONS = ['deny', 'ask', 'context', 'rewrite', 'run', 'log'] as const;
export const TOOL_EVENTS = ['PreToolUse', 'PermissionRequest', 'PostToolUse', 'PostToolUseFailure'];
export const STOP_EVENTS = ['Stop', 'SubagentStop'];
export const FILE_PLACEHOLDER = '{file}';
export const MESSAGE_PLACEHOLDER = '{message}';

export type Example = string | Partial<Record<'command' | 'path' | 'content' | 'prompt' | 'tool', string>>;

/** A rule from the config, with its defaults filled in. Each condition is a list, of which one entry must hold. */
export interface Rule {
  name: string;
  action: (typeof ACTIONS)[number];
  message?: string;
  event: string[];
  /** Names in which `*` stands for any run of characters. */
  tool?: string[];
  /** Each command as its words. */
  command?: string[][];
  /** Commands that `command` does not cover after all. */
  except?: string[][];
  branch?: string[];
  path?: string[];
  content?: string[];
  prompt?: string[];
  run?: string[];
  cwd?: string;
  timeoutSeconds: number;
  rewrite?: string;
  updatedInput?: Record<string, unknown>;
  examples?: { match?: Example[]; noMatch?: Example[] };
}

/** Whether the text is the pattern, where `*` is any run of characters. It never backtracks. */
export function fitsWildcard(pattern: string, text: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return text === first;
  let offset = first.length;
  for (const part of parts) {
    offset = text.indexOf(part, offset);
    if (offset === -1) return false;
    offset += part.length;
  }
  return text.startsWith(first) && text.endsWith(last) && offset + last.length <= text.length;
}

/** Whether it needs to know, at a stop, which files the turn changed. */
export function watchesTurn(rule: Rule): boolean {
  return (rule.path !== undefined || takesFiles(rule)) && rule.event.some((event) => STOP_EVENTS.includes(event));
}

export function takesFiles({ run }: Rule): boolean {
  return run?.some((word) => word.includes(FILE_PLACEHOLDER)) ?? false;
}

/** The tools that a rule can match: those that it names, else those that its other conditions imply. */
export function toolsOf(rule: Rule): string[] {
  // Claude Code has renamed the tool that starts a subagent.
  if (rule.tool) return rule.tool.flatMap((tool) => (AGENT_TOOLS.includes(tool) ? AGENT_TOOLS : tool));
  if (rule.command) return COMMAND_TOOLS;
  return rule.path || rule.content || takesFiles(rule) ? WRITING_TOOLS : ['*'];
}

export function coversTool(rule: Rule, tool: string): boolean {
  return toolsOf(rule).some((pattern) => fitsWildcard(pattern, tool));
}

/** A call may go by several tools' names. */
export function coversCall(rule: Rule, { tool, aliases = [] }: { tool: string; aliases?: string[] }): boolean {
  return [tool, ...aliases].some((name) => coversTool(rule, name));
}
