export interface Target {
  /** Absolute. */
  path: string;
  /** The package that the runner starts in. */
  folder: string;
  /** From that folder, with forward slashes. */
  file: string;
}

export interface Runner {
  program: string;
  /** Runs this file and no other, with a report that the patterns below can read. */
  args(target: Target): string[];
  overrides?(target: Target): { cwd?: string; env?: NodeJS.ProcessEnv };
  /** The flags of the package's test script that one file needs too. Each takes a value. */
  keptFlags?: string[];
  /** A test ran and failed. */
  failed: RegExp;
  /** A test ran and passed. */
  passed: RegExp;
  /** Where none passed or failed: it started properly and found nothing to run. */
  empty: RegExp;
}

/** Brackets escape in every glob library, also where a backslash is a separator. */
export const literalGlob = (path: string): string => path.replace(/[[\]()*?{}]/g, '[$&]');
export const anyOf = (patterns: string[]): string => `^(${patterns.join('|')})$`;
