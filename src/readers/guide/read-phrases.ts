import { isOnlyEmphasis, isReason, namesPlace, setsScope } from './doubts.ts';
import type { Entry } from './entry.ts';
import { isEverydayWord } from './everyday.ts';
import { hasQuote, splitQuotes } from './quotes.ts';
import { spellings, wordsOf } from './spellings.ts';
import { DESCRIBES, FAULT, WORDING } from './vocabulary.ts';

export interface Phrase {
  text: string;
  qualifier?: string | undefined;
  /** It is named as one of a kind, as in `Hype words ("epic")`. */
  isIllustration?: boolean;
}

const MAX_BARE_WORDS = 6;
const FILLER =
  /\b(?:and so on|and|n?or|etc|e\.g|i\.e|(?:and |or )?(?:its |their |all |any )?(?:variants?|variations?|similar|forms?)|(?:in )?any (?:form|case)|anywhere|ever)\b\.?|[,;:/|&().\u2026+]/gi;
/** Words before a quote that only introduce it. */
const BARE_LEAD =
  /^\W*(?:(?:avoid|never|no|don['\u2019]t|do not|ever|use|using|say|saying|write|skip|cut|the|words?|phrases?|terms?|expressions?)\b\W*)*$/i;
/** A name for a kind of wording, and then members of that kind. */
const OPENS_MEMBERS = /(?:[:(\u2013\u2014]|\s-|\b(?:like|such as|including|e\.g\.,?))\s*(?:(?:cut|avoid|skip|no) )?$/i;
const POSITION = /\b(?:open|start|begin|end|clos)(?:s|e?rs?|n?ings?)?\b/i;
const OPENS_CLAUSE =
  /^\s*(?:unless|except|when|if|but|only|not|as an?|which|because|especially|such as|like|e\.g\.|meaning|use|say|it['\u2019]?s?|they|we|too) /i;
const MAX_QUOTED_WORDS = 9;
const MAX_SWAPPED_WORDS = 5;

function qualifierIn(text: string): string | undefined {
  if (isReason(/^\s*\(([^()]*)\)[\s,.]*$/.exec(text)?.[1] ?? '')) return undefined;
  if (isOnlyEmphasis(text.replace(FILLER, ' '))) return undefined;
  return text.replace(/^[\s,;:(\u2013\u2014]+|(?:[\s,;:()./]|\b(?:and|or)\b)+$/g, '');
}

const speaksForAll = (note: string): boolean => namesPlace(note) || /\b(?:all|both|these|they|them)\b/i.test(note);

function namesKindOfWording(lead: string): boolean {
  const isKind = WORDING.test(lead) || FAULT.test(lead);
  return isKind && OPENS_MEMBERS.test(lead) && !POSITION.test(lead) && !setsScope(lead.replace(OPENS_MEMBERS, ''));
}

/** Words after a quote qualify it, and the quotes listed just before it, unless they are in brackets. */
function quotedPhrases(text: string): Phrase[] {
  const { quotes, between } = splitQuotes(text);
  const lead = between[0] ?? '';
  const isIllustration = !BARE_LEAD.test(lead);
  const leading = isIllustration && !namesKindOfWording(lead) ? qualifierIn(lead) : undefined;
  const phrases: Phrase[][] = [];
  let shared: string | undefined;
  for (let index = quotes.length - 1; index >= 0; index--) {
    const after = between[index + 1] ?? '';
    const own = qualifierIn(after);
    // A bracket may speak for the quote before it or for them all, so a scope in it counts for all.
    if (own) shared = /^\s*\(/.test(after) && !speaksForAll(own) ? undefined : own;
    const quote = quotes[index] ?? '';
    const standsAlone =
      /^[A-Z][a-z]+(?: [a-z]+)?\.$/.test(quote) && quote.slice(0, -1).toLowerCase().split(' ').every(isEverydayWord);
    const qualifier = own ?? shared ?? leading ?? (standsAlone ? 'as a sentence of its own' : undefined);
    // In `"just" meaning "only"`, the second quote belongs to the qualifier.
    const isInQualifier =
      index > 0 && /\w\s*$/.test(between[index] ?? '') && !/\b(?:and|or)\s*$/.test(between[index] ?? '');
    if (!isInQualifier)
      phrases.unshift(spellings(quote).map((phrase) => ({ text: phrase, qualifier, isIllustration })));
  }
  return phrases.flat();
}

function placeAtEnd(item: string): string | undefined {
  const note = /\(([^()]*)\)\s*$/.exec(item)?.[1];
  return note && speaksForAll(note) ? note : undefined;
}

function barePhrases(text: string): Phrase[] {
  const items = text.match(/(?:[^,;(]|\([^)]*\))+/g) ?? [];
  // In "simply, unless it is a proof", what follows the comma is no further word.
  const clause = items.findIndex((item, index) => index > 0 && OPENS_CLAUSE.test(item));
  const shared = clause === -1 ? placeAtEnd(items.at(-1) ?? '') : items.slice(clause).join(',').trim();
  return items.slice(0, clause === -1 ? undefined : clause).flatMap((item) => {
    const [, term = '', note] =
      /^\s*(?:or |and )?(.*?)(?:\s+(\(.*\)|(?:as an?|when|unless|if|except|meaning|to mean|used|in the sense)\s.*))?\s*$/.exec(
        item,
      ) ?? [];
    const qualifier = (note && qualifierIn(note)) ?? shared;
    if (!/[^\s.?\u2013\u2014-]/.test(term) || /^(?:n\/a|none|etc\.?)$/i.test(term)) return [];
    if (DESCRIBES.test(term) && !/^in (?:other words|terms of)$/i.test(term)) return [];
    const phrases = term.split(/ or (?!(?:less|not|later|so|two)$)/).flatMap(spellings);
    return phrases.flatMap((phrase) => (wordsOf(phrase).length > MAX_BARE_WORDS ? [] : { text: phrase, qualifier }));
  });
}

/** A whole sentence beside a better one shows a manner of writing. Its words are not what is wrong with it. */
function isSpecimen(text: string): boolean {
  return /^["\u201c`]?[A-Z].* .*[.!?]\W{0,4}$/.test(text);
}

/** The phrases that an entry names. None means that it only describes a pattern. */
export function readPhrases(entry: Pick<Entry, 'avoid' | 'takesBareWords' | 'evidence'>): Phrase[] {
  const { avoid, takesBareWords, evidence } = entry;
  if (evidence !== 'ban' && isSpecimen(avoid)) return [];
  const hasOwnQuote = hasQuote(takesBareWords ? avoid.replace(/\([^)]*\)/g, '') : avoid);
  if (!hasOwnQuote && !takesBareWords) return [];
  const limit = evidence === 'ban' ? MAX_QUOTED_WORDS : MAX_SWAPPED_WORDS;
  return (hasOwnQuote ? quotedPhrases(avoid) : barePhrases(avoid)).filter(({ text }) => wordsOf(text).length <= limit);
}
