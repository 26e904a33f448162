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
}

export interface ToolAction {
  kind: 'tool';
  /** `after` means that the call has been made, so its writes are on disk. */
  phase: 'before' | 'after';
  /** As a rule would name it. */
  tool: string;
  input: Record<string, unknown>;
  /** For a tool that runs a command line. */
  command?: ShellAnalysis & { line: string; dialect: Dialect };
  writes: Write[];
  /** For a tool that shows the agent a file, or lines that it finds in a folder. */
  shows?: Showing;
}

export type Action =
  | ToolAction
  /** Task notifications arrive as prompts too, but not from a person. `runs` are those that one tells of, if it says. */
  | { kind: 'prompt'; text: string; isFromPerson: boolean; runs?: string[] }
  /** `agent` has no `plugin:` prefix. `run` tells one run of it from another. */
  | { kind: 'agent-launched'; agent: string; run: string; prompt: string }
  /** A foreground run finishes twice, with the same `run`: first without its prompt, then with it. */
  | { kind: 'agent-finished'; agent: string; run: string; reply: string; prompt?: string }
  /** `waitingFor` names the subagents still running. `isRetry` means that a hook already sent the agent back. */
  | { kind: 'stop'; waitingFor: string[]; isRetry: boolean }
  | { kind: 'compaction' }
  /** The agent wants the person's attention. */
  | { kind: 'notice'; message: string }
  | { kind: 'other' };
