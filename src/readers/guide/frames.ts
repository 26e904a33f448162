import { straightenQuotes } from '../../base/quotes.ts';
import { isLenient, namesPlace, setsFirmCondition, setsScope, withoutBrand } from './doubts.ts';
import { headsSubject, statesScope } from './narrows.ts';
import { bansWording, stanceOf, type Stance } from './stance.ts';
import { FAULT, FORBIDS, GENERAL, QUALITY, WORDING } from './vocabulary.ts';

/** What the headings, lead-ins and labels above a row say about it. */
export interface Frame {
  stance: Stance;
  /** The rows are literal text, even without quotes. */
  listsWords: boolean;
  /** "Never" or "banned", and not only "avoid". */
  forbids: boolean;
  /** The words that narrow every rule here. */
  scope?: string | undefined;
  /** The titles above that name a surface, an audience or a situation. Each narrows any rule that is not about itself. */
  topics: string[];
  /** A title that narrows nothing, but leaves open whether its rows are bans or examples. An explicit ban settles that. */
  unclear?: string | undefined;
  /** A list of bans has been given already, so the next title may turn to something else. */
  isAfterBans?: boolean;
  /** Such a title that says nothing of wording. Only the words under it can show that they are further bans. */
  turn?: string | undefined;
  /** The words of the guide's own title, in lower case, among which is the brand's name. */
  brand: string[];
  title: string;
}

export const TOP: Frame = { stance: 'neutral', listsWords: false, forbids: false, topics: [], brand: [], title: '' };

const ONLY_NAMES_WORDS = /^\W*(?:(?:ai|corporate|marketing) )?(?:vocabulary|words|terms|word.?list)\W*$/i;
/** Under a ban, these list things that are not words. */
const NOT_WORDS = /^\W*(?:tones?|topics|subjects|themes|attitudes|imagery|visuals|colou?rs|fonts)\W*$/i;
/** A guide to one of these is no guide to the site. */
const ONE_PLACE = /^\W*(?:errors?|buttons?|e-?mails?|headlines?|social|notifications?|commits?)\b/i;
/** These hold no bans, even where uneven heading levels put them under some. */
const OTHER_TOPIC = /\b(?:tone (?:by|for|per)|principles|constraints)\b/i;
/** The headings under these name faults or virtues, and not places. */
const HEADS_QUALITIES =
  /\b(?:patterns|tells|mistakes|pitfalls|habits|filler|slop|principles|pillars|traits|attributes|characteristics|personality|values)\b/i;
const MAX_LABEL_WORDS = 4;

/** Under a ban, a heading or a short label only sorts the rows. A sentence must be seen to speak of wording. */
function sortsRows(title: string, outer: Frame, isHeading: boolean): boolean {
  if (outer.stance !== 'bans' && !HEADS_QUALITIES.test(outer.title)) return false;
  return isHeading || WORDING.test(title) || title.split(' ').length <= MAX_LABEL_WORDS;
}

/** What a title does to the rules under it. */
function effectOf(
  title: string,
  own: Stance | undefined,
  outer: Frame,
  isHeading: boolean,
): 'narrows' | 'bans' | 'blurs' | 'none' {
  // In a word list, a heading in lower case is one of the words.
  if (isHeading && outer.stance === 'pairs' && /^[a-z]/.test(title) && !own && !setsFirmCondition(title)) return 'none';
  if (statesScope(title, outer.brand) || (outer.stance === 'bans' && NOT_WORDS.test(title))) return 'narrows';
  if (own && title.includes(': ') && headsSubject(title, outer.brand)) return 'narrows';
  if (own === 'bans') return bansWording(title) || /^these\b/i.test(title) ? 'bans' : 'blurs';
  if (own === 'pairs' || own === 'allows' || (!own && sortsRows(title, outer, isHeading))) return 'none';
  if (headsSubject(title, outer.brand)) return 'narrows';
  return !own && outer.stance !== 'bans' && (GENERAL.test(title) || QUALITY.test(title)) ? 'none' : 'blurs';
}

function listsWords(title: string, own: Stance | undefined, outer: Frame): boolean {
  if (/pattern/i.test(title)) return false;
  return (
    outer.listsWords ||
    own === 'pairs' ||
    WORDING.test(title) ||
    (own === 'bans' && /^\W*language\W*$/i.test(outer.title)) ||
    (outer.stance !== 'bans' && /^\W*(?:don'?t|do not|never) use\W*$/i.test(title)) ||
    /\b(?:say|saying|we never write|(?:banned|forbidden|prohibited) language|(?:kill|block|ban|banned|stop|use).?list)\W*$/i.test(
      title,
    )
  );
}

/** After a list of bans, a title brings more of them only if it bans or names a kind of wording, with no more said. */
function turnsAway(title: string, own: Stance | undefined): boolean {
  if (own) return /\b(?:think|seem|look|thought)\b/i.test(title);
  return !(FAULT.test(title) || WORDING.test(title)) || /^\W*words (?:that|which|we)\b/i.test(title);
}

/** The frame under a heading, a lead-in or a label. */
export function enter(outer: Frame, text: string, { isHeading = false } = {}): Frame {
  const title = withoutBrand(straightenQuotes(text), outer.brand).replace(/:$/, '');
  // Under a ban, "Vocabulary" says what is banned, where "Preferred terms" starts a list of another kind.
  const own = outer.stance === 'bans' && ONLY_NAMES_WORDS.test(title) ? undefined : stanceOf(title);
  const effect = effectOf(title, own, outer, isHeading);
  // "Prefer", in a word list, heads pairs as often as it heads good words.
  const keepsPairs = outer.stance === 'pairs' && own === 'allows' && !isLenient(title);
  return {
    stance: keepsPairs ? 'pairs' : (own ?? (OTHER_TOPIC.test(title) ? 'neutral' : outer.stance)),
    listsWords: listsWords(title, own, outer),
    forbids: FORBIDS.test(title) || (outer.forbids && own === undefined),
    // "Always replace" stands apart from what is said of the list as a whole.
    scope: own === 'bans' && /\balways\b/i.test(title) ? undefined : outer.scope,
    topics: effect === 'narrows' ? [...outer.topics, title] : outer.topics,
    unclear: effect === 'blurs' ? title : effect === 'bans' ? undefined : outer.unclear,
    turn: outer.isAfterBans && turnsAway(title, own) ? title : own ? undefined : outer.turn,
    brand: outer.brand,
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
  return {
    ...frame,
    stance,
    topics: isNarrow ? [title] : [],
    unclear: undefined,
    brand: title.toLowerCase().split(/\W+/),
  };
}

/** The frame of a row that bans in so many words. Under "Avoid the passive voice", it is still an example. */
export const underExplicitBan = (frame: Frame): Frame =>
  frame.stance === 'bans' ? frame : { ...frame, unclear: undefined };
