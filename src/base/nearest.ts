import { distance } from 'fastest-levenshtein';

/** The candidate that a mistyped name most likely meant. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const gap = (candidate: string): number => distance(name.toLowerCase(), candidate.toLowerCase());
  return candidates.toSorted((a, b) => gap(a) - gap(b))[0];
}
