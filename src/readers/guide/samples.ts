// A guide quotes two kinds of text: terms that it bans, and lines that it made up to show a manner of writing.
import type { Entry } from './entry.ts';
import { wordsOf } from './spellings.ts';
import { namesStockWord } from './stock-words.ts';

const MAX_TERM_WORDS = 2;
/** A longer line is a sentence, unless a title says that it lists phrases. One with no stop may be a little longer. */
const MAX_PHRASE_WORDS = 5;
const MAX_REPLACEMENT_WORDS = 3;

const shortestOf = (texts: string[]): number => Math.min(...texts.map((text) => wordsOf(text).length));

/** A term is swapped for a term. Several words that are rewritten into several others are a sample. */
export function isSample(phrase: string, { avoid, evidence, replacement, frame }: Entry, offered: string[]): boolean {
  if (evidence === 'example') return true;
  const { length } = wordsOf(phrase);
  if (namesStockWord(phrase) || length <= MAX_TERM_WORDS) return false;
  if (evidence === 'ban')
    return !frame.listsWords && length > MAX_PHRASE_WORDS + (avoid.includes(`${phrase}.`) ? 0 : 2);
  const isLine = /^["\u201c]/.test(replacement ?? '') || (/^[A-Z]/.test(phrase) && length > MAX_REPLACEMENT_WORDS);
  return isLine && shortestOf(offered) > Math.min(MAX_REPLACEMENT_WORDS, length - 1);
}
