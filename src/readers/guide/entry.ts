import type { Frame } from './frames.ts';

/** One row, bullet or sentence of the guide, whichever way it was laid out. */
export interface Entry {
  /** The part that names what to avoid. Empty where the guide only approves of something. */
  avoid: string;
  /** Whether words count without quotes around them. */
  takesBareWords: boolean;
  /** A `ban` says not to write it. A `swap` only likes another word better. An `example` illustrates a fault. */
  evidence: 'ban' | 'swap' | 'example';
  reason?: string | undefined;
  replacement?: string | undefined;
  /** Whatever else is said beside it, which may hold a condition. */
  remarks?: string[];
  /** Its first cell names what the words stand for. */
  isNamedRow?: boolean;
  frame: Frame;
  line: number;
}
