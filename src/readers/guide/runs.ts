import { setsCondition } from './doubts.ts';
import { plain } from './emphasis.ts';
import { hideQuotes } from './quotes.ts';
import { wordsOf } from './spellings.ts';
import { FAULT } from './vocabulary.ts';
import { namesStockWord } from './stock-words.ts';

const SEPARATORS = ['; ', ' | ', ' / '];
const MIN_TERMS = 5;
const MAX_TERM_WORDS = 3;

export const withoutAsides = (text: string): string => hideQuotes(text).replace(/ ?\([^()]*\)/g, '');

const isShort = (term: string): boolean => wordsOf(term).length <= MAX_TERM_WORDS;

/** Many short terms in a row are a list of words, whatever one odd entry or a remark after them may say. */
export function opensLongRun(text: string): boolean {
  const [run = ''] = withoutAsides(plain(text)).split(/[.:;] | [\u2013\u2014\u2192-] /, 1);
  const parts = run.split(', ');
  const terms = parts.filter((part) => isShort(part) && !FAULT.test(part));
  return terms[0] === parts[0] && terms.length >= MIN_TERMS && terms.length * 4 >= parts.length * 3;
}

/** One semicolon or bar starts a reason. Many, between short terms, stand for commas. */
export function withCommas(text: string): string {
  const hidden = hideQuotes(text).replace(/\([^()]*\)/g, ({ length }) => '_'.repeat(length));
  const separator = SEPARATORS.find((each) => {
    const [first = '', ...rest] = hidden.split(each);
    const areTerms = rest.every((part) => isShort(part) && !/[,:]/.test(part) && !setsCondition(part));
    const least = each === '; ' && (namesStockWord(first) || !/\w \w/.test(hidden)) ? 2 : MIN_TERMS - 1;
    return rest.length >= least && areTerms && !first.includes(',');
  });
  if (!separator) return text;
  return text.replaceAll(separator, (found, at: number) => (hidden.startsWith(found, at) ? ', ' : found));
}
