import { straightenQuotes } from '../../base/quotes.ts';
import { withoutEmphasis } from './doubts.ts';
import { hideQuotes } from './quotes.ts';
import { FAULT, FORBIDS, OBJECTS, REMOVE, WORDING } from './vocabulary.ts';

/** `bans` lists what not to write, `pairs` sets good beside bad, and `allows` lists what may be written. */
export type Stance = 'neutral' | 'bans' | 'pairs' | 'allows';

const BARE_BAN = new RegExp(
  String.raw`^\W*(?:don'?t|do not|(?:\w+ or )?${REMOVE}|no)\W*$|^\s*[\u274c\u2717\u2718\u{1f6ab}\u26d4]`,
  'iu',
);
const WORD_LIST =
  /\b(?:word.?(?:list|choices?|swaps?|usage)|vocabulary|terminology|glossary|lexicon|substitutions|replacements|preferred (?:terms|words|language|wording|spellings?)|say this|a.(?:to.)?z|(?:plain|simple|specific) (?:terms|words))\b|^\W*(?:words|terms|wording|spellings?)(?: (?:and|&) phrases)?\W*$/i;
const APPROVES =
  /^[\W\d]*(?:use|say|write|try|prefer\w*|instead|good|better|approved|recommended|keep|yes|do'?s?|alternatives?|replace with)\b|\binstead\W*$|\b(?:favou?rites?|on.brand|preferred|approved|alternatives|substitutes|suggested|replacement(?= \w)|go for|reach for|still good|good (?:words|ones|phrases)|we sound)\b|\b(?:we|to) (?:do )?(?:use|say|like|love|prefer|keep|favou?r|embrace|own)\b|^\s*[\u2705\u2713\u2714]/i;
const ALLOWS =
  /(?<!not |never |no )\b(?:allowed|acceptable|fine|ok(?:ay)?|permitted|exceptions?|safe|welcome|encouraged|allow.?list)\b|\b(?:not|n't) (?:to )?(?:bann?(?:ed)?|avoid|flag|forbidden|remove|cut)\b|(?:n't|\bnot?) (?:need|have) to\b|\bunbanned|\b(?:removed|dropped|taken) (?:from|off) (?:the|this)\b|\bno longer\b(?! (?:use|say)\b)/i;
const HOLDS_BOTH =
  /\b(?:use|say|prefer\w*|dos?|do's)\b.*(?:\band\b|\bor\b|\bvs\b|\/|&|,)|(?:\band|\bvs\.?|\/|&) (?:words to )?(?:use|prefer|say)/i;
const GLUE =
  /\b(?:the|a|an|and|or|of|in|on|at|all|any|our|we|i|you|to|do|not|no|don't|is|are|be|that|this|these|those|them|what|things|following|list|patterns?|rules?|hard|strict(?:ly)?|absolute(?:ly)?|always|also|ever|outright|completely|entirely|altogether|common|use[d]?|using|say(?:ing)?|writ(?:e|ing)|copy|text|language|can|could|replace|rephrase|rewrite|fix|flag|please|should|must|ai|tells|sight|costs|tier|level|anywhere|framing|constructions|like|from|appear|imply)\b/;
const NAMES_A_LIST =
  /\b(?:anti.?patterns|don'?ts|red flags|deletes|\w*list|(?:use|say|write) these|sound|language|to (?:delete|strike|cut|remove))\b/i;
/** What follows a ban only promises replacements: "Words to avoid, and what to say instead". */
const OFFERS_BETTER = /\W+(?:and |& |with )?(?:what (?:to|we) \w+ instead|their \w+|alternatives|replacements)\W*$/i;

/** "Warm, never gushing" names a quality. */
const CONTRAST = /^[\W\d]*\w+, never \w+$/i;

const without = (text: string, ...patterns: RegExp[]): string =>
  patterns.reduce((rest, pattern) => rest.replace(new RegExp(pattern, 'gi'), ''), text);

const REMOVES = new RegExp(REMOVE);
const BRACKETS = /\([^()]*\)/;

/** The stance that a title takes by itself, if any. */
export function stanceOf(text: string): Stance | undefined {
  const whole = hideQuotes(straightenQuotes(text));
  // A bracket after a ban may narrow it, but does not turn it round.
  const title = FORBIDS.test(without(whole, BRACKETS)) ? without(whole, BRACKETS) : whole;
  if (ALLOWS.test(withoutEmphasis(title))) return 'allows';
  if (CONTRAST.test(title)) return undefined;
  const rest = without(title, FORBIDS, OBJECTS);
  if (rest === title && !BARE_BAN.test(title)) {
    if (WORD_LIST.test(title)) return 'pairs';
    return APPROVES.test(title) ? 'allows' : undefined;
  }
  if (OFFERS_BETTER.test(title)) return 'bans';
  if (HOLDS_BOTH.test(rest)) return WORDING.test(title) ? 'pairs' : 'neutral';
  return /\binstead\b/i.test(title) && APPROVES.test(rest) ? 'allows' : 'bans';
}

/** Under "Avoid passive voice" stand examples of a fault. Under "Avoid" or "Banned phrases" stand the bans themselves. */
export function bansWording(title: string): boolean {
  const rest = without(withoutEmphasis(without(title, BRACKETS, OFFERS_BETTER)), FORBIDS, OBJECTS, REMOVES, GLUE);
  return WORDING.test(title) || FAULT.test(rest) || NAMES_A_LIST.test(title) || !/[a-z]{2}/i.test(rest);
}
