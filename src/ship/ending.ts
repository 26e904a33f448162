import type { ExitCode } from '../base/errors.ts';

/** How a watcher ends. It is returned, or thrown from wherever the watch cannot go on. */
export class Ending extends Error {
  /** `advice` is the closing line for the agent. It holds nobody else's text. */
  constructor(
    readonly exitCode: ExitCode,
    readonly advice: string,
  ) {
    super(advice);
  }
}
