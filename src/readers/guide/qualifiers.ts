import { isOnlyEmphasis, isReason, namesPlace, setsCondition, setsScope } from './doubts.ts';
import { WORDING } from './vocabulary.ts';
import { namesStockWord } from './stock-words.ts';

export interface Phrase {
  text: string;
  qualifier?: string | undefined;
  /** It is named as one of a kind, as in `Hype words ("epic")`. */
  isIllustration?: boolean;
}

const FILLER =
  /\b(?:and so on|and|n?or|etc|e\.g|i\.e|(?:and |or )?(?:its |their |all |any )?(?:variants?|variations?|similar|forms?)|(?:in )?any (?:form|case)|anywhere|ever)\b\.?|[,;:/|&().\u2026+]/gi;
const OPENS_CLAUSE =
  /^\s*(?:unless|except|when|if|but|only|not|as an?|which|because|especially|such as|for example|like|e\.g\.|meaning|use|say|it['\u2019]?s?|they|we|too|usually|often)(?: |(?<=example)$)/i;
const AND_THE_LIKE = /^[\s,]*(?:and|or|\/)(?: \S+){1,4}\s*$/;
const ONE_WORD_SENSE = /^\W*(?:as an? )?(?:verb|noun|adjective|adverb|adj|figurative|metaphor)(?:\W*$| for )/i;

/** What the words beside a phrase narrow it to. Nothing if they only join, stress or explain. */
export function qualifierIn(text: string): string | undefined {
  if (isReason(/^\s*\(([^()]*)\)[\s,.]*$/.exec(text)?.[1] ?? '')) return undefined;
  if (AND_THE_LIKE.test(text) && (WORDING.test(text) || /\b(?:similar|any)\b/.test(text)) && !setsScope(text))
    return undefined;
  if (isOnlyEmphasis(text.replace(FILLER, ' '))) return undefined;
  return text.replace(/^[\s,;:(\u2013\u2014]+|(?:[\s,;:()./]|\b(?:and|or)\b)+$/g, '');
}

/** A bracket in a list may be about one word or about them all. Where several words have one, each has its own. */
export function speaksForAll(note: string, items: string[]): boolean {
  if (/\b(?:all|both|these|they|them)\b/i.test(note)) return true;
  const areOwn = items.filter((item) => /\([^()]*\)\W*$/.test(item)).length > 1;
  return !ONE_WORD_SENSE.test(note) && (namesPlace(note) || (!areOwn && setsCondition(note)));
}

/** In "simply, unless it is a proof", what follows the comma is no further item. */
export const opensClause = (text: string): boolean =>
  (OPENS_CLAUSE.test(text) || /^\s*in .* sense\b/.test(text)) && !namesStockWord(text);
