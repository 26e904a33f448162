/** When a hook runs, in words that no agent owns. Only rules use the rarer ones, under the config's name for them. */
export type Moment = (typeof RULE_EVENT_MOMENTS)[keyof typeof RULE_EVENT_MOMENTS] | `other:${string}`;

const RULE_EVENT_MOMENTS = {
  PreToolUse: 'before-tool',
  PermissionRequest: 'permission',
  PostToolUse: 'after-tool',
  PostToolUseFailure: 'tool-failed',
  UserPromptSubmit: 'prompt',
  SessionStart: 'session-start',
  SubagentStart: 'subagent-start',
  SubagentStop: 'subagent-stop',
  Stop: 'stop',
} as const;

const PAIRS = Object.entries(RULE_EVENT_MOMENTS);

/** The moment that a rule's `event` stands for. */
export function momentOf(ruleEvent: string): Moment {
  return PAIRS.find(([name]) => name === ruleEvent)?.[1] ?? `other:${ruleEvent}`;
}

export function ruleEventOf(moment: Moment): string {
  return PAIRS.find(([, each]) => each === moment)?.[0] ?? moment.slice('other:'.length);
}
