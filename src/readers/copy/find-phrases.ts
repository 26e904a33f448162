import type { GuideRules, Rule } from '../guide/rules.ts';
import type { Passage, Span } from './passage.ts';
import { tidy } from './sentences.ts';
import { HYPHENS, joinKeys, tokenise, type Token } from './words.ts';
import { straightenQuotes } from '../../base/quotes.ts';
import { capitalised } from '../../base/format.ts';

/** A rule's phrase in a passage. The span is within the passage. */
export interface Match extends Span {
  passage: Passage;
  rule: Rule;
  found: string;
  isHint: boolean;
  /** The words on either side, within its sentence. */
  neighbours: string[];
}

/** The rules by their keys. Each shorter start of a key is there too, with no rules. */
type Index = Map<string, Rule[]>;

const NEIGHBOURS = 6;
const indexes = new WeakMap<GuideRules, Index>();

function indexOf(guide: GuideRules): Index {
  const index = indexes.get(guide) ?? new Map<string, Rule[]>();
  if (indexes.has(guide)) return index;
  for (const rule of guide.rules) {
    const { key } = rule;
    for (let end = key.indexOf(' '); end !== -1; end = key.indexOf(' ', end + 1)) {
      if (!index.has(key.slice(0, end))) index.set(key.slice(0, end), []);
    }
    index.set(key, [...(index.get(key) ?? []), rule]);
  }
  indexes.set(guide, index);
  return index;
}

/** "we" is no whole word in "we're", though "user" is one in "user's". */
function splitsContraction(tokens: Token[], first: number, last: number): boolean {
  const isContraction = (at: number): boolean =>
    tokens[at]?.key === "'" && tokens[at - 1]?.end === tokens[at]?.start && tokens[at]?.end === tokens[at + 1]?.start;
  return (
    (isContraction(first - 1) && /^(?:s|t|re|ve|ll|d|m)$/.test(tokens[first]?.key ?? '')) ||
    (isContraction(last + 1) && /^(?:t|re|ve|ll|d|m)$/.test(tokens[last + 2]?.key ?? ''))
  );
}

/** A guide may ask for "GitHub" over "Github", or "pull request" over "pull": its own choice is no hit. */
function isGuidesChoice(rule: Rule, found: string, tokens: Token[], first: number): boolean {
  return (rule.choices ?? []).some((choice) => {
    const wanted = tokenise(choice);
    const key = joinKeys(wanted);
    if (key !== rule.key) {
      const startsAt = (at: number): boolean => at >= 0 && joinKeys(tokens.slice(at, at + wanted.length)) === key;
      return wanted.some((_, back) => startsAt(first - back));
    }
    const spelling = straightenQuotes(found);
    if (choice.toLowerCase() !== rule.phrase.toLowerCase()) return spelling.toLowerCase() === choice.toLowerCase();
    const opensSentence = /^[.!?]?$/.test(tokens[first - 1]?.key ?? '');
    return spelling === choice || (opensSentence && spelling === capitalised(choice));
  });
}

function upToSentenceEnd(tokens: Token[]): string[] {
  const keys = tokens.map(({ key }) => key);
  const end = keys.findIndex((key) => /^[.!?]$/.test(key));
  return keys.slice(0, end === -1 ? undefined : end).filter((key) => !/^[!-/:-@]$/.test(key));
}

const countHyphens = (text: string): number => text.match(HYPHENS)?.length ?? 0;

function toMatch(passage: Passage, rule: Rule, tokens: Token[], first: number, last: number): Match | undefined {
  const [start, end] = [tokens[first]?.start ?? 0, tokens[last]?.end ?? 0];
  const found = tidy(passage.text.slice(start, end));
  if (splitsContraction(tokens, first, last) || isGuidesChoice(rule, found, tokens, first)) return undefined;
  const neighbours = [
    ...upToSentenceEnd(tokens.slice(Math.max(0, first - NEIGHBOURS), first).reverse()),
    ...upToSentenceEnd(tokens.slice(last + 1, last + 1 + NEIGHBOURS)),
  ];
  // With other hyphens it may be another part of speech, as "set up" is to "set-up".
  const isHint = rule.qualifier !== undefined || countHyphens(found) !== countHyphens(rule.phrase);
  return { passage, rule, start, end, found, isHint, neighbours };
}

/** The guide's phrases in a passage, in order. Where two overlap, a ban beats a hint and then the longer wins. */
export function findPhrases(passage: Passage, guide: GuideRules): Match[] {
  const index = indexOf(guide);
  const tokens = tokenise(passage.prose);
  const matches: Match[] = [];
  let bannedUpTo = 0;
  tokens.forEach((token, first) => {
    let best: Match | undefined;
    for (let last = first, key = token.key; index.has(key); key += ` ${tokens[++last]?.key ?? ''}`) {
      for (const rule of index.get(key) ?? []) {
        const match = toMatch(passage, rule, tokens, first, last);
        if (match && (!best || best.isHint || !match.isHint)) best = match;
      }
    }
    if (!best || best.end <= bannedUpTo) return;
    if (!best.isHint) bannedUpTo = best.end;
    matches.push(best);
  });
  return matches;
}
