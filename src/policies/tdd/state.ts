import { existsSync } from 'node:fs';
import type { StateFile } from '../../project/state/store.ts';
import type { Resumable } from '../../core/turn/follow-turn.ts';

/** A test with no record is IDLE. */
export type Phase = 'RED' | 'GREEN' | 'BLOCKED';

/** The project's code that a test reaches. Paths are absolute. */
export interface Reach {
  files: string[];
  /** Packages that count as reached whole. */
  packages: string[];
}

export interface TestRecord {
  /** Absolute, so that each worktree has its own. */
  path: string;
  phase: Phase;
  /** When the run began, so that a slow run cannot overwrite a later one. */
  startedAt: number;
  /** A change to the code, not to the test, turned it green. */
  isProven?: boolean;
  /** Why it is BLOCKED, and the way out. */
  cause?: string;
  /** Kept while it is RED or proven. */
  reach?: Reach;
  /** The new files that it has opened, which nothing may import yet. */
  created?: string[];
}

interface Results {
  tests: TestRecord[];
  /** The folders where the agent has run the whole suite in this turn. */
  suitesRun: string[];
}

/** Why an edit needed no test: it adds no behaviour, or it is to a Rust file's own tests. */
export type Excuse = 'harmless' | 'inline-tests';

export type TddState = Results &
  Resumable<Results> & {
    /** By file, from the gate until after the call, when the earlier text is gone. */
    excuses?: Record<string, Excuse>;
  };

export const TDD_STATE: StateFile<TddState> = {
  name: 'tdd',
  scope: 'session',
  empty: () => ({ tests: [], suitesRun: [] }),
};

/** One hook call runs at most this many test files, which bounds its time. */
export const MAX_RUNS = 4;
/** A gate that runs out of time lets the call through, so its own run is capped whatever the config says. */
export const MAX_GATE_RUN_SECONDS = 30;

/** The tests that have a result and still exist. */
export function liveTests({ tests }: TddState): TestRecord[] {
  return tests.filter(({ path }) => existsSync(path));
}

/** Why a test is run: it was written, its code was, or the agent asked. */
export type Occasion = 'test' | 'code' | 'request';

export interface TestRun {
  record: TestRecord;
  occasion: Occasion;
  previous: Phase | undefined;
  /** Empty when it passed. */
  excerpt: string;
}
