// What a title means is a guess unless it names a place or a condition. The words under it can outweigh a guess.
import { setsScope } from './doubts.ts';
import type { Entry } from './entry.ts';
import { readPhrases } from './read-phrases.ts';
import { namesStockWord } from './stock-words.ts';
import { NOT_RULES } from './narrows.ts';

/** So many of the words that guides ban everywhere make a list the general one. */
const STOCK_WORDS_OF_A_GENERAL_LIST = 3;

/** Over such words, "Marketing" says where they come from. */
const isFirm = (title: string): boolean =>
  (setsScope(title) && !/^(?:marketing|sales)$/i.test(title)) || NOT_RULES.test(title);
/** A clause may say anything of the words, where a label only sorts them. */
const isClause = (title = ''): boolean => /\b(?:we|you|that|which|these|are|is)\b/i.test(title);

function stockWordsByTitle(entries: Entry[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const entry of entries) {
    const found = entry.evidence === 'example' ? [] : readPhrases(entry).filter(({ text }) => namesStockWord(text));
    counts.set(entry.frame.title, (counts.get(entry.frame.title) ?? 0) + found.length);
  }
  return counts;
}

/** A section's entries, without the doubts about their titles that their own words settle. */
export function vouchedFor(entries: Entry[]): Entry[] {
  if (!entries.some(({ frame }) => frame.turn || frame.unclear || frame.topics.length > 0)) return entries;
  const counts = stockWordsByTitle(entries);
  return entries.map(({ frame, ...entry }) => {
    const count = counts.get(frame.title) ?? 0;
    const turn = count > 0 && !isClause(frame.turn) ? undefined : frame.turn;
    if (count < STOCK_WORDS_OF_A_GENERAL_LIST) return { ...entry, frame: { ...frame, turn } };
    return { ...entry, frame: { ...frame, turn, unclear: undefined, topics: frame.topics.filter(isFirm) } };
  });
}
