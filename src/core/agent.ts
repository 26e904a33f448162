import type { Project } from '../project/root.ts';
import type { Run } from '../readers/shell/analysis.ts';
import type { Action, ToolAction, Write } from './action.ts';
import type { AgentSetup } from './agent-setup.ts';
import type { Decision } from './decision.ts';
import type { Moment } from './moment.ts';
import type { Role } from './trigger.ts';
import type { Wiring } from './wiring.ts';

export type Payload = Record<string, unknown>;

/** The subagent that makes a call. */
export interface Caller {
  run: string;
  agent: string;
}

/** What must be known of a call to find its project, before the rest is read. */
export interface Envelope {
  moment: Moment;
  cwd?: string;
  sessionId?: string;
  /** The same for a prompt and for a remark that the person types while the agent works on it. */
  promptId?: string;
  caller?: Caller;
  /** The folder that the agent was started in. */
  launchFolder?: string;
  /** The file that a tool call names, as it is written. */
  path?: string;
}

/** The parts of a message that differ from agent to agent. */
export interface Words {
  /** An instruction that starts in lower case, such as `call the Agent tool with subagent_type "x"`. */
  startSubagent(name: string): string;
  /** How that call names the subagent. */
  subagentArgument(name: string): string;
  /** Completes "make it with …". */
  editingTools: string;
}

/** What a client cannot do. The dispatcher makes up for it. */
export interface Limits {
  /** When it puts a gate's question to the person. Left out, it always does, or says why it cannot. */
  asks?: 'never' | 'at-a-terminal';
  cannotRewrite?: boolean;
  takesNoContextAt?: Moment[];
  /** A hook may never learn what a subagent was asked. */
  hidesSubagentPrompts?: boolean;
}

/** All that is particular to one coding agent. */
export interface Agent {
  name: string;
  title: string;
  readEnvelope(payload: Payload, role: Role): Envelope;
  /** Throws a `UserError` for a call that it cannot read. */
  toAction(moment: Moment, payload: Payload, project: Project, cwd: string): Promise<Action>;
  /** What to print. Empty when there is nothing to say. */
  toOutput(moment: Moment, decisions: Decision[], payload?: Payload): string;
  limits?: Limits;
  /** A call's input with another command line, given all the time that the tool allows. Nothing if it cannot be. */
  withLongCommand?(action: ToolAction, line: string): ToolAction['input'] | undefined;
  words: Words;
  wiring: Wiring;
  /** Where a subagent is defined, relative to the project root. */
  reviewerFile(name: string): string;
  /** Other files that would define a subagent of that name. */
  rivalReviewerFiles?(name: string): string[];
  /** Whether this subagent is known to have no way to start another. */
  cannotDelegate?(name: string, project: Project): Promise<boolean>;
  /** Settings files, beside the wiring's, that can switch hooks off. Absolute, or relative to the project root. */
  otherSettingsFiles(): string[];
  /** Whether a write to a settings file bears on hookctl. `command` is the shell command that makes it, if one does. */
  touchesHooks(write: Write, holdsWiring: boolean, command: ToolAction['command']): Promise<boolean>;
  /** Whether this starts the agent itself, or sets it up, with its hooks off. */
  switchesHooksOff(run: Run): boolean;
  /** Missing for Claude Code, whose settings `init` and `doctor` know in depth, and for an agent that `init` cannot name. */
  setup?: AgentSetup;
}

/** What is known of an agent without loading its adapter. */
export interface AgentEntry {
  name: string;
  /** Fits each path and program that could bear on its hooks. */
  mark: RegExp;
  /** Files and folders that show that a team uses it. */
  signs: string[];
  /** Is set in the shell that it runs commands in. */
  shellVariable?: string;
  load(): Promise<Agent>;
}
