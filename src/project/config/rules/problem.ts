import { oneLine } from '../../../base/format.ts';
import type { Rule } from './rule.ts';

export interface Problem {
  /** Missing for the rule as a whole. */
  key?: keyof Rule;
  message: string;
}

export type Problems = Generator<Problem>;

export const quoted = (text: string): string => `"${oneLine(text, 60)}"`;
