import { distance } from 'fastest-levenshtein';
import { nearest } from '../../../base/nearest.ts';

const folded = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

/** The known name that differs only in case or punctuation. */
export function sameButForCase(name: string, known: readonly string[]): string | undefined {
  return known.find((candidate) => folded(candidate) === folded(name));
}

/** The known name that is a slip away. A name further off may be newer than hookctl. */
export function misspellingOf(name: string, known: readonly string[]): string | undefined {
  const guess = sameButForCase(name, known) ?? nearest(name, known);
  if (guess === undefined) return undefined;
  const letters = (text: string): string => [...folded(text)].sort().join('');
  const isClose = distance(folded(name), folded(guess)) <= (guess.length > 7 ? 2 : 1);
  return isClose || letters(name) === letters(guess) ? guess : undefined;
}
