import type { Entry } from './entry.ts';
import { hasQuote, splitQuotes } from './quotes.ts';

export interface Phrase {
  text: string;
  qualifier?: string | undefined;
}

const MAX_BARE_WORDS = 6;
const MAX_ALTERNATIVES = 64;
const FILLER =
  /\b(?:and|or|etc|e\.g|i\.e|(?:and |or )?(?:its |their |all |any )?(?:variants?|variations?|similar|forms?)|(?:in )?any (?:form|case)|anywhere|ever)\b\.?|[,;:/|&().\u2026+]/gi;
/** Words before a quote that only introduce it. */
const INTRODUCTION =
  /(?:[:(\u2013\u2014]|\s-|\b(?:like|such as|including|e\.g\.,?|avoid|never|no|use|using|say|saying|write|words?|phrases?|terms?))\s*$/i;
const CONDITION =
  /\b(?:open|start|begin|end|clos)(?:s|e?rs?|n?ing)?\b|\b(?:overus\w+|excessive|too|when|unless|if|without|repeated)\b|(?<!such )\bas\b/i;
/** A blank to fill in, or a gap in the middle, makes a quote a description of a shape. */
const BLANK = /\[[^\]]*\]|<[^>]*>|\{[^}]*\}|_{2,}|\b[XYZ]\b|\S\s*(?:\.{3}|\u2026)\s*[^\s?!]/;
const SLASHED_WORD = /^(?:and\/or|s\/he|he\/she|his\/her|\w\/\w?|\w+\/|\d+\/\d+|[A-Z]{2,3}\/[A-Z]{2,3})$|:\/\//;
const PARTICLE = /^(?:up|off|out|in|into|on|back|down)$/;

const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** "We're excited/thrilled to" varies one word; "dive in/deep dive" and "a b / c d" give whole phrases. */
function alternatives(phrase: string): string[] {
  if (/\s\/\s/.test(phrase)) return phrase.split(/\s\/\s/).flatMap(alternatives);
  const sides = phrase.split('/').map((side) => wordsOf(side.toLowerCase().replaceAll('-', ' ')));
  const sharesWord = sides.length > 1 && sides[0]?.some((word) => sides.slice(1).every((side) => side.includes(word)));
  const arePhrasalVerbs = sides.every((side) => side.length === 2 && PARTICLE.test(side[1] ?? ''));
  if ((sharesWord || arePhrasalVerbs) && sides.every((side) => side.length > 1)) return phrase.split('/');
  return wordsOf(phrase).reduce(
    (starts, word) => {
      const options = SLASHED_WORD.test(word) ? [word] : word.split('/').filter(Boolean);
      return starts.flatMap((start) => options.map((option) => `${start} ${option}`)).slice(0, MAX_ALTERNATIVES);
    },
    [''],
  );
}

/** Also spells out an ending in brackets, as in "seamless(ly)". */
function spellings(quote: string): string[] {
  const phrase = quote.trim().replace(/^(?:\.{3}|\u2026)|(?<=\w)[.,;:\u2026]+$/g, '');
  if (BLANK.test(phrase)) return [];
  const endings = /(?<=\w)\((\w+)\)/g;
  const forms = new Set([phrase.replace(endings, ''), phrase.replace(endings, '$1')]);
  return [...forms].flatMap(alternatives).flatMap((form) => form.trim() || []);
}

function qualifierIn(text: string): string | undefined {
  if (!/\w/.test(text.replace(FILLER, ''))) return undefined;
  return text.replace(/^[\s,;:(]+|(?:[\s,;:()./]|\b(?:and|or)\b)+$/g, '');
}

/** Words after a quote qualify it, and the quotes listed just before it, unless they are in brackets. */
function quotedPhrases(text: string): Phrase[] {
  const { quotes, between } = splitQuotes(text);
  const lead = between[0] ?? '';
  const leading = INTRODUCTION.test(lead) && !CONDITION.test(lead) ? undefined : qualifierIn(lead);
  const phrases: Phrase[][] = [];
  let shared: string | undefined;
  for (let index = quotes.length - 1; index >= 0; index--) {
    const after = between[index + 1] ?? '';
    const own = qualifierIn(after);
    if (own) shared = /^\s*\(/.test(after) ? undefined : own;
    const qualifier = own ?? shared ?? leading;
    // In `"just" meaning "only"`, the second quote belongs to the qualifier.
    const isInQualifier =
      index > 0 && /\w\s*$/.test(between[index] ?? '') && !/\b(?:and|or)\s*$/.test(between[index] ?? '');
    if (!isInQualifier) phrases.unshift(spellings(quotes[index] ?? '').map((phrase) => ({ text: phrase, qualifier })));
  }
  return phrases.flat();
}

function barePhrases(text: string): Phrase[] {
  const items = text.match(/(?:[^,;(]|\([^)]*\))+/g) ?? [];
  return items.flatMap((item) => {
    const [, term = '', note] =
      /^\s*(?:or |and )?(.*?)(?:\s+(\(.*\)|(?:as an?|when|unless|meaning)\s.*))?\s*$/.exec(item) ?? [];
    const qualifier = note && qualifierIn(note);
    if (!/[^\s.?\u2013\u2014-]/.test(term) || /^(?:n\/a|none|etc\.?)$/i.test(term)) return [];
    const phrases = term.split(/ or (?!(?:less|not|later|so|two)$)/).flatMap(spellings);
    return phrases.flatMap((phrase) => (wordsOf(phrase).length > MAX_BARE_WORDS ? [] : { text: phrase, qualifier }));
  });
}

/** The phrases that an entry names. None means that it only describes a pattern. */
export function readPhrases({ avoid, takesBareWords }: Pick<Entry, 'avoid' | 'takesBareWords'>): Phrase[] {
  const hasOwnQuote = hasQuote(takesBareWords ? avoid.replace(/\([^)]*\)/g, '') : avoid);
  if (hasOwnQuote) return quotedPhrases(avoid);
  return takesBareWords ? barePhrases(avoid) : [];
}
