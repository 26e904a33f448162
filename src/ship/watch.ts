import { setTimeout as sleep } from 'node:timers/promises';
import type { Config } from '../project/config/schema.ts';
import { ExitCode, messageOf, UserError } from '../base/errors.ts';
import { ForgeError, isTemporary } from './forge/forge.ts';
import type { TransportOptions } from './forge/transport.ts';
import { Ending } from './ending.ts';
import { UnreachableRemote } from './git/fetch-branches.ts';
import type { Output } from './view/output.ts';

/** In seconds. */
export interface Timing {
  interval: number;
  appearTimeout: number;
  timeout: number;
  settle?: number;
}

const MIN_SETTLE_SECONDS = 3;
const MAX_OUTAGE_NOTES = 2;
const NETWORK_GIT_MS = 60_000;
const MIN_GIT_MS = 10_000;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** One run of a watcher: its clock, its output, and what it has changed so far. */
export class Watch {
  /** Set once the push or the merge may have happened. From then on, an error is an unknown outcome. */
  hasActed = false;
  /** The command that picks this watch up again. */
  again = '';
  /** Why the last poll got no answer. */
  outage?: string;
  /** How to supply a token, for when the forge stops taking this one. */
  tokenAdvice = '';
  private readonly warnings = new Set<string>();
  private deadline = 0;
  private outageNotes = 0;

  constructor(
    readonly output: Output,
    readonly signal: AbortSignal,
    readonly timing: Timing,
    readonly config: Config,
    readonly hint: (command: string, ...args: string[]) => string,
  ) {
    this.startClock();
  }

  /** The deadline does not count the time that a hook or a person takes. */
  startClock(): void {
    this.deadline = Date.now() + this.timing.timeout * 1000;
  }

  get isOverdue(): boolean {
    return Date.now() >= this.deadline;
  }

  /** How long everything must stay finished before no further run is expected. */
  get settleSeconds(): number {
    const { settle, interval, appearTimeout } = this.timing;
    return settle ?? Math.min(appearTimeout, Math.max(MIN_SETTLE_SECONDS, 2 * interval));
  }

  get transport(): TransportOptions {
    return { signal: this.signal, timeoutMs: Math.min(20, Math.max(5, 4 * this.timing.interval)) * 1000 };
  }

  /** For git over the network while watching, which must not hang past all deadlines. */
  networkSignal(atMostMs = NETWORK_GIT_MS): AbortSignal {
    const limited = new AbortController();
    setTimeout(() => limited.abort(), Math.min(atMostMs, Math.max(MIN_GIT_MS, this.timing.timeout * 1000))).unref();
    if (this.signal.aborted) limited.abort();
    this.signal.addEventListener('abort', () => limited.abort(), { once: true });
    return limited.signal;
  }

  /** For git before the watch begins. Only at a terminal can the wait be for a person who is signing in. */
  unattendedSignal(kind: 'read' | 'push'): AbortSignal {
    if (process.stdin.isTTY) return this.signal;
    // A push includes the pre-push hook, which may run a whole test suite.
    return this.networkSignal(kind === 'push' ? MAX_TIMER_MS : NETWORK_GIT_MS);
  }

  warnOnce(line: string): void {
    if (!this.warnings.has(line)) this.output.say(line, 'warning');
    this.warnings.add(line);
  }

  /** Repeats a step, through outages, until it gives a value. Gives nothing at the deadline. */
  async poll<T>(step: () => Promise<T | undefined>): Promise<T | undefined> {
    for (;;) {
      const startedAt = Date.now();
      try {
        const value = await step();
        this.outage = undefined;
        if (value !== undefined) return value;
      } catch (error) {
        this.signal.throwIfAborted();
        if (!isTemporary(error) && !(error instanceof UnreachableRemote)) throw error;
        this.noteOutage(error.message);
      }
      if (this.isOverdue) return undefined;
      await this.pause(Math.min(startedAt + this.timing.interval * 1000, this.deadline) - Date.now());
    }
  }

  /** Like `poll`, for something that should appear soon. Only an answer, never an outage, shows that it has not. */
  async waitFor<T>(step: () => Promise<T | undefined>, seconds = this.timing.appearTimeout): Promise<T | undefined> {
    const until = Date.now() + seconds * 1000;
    const answer = await this.poll(async () => {
      const isLastTry = Date.now() >= until;
      const value = await step();
      return value !== undefined || isLastTry ? { value } : undefined;
    });
    if (!answer && this.outage) throw this.timedOut();
    return answer?.value;
  }

  /** The answer to a request, however many tries it takes. At the deadline, the watch ends. */
  async ask<T>(request: () => Promise<T>): Promise<T> {
    const answer = await this.poll(async () => ({ value: await request() }));
    if (!answer) throw this.timedOut();
    return answer.value;
  }

  /** For what is not worth holding an ending back for: a few tries, and then the error. */
  async briefly<T>(request: () => Promise<T>, triesLeft = 4): Promise<T> {
    try {
      return await request();
    } catch (error) {
      if (!isTemporary(error) || triesLeft <= 1) throw error;
      await this.pause(Math.min(this.timing.interval, 2) * 1000);
      return this.briefly(request, triesLeft - 1);
    }
  }

  timedOut(...details: string[]): Ending {
    const cause = this.outage ? ` The last request got no answer (${this.outage}).` : '';
    return this.stop(`No result within the time limit of ${this.timing.timeout} s.${cause}`, ...details);
  }

  /** Ends without a verdict: a refusal while nothing has changed, and an unknown outcome after that. */
  stop(...lines: string[]): Ending {
    lines.forEach((line, index) => this.output.say(line, index === 0 ? 'warning' : 'plain'));
    if (!this.hasActed) {
      return new Ending(ExitCode.refused, 'Tell the person that this was refused, and why, and ask how to go on.');
    }
    this.output.say(`To look again: ${this.again}`);
    return new Ending(
      ExitCode.unknown,
      'Tell the person that the outcome is not known, so it does not count as green, and show them the cause above.',
    );
  }

  /** Any error as an ending. */
  endingFor(error: unknown): Ending {
    if (this.signal.aborted) {
      this.output.say(this.hasActed ? 'Interrupted: the outcome is not known.' : 'Interrupted.', 'warning');
      this.output.say(`To go on: ${this.again}`);
      return new Ending(ExitCode.interrupted, 'Tell the person that the watch was cut off before it had a result.');
    }
    if (error instanceof Ending) return error;
    if (error instanceof ForgeError) {
      const fix = error.status === 401 ? `The token may have expired. ${this.tokenAdvice}` : 'Check the token.';
      return this.stop(`The API answered ${error.message}. ${fix}`);
    }
    return this.stop(`${error instanceof UserError ? '' : 'Unexpected error: '}${messageOf(error)}`);
  }

  private pause(milliseconds: number): Promise<void> {
    return sleep(Math.min(Math.max(milliseconds, 1), MAX_TIMER_MS), undefined, { signal: this.signal });
  }

  private noteOutage(cause: string): void {
    if (!this.outage && this.outageNotes++ < MAX_OUTAGE_NOTES) {
      this.output.say(`  No answer (${cause}). Still trying.`, 'quiet');
    }
    this.outage = cause;
  }
}
