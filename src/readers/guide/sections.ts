import { LEAD_IN_LEVEL } from './read-blocks.ts';
import { straightenQuotes } from '../../base/quotes.ts';

/** What the rows under a heading are. */
export interface Section {
  title: string;
  level: number;
  line: number;
  /** `patterns` bans what is quoted, `banned-words` bans bare words too, and `word-list` pairs good with bad. */
  kind: 'patterns' | 'banned-words' | 'word-list' | 'prose';
  /** Set when the bans hold only for one channel or kind of page: that heading. */
  scope?: string;
}

const BANS =
  /\b(?:bann?(?:ed|s)?|forbidden|prohibited|disallowed|avoid(?:ed)?|never|not allowed|off.limits|(?:block|black|deny|kill|stop).?list|anti.?patterns?|don'?ts|(?:don't|do not|not to) (?:use|say|write)|no.go|clich[eé]s|buzzwords|red flags|ai.(?:tells|isms))\b/i;
const WORD_LIST =
  /\b(?:word.?(?:list|choices?|swaps?|usage)|vocabulary|terminology|glossary|lexicon|substitutions|replacements|preferred (?:terms|words|language|wording)|say this)\b|^\W*(?:words|terms|wording)\W*$/i;
const WORDS = /\b(?:\w*words?|terms?|phrases?|vocabulary|jargon|language)\b/i;
const APPROVES =
  /^\W*(?:use|say|prefer\w*|instead|allowed|exceptions?|fine|ok(?:ay)?|good|better|approved|do'?s?)\b|\b(?:we|to) (?:use|say|like|love|prefer)\b/i;
/** These stay prose even where the heading levels put them under a list of bans. */
const OTHER_TOPIC = /\b(?:tone (?:by|for|per)|principles|channels?|constraints)\b/i;
const NARROWS = /\btone (?:by|for|per|in|on)\b|\bchannels?\b|\bexamples?\b/i;
const BARE_BAN = /^\W*(?:what to |things to )?(?:avoid|never|don'?ts?|do not)\W*$/i;

function kindOf(title: string, inherited: Section['kind']): Section['kind'] {
  const rest = title.replace(new RegExp(BANS, 'gi'), '');
  if (rest === title) {
    if (WORD_LIST.test(title)) return 'word-list';
    return OTHER_TOPIC.test(title) || (inherited !== 'word-list' && APPROVES.test(title)) ? 'prose' : inherited;
  }
  if (/pattern/i.test(title)) return 'patterns';
  // "Words to use and avoid" holds both.
  if (/\b(?:use|prefer\w*|dos?|do's)\b.*(?:and|or|vs|\/|&|,)|(?:and|vs\.?|\/|&) (?:use|prefer)/i.test(rest)) {
    return WORDS.test(title) ? 'word-list' : 'prose';
  }
  return WORDS.test(title) || /word/.test(inherited) ? 'banned-words' : 'patterns';
}

/** `outer` holds the headings that this one stands under. */
export function toSection(heading: { text: string; level: number; line: number }, outer: Section[]): Section {
  const { text: title, level, line } = heading;
  const parent = outer.at(-1);
  const inherited = parent?.kind ?? 'prose';
  // A whole sentence that leads in to a section's rows does not change what they are.
  const isSentence = level === LEAD_IN_LEVEL && inherited !== 'prose' && title.split(' ').length > 3;
  const kind = isSentence ? inherited : kindOf(straightenQuotes(title), inherited);
  const isNarrowed =
    BARE_BAN.test(straightenQuotes(title)) && outer.some((each) => each.level > 1 && NARROWS.test(each.title));
  return { title, level, line, kind, scope: isNarrowed ? parent?.title : parent?.scope };
}
