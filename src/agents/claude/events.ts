// What Claude Code 2.1.353 does at each of its hook events. test/agents/claude/host-facts.test.ts holds this to the binary.
import type { RuleEvent } from '../../project/config/rules/events.ts';

export interface EventFacts {
  /** The payload field that a matcher is compared with. Missing where the event takes no matcher. */
  matcherField?: string;
  /** Every value of that field, where the list is closed. */
  matcherValues?: readonly string[];
  /** What a block does. Missing where nothing can be blocked. */
  blocks?: string;
  /**
   * How a hook objects: `permission` is `permissionDecision`, `behavior` is PermissionRequest's `decision` object,
   * `decision` is `"decision": "block"`, `exit` is exit code 2 alone and `failure` is any exit code but 0.
   * Exit code 2 also works for `permission` and `decision`. Without `blocks`, the objection only reaches the model.
   */
  objectsBy?: 'permission' | 'behavior' | 'decision' | 'exit' | 'failure';
  /** `additionalContext` reaches the model. */
  takesContext?: boolean;
  /** Who gets the plain text that a hook prints. Missing where nobody does. */
  plainTextGoesTo?: 'model' | 'person' | 'host';
  /** Handlers of type `prompt` can decide here. */
  takesPrompt?: boolean;
}

const tool = { matcherField: 'tool_name' } as const;
const judged = { objectsBy: 'decision', takesContext: true, takesPrompt: true } as const;
const informing = { takesContext: true, plainTextGoesTo: 'model' } as const;
const compaction = { matcherField: 'trigger', matcherValues: ['manual', 'auto'] } as const;
const team = { objectsBy: 'exit', takesPrompt: true } as const;
const elicitation = { matcherField: 'mcp_server_name', objectsBy: 'exit' } as const;

const FACTS = {
  PreToolUse: { ...tool, ...judged, objectsBy: 'permission', blocks: 'the tool call is denied' },
  PostToolUse: { ...tool, ...judged },
  PostToolUseFailure: { ...tool, ...judged },
  PostToolBatch: { ...judged, blocks: 'the turn ends before the next request' },
  Notification: { matcherField: 'notification_type' },
  UserPromptSubmit: { ...judged, ...informing, blocks: 'the prompt is rejected' },
  UserPromptExpansion: { ...judged, ...informing, matcherField: 'command_name', blocks: 'the command is rejected' },
  SessionStart: {
    ...informing,
    matcherField: 'source',
    matcherValues: ['startup', 'resume', 'clear', 'compact', 'fork'],
  },
  SessionEnd: { matcherField: 'reason', matcherValues: ['clear', 'resume', 'logout', 'prompt_input_exit', 'other'] },
  Stop: { ...judged, blocks: 'the agent is sent back to work' },
  StopFailure: { matcherField: 'error' },
  Interrupt: { matcherField: 'source' },
  SubagentStart: { matcherField: 'agent_type', takesContext: true },
  SubagentStop: { ...judged, matcherField: 'agent_type', blocks: 'the subagent is sent back to work' },
  PreCompact: { ...compaction, objectsBy: 'decision', blocks: 'the compaction is skipped', plainTextGoesTo: 'host' },
  PostCompact: { ...compaction, plainTextGoesTo: 'person' },
  PreModelSwitch: { matcherField: 'to_model', objectsBy: 'permission', blocks: 'the model stays as it is' },
  PostModelSwitch: { ...informing, matcherField: 'to_model' },
  PermissionRequest: { ...tool, objectsBy: 'behavior', blocks: 'the permission is refused' },
  PermissionDenied: tool,
  Setup: { matcherField: 'trigger', matcherValues: ['init', 'maintenance'], takesContext: true },
  TeammateIdle: { ...team, blocks: 'the teammate is sent back to work' },
  TaskCreated: { ...team, blocks: 'the task is not created' },
  TaskCompleted: { ...team, blocks: 'the task stays open' },
  Elicitation: { ...elicitation, blocks: "the server's question is declined" },
  ElicitationResult: { ...elicitation, blocks: 'the answer becomes a refusal' },
  ConfigChange: {
    matcherField: 'source',
    matcherValues: ['user_settings', 'project_settings', 'local_settings', 'policy_settings', 'skills'],
    objectsBy: 'decision',
    blocks: 'the change does not reach the session',
  },
  WorktreeCreate: { objectsBy: 'failure', blocks: 'the worktree is not created', plainTextGoesTo: 'host' },
  WorktreeRemove: { objectsBy: 'failure', blocks: 'the worktree is not removed' },
  InstructionsLoaded: {
    matcherField: 'load_reason',
    matcherValues: ['session_start', 'nested_traversal', 'path_glob_match', 'include', 'compact'],
  },
  CwdChanged: {},
  FileChanged: { matcherField: 'file_path' },
  DirectoryAdded: { matcherField: 'source', matcherValues: ['slash_command', 'register_repo_root'] },
  MessageDisplay: {},
  PreSkillShellCommand: { ...tool, objectsBy: 'permission', blocks: "the skill's command does not run" },
} as const satisfies Record<RuleEvent, EventFacts>;

export type HookEvent = keyof typeof FACTS;

export const EVENT_FACTS: Record<HookEvent, EventFacts> = FACTS;
export const HOOK_EVENTS = Object.keys(FACTS) as HookEvent[];

export function isHookEvent(name: string): name is HookEvent {
  return Object.hasOwn(FACTS, name);
}
