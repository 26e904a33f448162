// A guide quotes two kinds of text: terms that it bans, and lines that it made up to show a manner of writing.
import type { Entry } from './entry.ts';
import { wordsOf } from './spellings.ts';
import { namesStockWord } from './stock-words.ts';

/** Stands opposite "Yes" or "Good". */
const MARKS_BAD_LINES = /^\W*(?:no|bad|wrong)\W*$/i;
const MAX_TERM_WORDS = 2;
/** Anything longer was made up, unless a title says that it lists phrases. */
const MAX_PHRASE_WORDS = 7;
const MAX_SET_SENTENCE_WORDS = 4;
const MAX_REPLACEMENT_WORDS = 3;

const shortestOf = (texts: string[]): number => Math.min(...texts.map((text) => wordsOf(text).length));

/** A term is swapped for a term. Several words that are rewritten into several others are a sample. */
export function isSample(phrase: string, { avoid, evidence, replacement, frame }: Entry, offered: string[]): boolean {
  if (evidence === 'example') return true;
  const { length } = wordsOf(phrase);
  if (namesStockWord(phrase)) return false;
  if (length > 1 && MARKS_BAD_LINES.test(frame.title)) return true;
  if (length <= MAX_TERM_WORDS) return false;
  const isSentence = /^[A-Z]/.test(phrase) && (/!$/.test(phrase) || avoid.replaceAll('...', '').includes(`${phrase}.`));
  if (evidence === 'ban') return !frame.listsWords && length > (isSentence ? MAX_SET_SENTENCE_WORDS : MAX_PHRASE_WORDS);
  const isLine = /^["\u201c]/.test(replacement ?? '') || (/^[A-Z]/.test(phrase) && length > MAX_REPLACEMENT_WORDS);
  return isLine && shortestOf(offered) > Math.min(MAX_REPLACEMENT_WORDS, length - 1);
}
