import type { ProjectFile } from '../project/root.ts';
import type { Dialect, ShellAnalysis } from '../readers/shell/analysis.ts';
import type { Change } from '../readers/change.ts';

/** A change to one file, whether an editing tool or the shell makes it. */
export interface Write {
  /** Absolute. */
  path: string;
  /** Missing for a file outside the project. */
  file: ProjectFile | undefined;
  change: Change;
}

export interface Showing {
  /** Absolute. */
  path: string;
  /** For a search: the file names that it is narrowed to. */
  glob?: string;
  /** Further files, or globs of them, that the call names. Absolute. */
  others?: string[];
}

/** What a finished call did to a background command or a subagent. `run` may be the name that one was given. */
export type TaskChange =
  { kind: 'started' | 'stopped'; run: string } | { kind: 'messaged'; run: string; text: string; isQueued: boolean };

export interface ToolAction {
  kind: 'tool';
  /** `after` means that the call has been made, so its writes are on disk. */
  phase: 'before' | 'after';
  /** As a rule would name it. */
  tool: string;
  /** Other names that a rule may know it by. A patch that adds one file and changes another is a Write and an Edit. */
  aliases?: string[];
  input: Record<string, unknown>;
  /** For a tool that runs a command line. */
  command?: ShellAnalysis & { line: string; dialect: Dialect };
  writes: Write[];
  /** For a tool that shows the agent a file, or lines that it finds in a folder. */
  shows?: Showing;
  /** The call's writes that land in another set-up project, which judges them. */
  writesElsewhere?: Write[];
  /** The call returns at once, and its command goes on. */
  isInBackground?: boolean;
  task?: TaskChange;
}

/** Task notifications arrive as prompts too, but not from a person. `runs` are those that one tells of, if it says. */
export interface PromptAction {
  kind: 'prompt';
  text: string;
  isFromPerson: boolean;
  runs?: string[];
}

/** `agent` has no `plugin:` prefix. `run` tells one run of it from another, and `name` is what its launch called it. */
export type SubagentNews = { agent: string; run: string; name?: string } &
  /** A queued prompt waits until the subagent has answered the one before. */
  (
    | { kind: 'agent-launched'; prompt: string; isQueued?: boolean }
    /** A foreground run finishes twice: first without its prompt, then with it. */
    | { kind: 'agent-finished'; reply: string; prompt?: string }
  );

export interface BackgroundTask {
  run: string;
  agent?: string;
  command?: string;
  /** Stands for a named subagent that is listed, under another id, whether it is at work or idle. */
  isStandby?: boolean;
}

export interface StopAction {
  kind: 'stop';
  /** Missing for an agent that does not say what still runs. The subagents that have not finished count instead. */
  waitingFor?: BackgroundTask[];
  /** A hook has already sent the agent back. */
  isRetry: boolean;
}

export type Action =
  | ToolAction
  | PromptAction
  | SubagentNews
  | StopAction
  | { kind: 'compaction' }
  /** The agent wants the person's attention. */
  | { kind: 'notice'; message: string }
  /** The conversation goes on in a new process, without the tasks of the old. */
  | { kind: 'restart' }
  | { kind: 'other' };
