import type { GuideRules } from '../guide/rules.ts';
import type { Change } from './compare.ts';
import { findPhrases, type Match } from './find-phrases.ts';
import type { Passage } from './passage.ts';
import type { Sentence } from './sentences.ts';

/** Keeps an edit that rewrites thousands of sentences linear. */
const MAX_CANDIDATES = 50;

/** Whole passages are searched, since a phrase can run over the end of a sentence. */
function matchesIn(sentences: Sentence[], guide: GuideRules): Match[] {
  const byPassage = new Map<Passage, Sentence[]>();
  for (const sentence of sentences) {
    if (!byPassage.get(sentence.passage)?.push(sentence)) byPassage.set(sentence.passage, [sentence]);
  }
  return [...byPassage].flatMap(([passage, changed]) => {
    let index = 0;
    return findPhrases(passage, guide).filter(({ start, end }) => {
      while ((changed[index]?.end ?? Infinity) <= start) index++;
      return (changed[index]?.start ?? Infinity) < end;
    });
  });
}

/** Above zero when the words around two matches are alike enough for one to be the other, edited. */
function likeness(old: Match, fresh: Match): number {
  const shared = old.neighbours.filter((word) => fresh.neighbours.includes(word)).length;
  const sizes = [old.neighbours.length, fresh.neighbours.length];
  const isAlike = shared * 2 >= Math.min(...sizes) || Math.max(...sizes) - shared <= 1;
  return isAlike ? (shared + 1) / (Math.max(...sizes) + 1) : 0;
}

/** The matches in the added sentences, less those that the edit only carried over from the ones it replaced. */
export function blame({ added, removed }: Change, guide: GuideRules): Match[] {
  const matches = matchesIn(added, guide);
  if (matches.length === 0) return matches;
  const kindOf = ({ rule, isHint }: Match): string => `${isHint} ${rule.key}`;
  const blamed = new Map<string, Match[]>();
  // Reversed, so that the earliest can be taken off the end.
  for (const match of matches.toReversed()) {
    if (!blamed.get(kindOf(match))?.push(match)) blamed.set(kindOf(match), [match]);
  }
  for (const old of matchesIn(removed, guide)) {
    const candidates = blamed.get(kindOf(old)) ?? [];
    const scores = candidates.slice(-MAX_CANDIDATES).map((fresh) => likeness(old, fresh));
    const best = Math.max(0, ...scores);
    if (best > 0) candidates.splice(scores.lastIndexOf(best) - scores.length, 1);
  }
  const kept = new Set([...blamed.values()].flat());
  return matches.filter((match) => kept.has(match));
}
