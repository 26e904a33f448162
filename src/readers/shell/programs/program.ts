import { prints, type Outcome, type Scope } from '../scope.ts';

export interface Call {
  /** The name without its folder. */
  program: string;
  /** The name as it was written. */
  path: string;
  args: string[];
  scope: Scope;
}

/** Follows what a program does. Gives no outcome when its status and output are unknown. */
export type Program = (call: Call) => Outcome | undefined | void;

export type Programs = Record<string, Program>;

/** The same program under several names, separated by spaces. */
export function named(names: string, program: Program): Programs {
  return Object.fromEntries(names.split(' ').map((name) => [name, program]));
}

/** What a program prints is unknown, but it may pass on what it was given. */
export function opaque({ args, scope: { stdin, trace } }: Call): Outcome {
  return prints(() => trace.unknown(...args, stdin?.() ?? ''));
}
