import { setsCondition } from './doubts.ts';
import type { Entry } from './entry.ts';
import { opensClause, qualifierIn, speaksForAll, type Phrase } from './qualifiers.ts';
import { quotedPhrases } from './quoted-phrases.ts';
import { hasQuote, hideQuotes, QUOTED, unquote } from './quotes.ts';
import { spellings, wordsOf } from './spellings.ts';
import { DESCRIBES, PLACES, WORDING } from './vocabulary.ts';
import { namesStockWord } from './stock-words.ts';

const MAX_WORDS = { bare: 6, ban: 9, swap: 6, example: 5 };
const MAX_CLAUSE_PARTS = 5;
const MAX_LENGTH = 4000;
const NARROWING = String.raw`(?:as an?|when|unless|if|except|outside|meaning|to mean|used|in the sense)\s|without (?:an? )?(?:evidence|proof|data|source|context)|(?:in|on|for) (?:\S+ ){0,2}(?:${PLACES}|names)`;
const TERM = new RegExp(String.raw`^\s*(?:or |and )?(.*?)(?:\s+(\(.*\)|(?:${NARROWING}).*))?\s*$`);
/** As in "deaf, blind and any other such term". */
const AND_THE_LIKE = /,? (?:and|or) (?:any |all )?(?:other|similar) .*|,? and (?:so on|the like)\b.*/i;

/** Without quotes, words that go on to a clause describe something. */
const CLAUSE = /\S (?:where|which|whose) \S|\S that \S+ \S/;

/** What the end of a list says of all its words. */
function noteAtEnd(items: string[], tail: string): string | undefined {
  if (setsCondition(tail.replace('and so on', ''))) return tail.replace(/^\W+/, '');
  const [, , note] = TERM.exec(items.at(-1) ?? '') ?? [];
  return note && speaksForAll(note, items) ? qualifierIn(note) : undefined;
}

/** "not alone", in the middle of a long run, is one more phrase and no clause. */
const isMidRun = (items: string[], index: number): boolean =>
  items.length - index > MAX_CLAUSE_PARTS && wordsOf(items[index] ?? '').length <= 2;

function barePhrases(text: string, tail: string): Phrase[] {
  const items = text.replaceAll(', (', ' (').match(/(?:[^,;(]|\([^)]*\))+/g) ?? [];
  const mostlyDescribes = items.filter((item) => DESCRIBES.test(item)).length * 2 > items.length;
  if (items.length > 1 && (mostlyDescribes || /^(?:if|when) /.test(text))) return [];
  const clause = items.findIndex((item, index) => index > 0 && opensClause(item) && !isMidRun(items, index));
  const shared = clause === -1 ? noteAtEnd(items, tail) : items.slice(clause).join(',').trim();
  return items.slice(0, clause === -1 ? undefined : clause).flatMap((item) => {
    const isWhole = namesStockWord(item) && !item.includes('(');
    const [, written = '', note] = isWhole ? ['', item.trim().replace(/^(?:or|and) /, '')] : (TERM.exec(item) ?? []);
    const term = unquote(written);
    const qualifier = (note && qualifierIn(note)) ?? shared;
    if (!/[^\s.?\u2013\u2014-]/.test(term) || /^(?:n\/a|none(?: yet)?|tbd|todo|etc\.?)$/i.test(term) || hasQuote(term))
      return [];
    if (DESCRIBES.test(term) && !/^in (?:other words|terms of)$/i.test(term)) return [];
    if (CLAUSE.test(term) && !namesStockWord(term)) return [];
    const phrases = term.split(/ or (?!(?:less|not|later|so|two)$)/).flatMap(spellings);
    return phrases.flatMap((phrase) => (wordsOf(phrase).length > MAX_WORDS.bare ? [] : { text: phrase, qualifier }));
  });
}

/** A whole sentence beside a better one shows a manner of writing. Its words are not what is wrong with it. */
function isSpecimen(text: string): boolean {
  return /^["\u201c`]?[A-Z].* .*[.!?]\W{0,4}$|^["\u201c`][A-Z][^"\u201d`]*? [^"\u201d`]*? [^"\u201d`]*.$/.test(text);
}

const LABEL_OF_QUOTES = new RegExp(`^[\\w -]+ \\((?=${QUOTED})`);

/** One quote in a run of bare words is only another of them. */
function quotesItsWords(text: string): boolean {
  if (WORDING.test(LABEL_OF_QUOTES.exec(hideQuotes(text))?.[0] ?? '')) return true;
  const items = hideQuotes(text)
    .replace(/\([^)]*\)/g, '')
    .split(',');
  return items.filter((item) => item.includes(QUOTED)).length * 3 > items.length;
}

/** The phrases that an entry names. None means that it only describes a pattern. */
export function readPhrases(entry: Pick<Entry, 'avoid' | 'takesBareWords' | 'evidence'>): Phrase[] {
  const { takesBareWords, evidence } = entry;
  // A comma inside the closing quote separates all the same.
  const avoid = entry.avoid.replace(/(?<=\w),(["\u201d])(?= )/g, '$1,');
  if (avoid.length > MAX_LENGTH || (evidence !== 'ban' && isSpecimen(avoid))) return [];
  const end = takesBareWords ? hideQuotes(avoid).search(AND_THE_LIKE) : -1;
  const [listed, tail] = end === -1 ? [avoid, ''] : [avoid.slice(0, end), avoid.slice(end)];
  const hasOwnQuote = takesBareWords ? quotesItsWords(listed) : hasQuote(listed);
  if (!hasOwnQuote && !takesBareWords) return [];
  const phrases = hasOwnQuote ? quotedPhrases(avoid) : barePhrases(listed, tail);
  return phrases.filter(({ text }) => wordsOf(text).length <= MAX_WORDS[evidence]);
}
