import type { ProjectFile } from '../project/root.ts';
import type { ShellAnalysis } from '../readers/shell/analysis.ts';

export interface Replacement {
  oldText: string;
  newText: string;
  isEverywhere: boolean;
}

export type Change =
  | { kind: 'content'; text: string }
  | { kind: 'append'; text: string }
  | { kind: 'edits'; edits: Replacement[] }
  /** The file gets the content of another, by `cp` or `mv`. */
  | { kind: 'copy'; from: string }
  /** The result cannot be worked out. `fragment` is text that is known to go in, such as sed's replacement. */
  | { kind: 'unknown'; fragment: string }
  /** The file, or the folder with all in it, goes away. */
  | { kind: 'remove' };

/** A change to one file, whether an editing tool or the shell makes it. */
export interface Write {
  /** Absolute. */
  path: string;
  /** Missing for a file outside the project. */
  file: ProjectFile | undefined;
  change: Change;
}

export interface ToolAction {
  kind: 'tool';
  /** `after` means that the call has been made, so its writes are on disk. */
  phase: 'before' | 'after';
  tool: string;
  input: Record<string, unknown>;
  /** For a tool that runs a command line. */
  command?: ShellAnalysis & { line: string };
  writes: Write[];
}

export type Action =
  | ToolAction
  /** Task notifications arrive as prompts too, but not from a person. */
  | { kind: 'prompt'; text: string; isFromPerson: boolean }
  /** `agent` has no `plugin:` prefix. `run` tells one run of it from another. */
  | { kind: 'agent-launched'; agent: string; run: string; prompt: string }
  /** A foreground run finishes twice, with the same `run`: first without its prompt, then with it. */
  | { kind: 'agent-finished'; agent: string; run: string; reply: string; prompt?: string }
  /** `waitingFor` names the subagents still running. `isRetry` means that a hook already sent the agent back. */
  | { kind: 'stop'; waitingFor: string[]; isRetry: boolean }
  | { kind: 'compaction' }
  | { kind: 'other' };
