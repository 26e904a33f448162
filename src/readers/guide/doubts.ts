import { straightenQuotes } from '../../base/quotes.ts';
import { hideQuotes } from './quotes.ts';
import { anyOf, CONDITION, SENSE, FAULT, LENIENT, PLACES, REMOVE } from './vocabulary.ts';

/** These look like a scope, and take in everything. */
const EVERYWHERE = new RegExp(
  anyOf(
    '(?:in|on|for|across) (?:all|any|every) (?:\\S+ )?(?:copy|content|writing|surfaces?|channels?)(?::| \\(|,? including) ?[\\w ,-]+',
    '(?:in|on|for|from|across) (?:(?:any|all|our|the|your|site|public|published|final|\\w+.(?:facing|visible)) )*(?:copy|text|writing|prose|content|drafts?|site|website)',
    '(?:in|on|for|across) (?:any|all|every) \\w+(?: (?:output|material|content|copy)s?)?|on sight|at all(?: costs| times)?|(?:any|every)where(?: (?:in|on) \\w+\\.\\w+(?!\\.\\w))?|ever|outright|for good',
    '(?:watch|look)(?: out)? for|(?:reads?|sounds?) (?:as|like) \\w+(?=[).]|$)|for (?:example|instance)|with (?:a )?(?:plain|simple)\\w*|no exceptions?|without exception',
    'if (?:any of )?(?:these|they) appear(?: in an? \\w+)?|if you (?:see|find|spot|catch)|almost certainly',
    `if [^,.]+, (?:${REMOVE}|rewrite)|(?<=\\()(?:all|both) \\w+(?=\\))|with all of these|(?<=do )without|(?<=\\()none of these [^()]*\\w`,
    'in (?:practice|action|general|brief)|at a glance',
    // "If you have to say it, it isn't" is a reason with a clause of its own, and no condition on the ban.
    'if(?= [^,.]+, (?:it|we|you|they|the reader)\\b(?![^.]*(?:avoid|use|ban|keep|stay|leave|wrong|can|may|say it)))|for [\\w ]{0,40}reasons',
    "even (?:if|when|as|in|though) (?:(?!\\b(?:but|except|unless|if|when)\\b)[\\w' ])+(?=[.:)]?$|;)|whe(?:n|re)(?:ever|ver)? you (?:see|find|spot|catch)(?: (?:it|them))?|if any of these show up",
    '(?<=(?:strip|cut|avoid|remove) )every time|in no particular order|(?:but )?not limited to|(?:search|check|scan) for(?= these)',
    'before (?:you )?(?:publish|ship)\\w*|(?<=read (?:this )?)before [\\w ]+|(?<=none of these )(?:is|are) (?:ever )?(?:acceptable|allowed|ok|okay)',
  ),
  'gi',
);
/** In "marketing buzzwords", marketing is where they come from, not where they are banned. */
const KIND_OF_WORDING =
  /\b(?:marketing|sales|legal|support|linkedin)[ -](?:\w*words|terms|phrases|language|speak|jargon|clich\S+|idioms|fluff|hype|filler|superlatives|register)/gi;
const PLACE = new RegExp(PLACES, 'i');
const IN_A_PLACE = new RegExp(String.raw`\b(?:in|on|for|as|inside|within|outside) (?:\S+ ){0,2}${PLACES}`, 'i');
const PREPOSITION =
  '(?:in|on|for|as|about|with|without|around|during|within|inside|outside|per|by|at|before|after|toward|towards)';
const NARROWS = new RegExp(String.raw`\b${PREPOSITION} \S`, 'i');
const OPENS_WITH_SCOPE = new RegExp(String.raw`^\W*(?:(?:avoid|banned|never|especially|used) )?${PREPOSITION} `, 'i');

/** "Flippant in an invoice" and "too casual for regulators" find fault with it there alone. */
const FAULT_THERE =
  /^\W*(?:too )?(?!overused|nobody|common|\w+ed\b|jargon|short|code|reach|opt|aim)\w+ (?:in|on|for|after|before|during|outside) (?!us\b|our\b|\ue000)\S/i;

export const withoutEmphasis = (text: string): string => text.replace(EVERYWHERE, '');

const ownWords = (text: string): string =>
  hideQuotes(straightenQuotes(text)).replace(EVERYWHERE, '').replace(KIND_OF_WORDING, 'wording');

export const isLenient = (text: string): boolean => LENIENT.test(ownWords(text));
export const namesPlace = (text: string): boolean => PLACE.test(ownWords(text));
export const isOnlyEmphasis = (text: string): boolean => !/\w/.test(withoutEmphasis(text));

/** Whether a reason or a remark ties its rule to a situation, a place or one sense of the word. */
export const setsCondition = (remark: string): boolean => setsFirmCondition(remark) || CONDITION.test(ownWords(remark));

/** The same, by words that can mean nothing else. */
export function setsFirmCondition(remark: string): boolean {
  const words = ownWords(remark);
  return [LENIENT, SENSE, IN_A_PLACE, OPENS_WITH_SCOPE, FAULT_THERE].some((each) => each.test(words));
}

/** A heading or a label is short, so any place or preposition in it narrows what stands under it. */
export function setsScope(title: string): boolean {
  return setsCondition(title) || namesPlace(title) || NARROWS.test(ownWords(title));
}

/** "In Acme content", in Acme's own guide, is everywhere. */
export const withoutBrand = (text: string, brand: string[]): string =>
  text.replace(/(?<=\bin (?:all |any )?)\w+(?= (?:copy|content|writing)\b)/gi, (word) =>
    word.toLowerCase() === brand[0] && !PLACE.test(word) ? 'our' : word,
  );

const ADVISES =
  /^(?:(?:british|american|uk|us) (?:english|spelling)$|instead|(?:just )?(?:uses?|says?)|write|prefer|try|omit|delete|cut|be|let|name|mention|describe|give|explain|state|show|rewrite|pick|refer to|avoid words|we|what|sounds|feels|everyone|nobody|no one|just don.t|just \w+ it|lead with|just(?= ["\u201c]))\b/i;

/** A bracket after a word usually says which sense is meant. It is only a reason if it advises, explains or names a fault. */
export const isReason = (note: string): boolean =>
  (ADVISES.test(note) || FAULT.test(note) || note.search(KIND_OF_WORDING) === 0) && !setsCondition(note);

export function sentencesOf(text: string): string[] {
  // A stop inside the closing quote ends the sentence too.
  const hidden = hideQuotes(text).replace(/\ue000(?= [A-Z])/g, (mark, at: number) =>
    text[at - 1] === '.' ? '.' : mark,
  );
  const ends = [...hidden.matchAll(/(?<!\b[A-Z]|\be\.g|\bi\.e)[.!?]["\u201d)]?\s+(?![a-z])/g)].map(
    (end) => end.index + end[0].length,
  );
  return [0, ...ends].map((start, index) => text.slice(start, ends[index]).trim()).filter(Boolean);
}
