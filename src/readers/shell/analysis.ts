import type { Change } from '../change.ts';

/** Stands, inside a word, for a part that is only known when the command runs. No real argument can hold it. */
export const UNKNOWN = '\0';

export function isKnown(word: string): boolean {
  return !word.includes(UNKNOWN);
}

/** A word as it is shown to people. */
export function shown(word: string): string {
  return word.replaceAll(UNKNOWN, '…');
}

/** Where a program's standard input comes from, or its output goes. Both ends of a pipe have the same `id`. */
export type Stream = { kind: 'pipe'; id: number } | { kind: 'file'; path?: string } | { kind: 'substitution' };

/** One program that a command line runs. `sudo git push` gives two: `sudo` and `git`. */
export interface Run {
  /** The name without its folder or `.exe`. */
  program: string;
  /** After expansion and quote removal. */
  args: string[];
  /** Missing after a `cd` that could not be followed. */
  cwd: string | undefined;
  /** The variables that the command line itself set. */
  variables: ReadonlyMap<string, string>;
  /** What led here, outermost first, such as `npm script ship`. */
  via: string[];
  /** The wrapper, runner or script that started it. */
  startedBy?: Run;
  /** Where on the line the typed command that led here starts. */
  at?: number;
  /** Each is missing where it is the command line's own. */
  streams?: { input?: Stream; output?: Stream };
}

export interface ShellWrite {
  /** Absolute. */
  path: string;
  change: Change;
}

/** Something that will run, but that the analysis could not read as commands. */
export interface BlindSpot {
  /** All that is known of it, for a gate to judge whether it looks like its business. */
  text: string;
  /** Completes "hookctl cannot tell what this runs, because …". */
  why: string;
  /** What it seems to run, where parts of it could be followed as if they were commands. */
  runs?: Run[];
  /** It changes more files than could be listed. */
  hidesWrites?: boolean;
}

export type Dialect = 'bash' | 'powershell';

export interface ShellAnalysis {
  runs: Run[];
  writes: ShellWrite[];
  blindSpots: BlindSpot[];
}
