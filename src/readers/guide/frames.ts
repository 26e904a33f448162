import { straightenQuotes } from '../../base/quotes.ts';
import { isLenient, namesPlace, setsScope, withoutEmphasis } from './doubts.ts';
import { hideQuotes } from './quotes.ts';
import { FAULT, FORBIDS, GENERAL, OBJECTS, VIRTUE, WORDING } from './vocabulary.ts';

/** What the headings, lead-ins and labels above a row say about it. */
export interface Frame {
  /** `bans` lists what not to write, `pairs` sets good beside bad, and `allows` lists what may be written. */
  stance: 'neutral' | 'bans' | 'pairs' | 'allows';
  /** The rows are literal text, even without quotes. */
  listsWords: boolean;
  /** "Never" or "banned", and not only "avoid". */
  forbids: boolean;
  /** The words that narrow every rule here. */
  scope?: string | undefined;
  /** Headings that name neither a ban nor writing in general. Each narrows any rule that is not about itself. */
  topics: string[];
  title: string;
}

export const TOP: Frame = { stance: 'neutral', listsWords: false, forbids: false, topics: [], title: '' };

const BARE_BAN =
  /^\W*(?:don'?t|do not|(?:\w+ or )?(?:remove|cut|delete)|kill|no)\W*$|^\s*[\u274c\u2717\u2718\u{1f6ab}\u26d4]/iu;
const WORD_LIST =
  /\b(?:word.?(?:list|choices?|swaps?|usage)|vocabulary|terminology|glossary|lexicon|substitutions|replacements|preferred (?:terms|words|language|wording|spellings?)|say this|a.(?:to.)?z|(?:plain|simple|specific) (?:terms|words))\b|^\W*(?:words|terms|wording|spellings?)(?: (?:and|&) phrases)?\W*$/i;
const ONLY_NAMES_WORDS = /^\W*(?:(?:ai|corporate|marketing) )?(?:vocabulary|words|terms|word.?list)\W*$/i;
const APPROVES =
  /^[\W\d]*(?:use|say|write|try|prefer\w*|instead|good|better|approved|recommended|keep|yes|do'?s?|alternatives?|replace with)\b|\binstead\W*$|\b(?:favou?rites?|on.brand|preferred|approved)\b|\b(?:we|to) (?:do )?(?:use|say|like|love|prefer|keep|favou?r|embrace|own)\b|^\s*[\u2705\u2713\u2714]/i;
const ALLOWS =
  /(?<!not |never |no )\b(?:allowed|acceptable|fine|ok(?:ay)?|permitted|exceptions?|safe|welcome|encouraged|allow.?list)\b|\b(?:not|n't) (?:to )?(?:bann?(?:ed)?|avoid|flag|forbidden|remove|cut)\b|\bunbanned|\b(?:removed|dropped|taken) (?:from|off) (?:the|this)\b|\bno longer\b(?! (?:use|say)\b)/i;
const HOLDS_BOTH =
  /\b(?:use|say|prefer\w*|dos?|do's)\b.*(?:\band\b|\bor\b|\bvs\b|\/|&|,)|(?:\band|\bvs\.?|\/|&) (?:words to )?(?:use|prefer|say)/i;
const NOT_RULES =
  /\b(?:sources?|references|further reading|see also|credits|adapted|based on|examples?|samples?|before\W+(?:and\W+)?after|proposed|candidates?|under (?:discussion|review))\b/i;
/** Under a ban, these list things that are not words. */
const NOT_WORDS = /^\W*(?:tones?|topics|subjects|themes|attitudes|imagery|visuals|colou?rs|fonts)\W*$/i;
const STRICTNESS =
  /\b(?:hard|strict|mandatory|required|enforced|important|critical|must|binding|locked|fail|reject|rewrite|remove|delete|cut|replace|zero|universal|short|quick|full|all|ai|\d{4})\b/i;
const ALL_COPY = /^(?:our|the|my|good|site|web|website|body|\w+ing)$/i;
/** A guide to one of these is no guide to the site. */
const ONE_PLACE = /^\W*(?:errors?|buttons?|e-?mails?|headlines?|social|notifications?|commits?)\b/i;
/** These hold no bans, even where uneven heading levels put them under some. */
const OTHER_TOPIC = /\b(?:tone (?:by|for|per)|principles|constraints)\b/i;
/** The headings under these name faults or virtues, and not places. */
const HEADS_QUALITIES =
  /\b(?:patterns|tells|mistakes|pitfalls|habits|filler|slop|principles|pillars|traits|attributes|characteristics)\b/i;
const GLUE =
  /\b(?:the|a|an|and|or|of|in|on|at|all|any|our|we|i|you|to|do|not|no|don't|is|are|be|that|this|these|those|them|what|things|following|list|patterns?|rules?|hard|strict(?:ly)?|absolute(?:ly)?|always|also|ever|outright|completely|entirely|altogether|common|use[d]?|using|say(?:ing)?|writ(?:e|ing)|copy|text|language|remove|cut|delete|kill|replace|rephrase|rewrite|fix|flag|please|should|must|ai|tells|sight|costs|tier|level|anywhere|framing|constructions|like)\b/;
const NAMES_A_LIST = /\b(?:anti.?patterns|don'?ts|red flags|list|sound|language)\b/i;
const MAX_LABEL_WORDS = 4;

const without = (text: string, pattern: RegExp): string => text.replace(new RegExp(pattern, 'gi'), '');

const withoutBrackets = (text: string): string => without(text, /\([^()]*\)/);

/** The stance that a title takes by itself, if any. */
export function stanceOf(text: string): Frame['stance'] | undefined {
  const whole = hideQuotes(straightenQuotes(text));
  // A bracket after a ban may narrow it, but does not turn it round.
  const title = FORBIDS.test(withoutBrackets(whole)) ? withoutBrackets(whole) : whole;
  const rest = without(without(title, FORBIDS), OBJECTS);
  if (ALLOWS.test(title) && (rest === title || !ALLOWS.test(rest))) return 'allows';
  if (rest === title && !BARE_BAN.test(title)) {
    if (WORD_LIST.test(title)) return 'pairs';
    return APPROVES.test(title) ? 'allows' : undefined;
  }
  if (HOLDS_BOTH.test(rest)) return WORDING.test(title) ? 'pairs' : 'neutral';
  return /\binstead\b/i.test(title) && APPROVES.test(rest) ? 'allows' : 'bans';
}

/** Under a ban, a short title only sorts the rows. A sentence must be seen to speak of wording. */
function isCategory(title: string, isHeading: boolean): boolean {
  return isHeading || WORDING.test(title) || FAULT.test(title) || title.split(' ').length <= MAX_LABEL_WORDS;
}

/** Under "Avoid passive voice" stand examples of a fault. Under "Avoid" or "Banned phrases" stand the bans themselves. */
export function bansWording(title: string): boolean {
  const rest = without(without(without(withoutEmphasis(withoutBrackets(title)), FORBIDS), OBJECTS), GLUE);
  return WORDING.test(title) || FAULT.test(rest) || NAMES_A_LIST.test(title) || !/[a-z]{2}/i.test(rest);
}

/** A bracket in a title narrows it, as "(UK site)" does, unless it speaks of writing or of how strict the rule is. */
function hasNarrowingBracket(title: string): boolean {
  const aside = withoutEmphasis(/\(([^()]*)\)/.exec(hideQuotes(title))?.[1] ?? '');
  return /[a-z]/i.test(aside) && ![STRICTNESS, GENERAL, FAULT, FORBIDS, OBJECTS].some((each) => each.test(aside));
}

/** "Medical content" is about one subject, where "Site copy" is not. */
function namesOneKind(title: string): boolean {
  const [, kind] = /^[\W\d]*(\w+) (?:content|copy|text|writing)$/i.exec(title) ?? [];
  return kind !== undefined && ![STRICTNESS, GENERAL, VIRTUE, FAULT, FORBIDS, ALL_COPY].some((each) => each.test(kind));
}

function narrows(title: string, outer: Frame): boolean {
  if (outer.stance === 'bans' && NOT_WORDS.test(title)) return true;
  return setsScope(title) || NOT_RULES.test(title) || hasNarrowingBracket(title) || namesOneKind(title);
}

/** The frame under a heading, a lead-in or a label. */
export function enter(outer: Frame, text: string, { isHeading = false } = {}): Frame {
  const title = straightenQuotes(text).replace(/:$/, '');
  // Under a ban, "Vocabulary" says what is banned, where "Preferred terms" starts a list of another kind.
  const own = outer.stance === 'bans' && ONLY_NAMES_WORDS.test(title) ? undefined : stanceOf(title);
  const isNarrow = narrows(title, outer);
  const isSorting =
    outer.stance === 'bans' || HEADS_QUALITIES.test(outer.title)
      ? isCategory(title, isHeading)
      : GENERAL.test(title) || VIRTUE.test(title);
  const restatesBan = outer.stance === 'bans' && /^these\b/i.test(title);
  const isUnderstood =
    own === 'bans' ? bansWording(title) || restatesBan : (own ?? 'neutral') !== 'neutral' || isSorting;
  // "Prefer", in a word list, heads pairs as often as it heads good words.
  const keepsPairs = outer.stance === 'pairs' && own === 'allows' && !isLenient(title);
  return {
    stance: keepsPairs ? 'pairs' : (own ?? (OTHER_TOPIC.test(title) ? 'neutral' : outer.stance)),
    listsWords:
      !/pattern/i.test(title) &&
      (outer.listsWords ||
        own === 'pairs' ||
        WORDING.test(title) ||
        /\b(?:say|(?:kill|block|ban|stop).?list)\W*$/i.test(title)),
    forbids: FORBIDS.test(title) || (outer.forbids && own === undefined),
    // "Always replace" stands apart from what is said of the list as a whole.
    scope: own === 'bans' && /\balways\b/i.test(title) ? undefined : outer.scope,
    topics: isNarrow || !isUnderstood ? [...outer.topics, title] : outer.topics,
    title,
  };
}

/** A document's title names the product or the guide, which narrows nothing. */
export function enterDocument(title: string): Frame {
  const frame = enter(TOP, title, { isHeading: true });
  const isNarrow =
    frame.stance === 'bans' && bansWording(title)
      ? setsScope(title)
      : ONE_PLACE.test(title) || (namesPlace(title) && !GENERAL.test(title));
  // "Avoid AI writing" names a whole guide, and no list.
  const isName = frame.stance === 'allows' || (frame.stance === 'bans' && !bansWording(title));
  const stance = isName ? 'neutral' : frame.stance;
  return { ...frame, stance, topics: isNarrow ? frame.topics : [] };
}
