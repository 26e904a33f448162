import type { Entry } from './entry.ts';
import { hasQuote, matchOutsideQuotes, QUOTED } from './quotes.ts';

/** "They say nothing" and "Use sparingly" offer no replacement. */
export const USE = String.raw`(?<!\b(?:they|which) )(?:use|say|write|prefer|try|choose|(?:replace|swap|change)(?: it)? (?:with|for|to))\b(?! (?:it |them )?(?:sparingly|carefully|cautiously|rarely)):?`;
export const AVOID = String.raw`(?:avoid|never(?: use| say| write)?|(?:don['\u2019]t|do not) (?:use|say|write)|instead of|rather than|not)\b:?`;
export const ARROW = String.raw`(?:\u2192|\u21d2|\u279c|-+>|=>|(?<= )>(?= ))`;
export const PAUSE = String.raw`(?::\s|\s(?:[\u2013\u2014|=]|--?)\s|\u2014|(?<!\.|\b[A-Z])\.\s|;\s|,?\s(?=(?:because|which|as (?:it|they|many|this) |is (?:an? )?(?:clich|jargon|filler|hype|overused|vague))))`;
export const WHY = String.raw`(?:${PAUSE}\s*(?<reason>.+))?$`;
const PREFERRED = String.raw`^(?:(?:(?!${USE})(?<label>[^:]+): )?(?:always |we |also,? )?${USE} )?(?<prefer>[^:]+?)[\s,;:.|/\u2013\u2014-]+`;

/** The ways to pair a word with its replacement. */
const PAIRS = [
  String.raw`^(?:${AVOID} )?(?<avoid>.+?)\s*${ARROW}\s*(?:${USE} )?(?<prefer>.+?)${WHY}`,
  String.raw`^(?:(?:replace|swap) |(?=${QUOTED}+ with ${QUOTED}))(?<avoid>.+?) (?:with|for|by) (?<prefer>.+?)${WHY}`,
  String.raw`^${AVOID} (?<avoid>.+?)[\s,;:.|/(\u2013\u2014-]+${USE} (?<prefer>.+?)(?: instead)?\)?${WHY}`,
  String.raw`${PREFERRED}\(${AVOID} (?<avoid>.+?)\)(?:${PAUSE}?\s*(?<reason>.+))?$`,
  String.raw`${PREFERRED}${AVOID} (?<avoid>.+?)${WHY}`,
  String.raw`^(?:prefer|choose) (?<prefer>.+?) (?:over|to) (?<avoid>.+?)${WHY}`,
  // In "email: use lower case", the word is only under discussion. A comma, a quote or "instead" shows a swap.
  String.raw`^(?<avoid>.+?)(?:, |(?:${PAUSE}| \()(?=\s*${USE} (?:${QUOTED}+\W*$|.* instead\b)))\s*${USE} (?<prefer>.+?)(?: instead)?\)?${WHY}`,
].map((source) => new RegExp(source, 'di'));

/** Longer text is prose, and would make the patterns slow. */
export const MAX_ENTRY_LENGTH = 400;
const MAX_PREFERRED_WORDS = 5;
/** What follows may be a verb: "a vs b - never confuse". */
const NEVER_DO = /[\u2013\u2014-] never (?!use|say|write)/i;
const MAX_AVOIDED_WORDS = 6;
const MAX_NEGATED_WORDS = 4;

const longestChoice = (half: string): number =>
  Math.max(...half.split(/[,/]| or /).map((choice) => choice.trim().split(' ').length));

export type Parts = Pick<Entry, 'avoid' | 'reason' | 'replacement' | 'remarks'>;

export function readPair(text: string): Parts | undefined {
  for (const pattern of text.length > MAX_ENTRY_LENGTH ? [] : PAIRS) {
    const { avoid, prefer, reason, label } = matchOutsideQuotes(text, pattern) ?? {};
    if (!avoid || !prefer) continue;
    // Any sentence may hold a "not". Without quotes, only short halves make a pair.
    const isProse =
      longestChoice(prefer) > MAX_PREFERRED_WORDS ||
      longestChoice(avoid) > (/ not /.test(text) ? MAX_NEGATED_WORDS : MAX_AVOIDED_WORDS);
    if ((isProse || NEVER_DO.test(text) || / [\u2013\u2014] /.test(prefer)) && !hasQuote(avoid)) return undefined;
    return { avoid, reason, replacement: prefer.replace(/\.$/, ''), remarks: label ? [`for ${label}`] : [] };
  }
  return undefined;
}
