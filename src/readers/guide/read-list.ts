import type { Entry } from './entry.ts';
import { hasQuote, hideQuotes, matchOutsideQuotes, QUOTED } from './quotes.ts';
import type { Item } from './read-blocks.ts';
import type { Section } from './sections.ts';
import { straightenQuotes } from '../../base/quotes.ts';

const USE = String.raw`(?:use|say|write|prefer|try|choose)\b:?`;
const AVOID = String.raw`(?:avoid|never(?: use| say| write)?|(?:don['\u2019]t|do not) (?:use|say|write)|instead of|rather than|not)\b:?`;
const ARROW = String.raw`(?:\u2192|\u21d2|\u279c|-+>|=>)`;
const PAUSE = String.raw`(?::\s|\s(?:[\u2013\u2014|]|--?)\s|\u2014|\.\s|;\s|,?\s(?=(?:because|which|is (?:an? )?(?:clich|jargon|filler|hype|overused|vague))))`;
const WHY = String.raw`(?:${PAUSE}\s*(?<reason>.+))?$`;

/** The ways to pair a word with its replacement. */
const PAIRS = [
  String.raw`^(?:${AVOID} )?(?<avoid>.+?)\s*${ARROW}\s*(?:${USE} )?(?<prefer>.+?)${WHY}`,
  String.raw`^(?:replace|swap) (?<avoid>.+?) (?:with|for|by) (?<prefer>.+?)${WHY}`,
  String.raw`^${AVOID} (?<avoid>.+?)[\s,;:.|/(\u2013\u2014-]+${USE} (?<prefer>.+?)(?: instead)?\)?${WHY}`,
  String.raw`^(?:(?:(?!${USE})[^:]+: )?${USE} )?(?<prefer>[^:]+?)[\s,;:.|/\u2013\u2014-]+\(${AVOID} (?<avoid>.+?)\)${WHY}`,
  String.raw`^(?:(?:(?!${USE})[^:]+: )?${USE} )?(?<prefer>[^:]+?)[\s,;:.|/\u2013\u2014-]+${AVOID} (?<avoid>.+?)${WHY}`,
  String.raw`^(?:prefer|choose) (?<prefer>.+?) (?:over|to) (?<avoid>.+?)${WHY}`,
  String.raw`^(?<avoid>.+?)(?:${PAUSE}|, | \()\s*${USE} (?<prefer>.+?)(?: instead)?\)?${WHY}`,
].map((source) => new RegExp(source, 'di'));
const BAN = new RegExp(String.raw`^(?<verb>${AVOID} )?(?<avoid>.+?)${WHY}`, 'di');
const LABELLED_BAN = new RegExp(String.raw`^(?<avoid>[^${QUOTED}]+?${PAUSE}\s*${QUOTED}.*?)${WHY}`, 'di');
const ADVICE = new RegExp(
  String.raw`^(?:(?<reason>.*?)(?:[.;,(]|\s[\u2013\u2014-])\s*)??(?:${ARROW}|instead[:,](?: ${USE})?|(?:replacement|fix|better):|${USE}(?= ${QUOTED})|(?=${USE}))\s*(?<prefer>.+?)(?: instead)?[.)]*$`,
  'di',
);
const OPENS_ENTRY = new RegExp(
  String.raw`^(?:(?:${USE}|${AVOID}) )?${QUOTED}|^${AVOID}(?<=:) |^[^.]{1,60}${ARROW}`,
  'i',
);
const LABELLED_HALF = new RegExp(`^(?:${USE}|${AVOID})(?<=:) `, 'i');
const GOOD_EXAMPLE =
  /^(?:\u2705|\u2713|(?:good|better|do|fine|ok|allowed|except\w*|instead|use|say|write|prefer|try)\b)/i;
/** Longer bullets are prose, and would make the patterns above slow. */
const MAX_PAIR_LENGTH = 400;

type Parts = Pick<Entry, 'avoid' | 'reason' | 'replacement'>;

function readPair(text: string): Parts | undefined {
  for (const pattern of text.length > MAX_PAIR_LENGTH ? [] : PAIRS) {
    const { avoid, prefer, reason } = matchOutsideQuotes(text, pattern) ?? {};
    if (avoid && prefer) return { avoid, reason, replacement: prefer.replace(/\.$/, '') };
  }
  return undefined;
}

/** `"phrase": why it is banned. Use something else.` */
function readBan(text: string, notes: string[]): Parts {
  // A capital, a bracket or an arrow after the phrase also starts the reason.
  const spaced = text
    .replace(/(\S["\u201d]) (?=[A-Z][a-z])/, '$1: ')
    .replace(
      /(\S) \((?!as |the |an? (?:verb|noun|adj|adv)|only |e\.g|such as |like |["\u201c`]|when |if |unless |in |for |except |meaning |used |to |verb|noun|adj|adv)([^()]*)\)\.?$/i,
      '$1: $2',
    )
    .replace(new RegExp(`\\s*${ARROW}`), ': \u2192');
  const { avoid = text, reason } = matchOutsideQuotes(spaced, LABELLED_BAN) ?? matchOutsideQuotes(spaced, BAN) ?? {};
  const remarks = [reason ?? [], notes].flat().map((remark) => remark.replace(/^(?:why|reason):\s*/i, ''));
  const advice = remarks.map((remark) => matchOutsideQuotes(remark, ADVICE));
  const reasons = remarks.map((remark, index) => (advice[index] ? advice[index].reason : remark));
  return { avoid, reason: reasons.filter(Boolean).join(' '), replacement: advice.find(Boolean)?.prefer };
}

function readItem({ text: whole, line, children }: Item, section: Section, takesBareWords: boolean): Entry[] {
  const text = whole.replace(/^(?:\u274c|\u2717|\u{1f6ab}|\u26d4)\s*/u, '');
  const isWordList = section.kind === 'word-list';
  const startsWithAdvice = GOOD_EXAMPLE.test(text) && !/^do not/i.test(text);
  // The other half of a pair may be the bullet below.
  const [half] = children.filter((child) => children.length === 1 && LABELLED_HALF.test(child.text));
  const pair = isWordList || startsWithAdvice ? readPair(half ? `${text} ${half.text}` : text) : undefined;
  if (pair) return [{ kind: 'word-list', ...pair, takesBareWords: isWordList || takesBareWords, line }];

  const isGroup =
    children.length > 0 && !hasQuote(text) && !children.some((child) => /^(?:why|reason)/i.test(child.text));
  if (isGroup) return startsWithAdvice ? [] : readList(children, section);
  // In a word list, a bullet that neither pairs nor bans may be a definition or a word to use.
  const isBan = isWordList ? matchOutsideQuotes(straightenQuotes(text), BAN)?.verb !== undefined : !startsWithAdvice;
  if (!isBan) return [{ kind: 'word-list', avoid: text, isRemark: true, takesBareWords: false, line }];
  const parts = readBan(
    text,
    children.map((child) => child.text),
  );
  const isBare = isWordList || takesBareWords;
  return [{ kind: isBare ? 'word-list' : 'banned-pattern', ...parts, takesBareWords: isBare, line }];
}

/** A paragraph among the rules is an introduction, unless it is plainly a run of entries. */
export function readParagraph(text: string, lines: string[], line: number, section: Section): Entry[] | undefined {
  const isEntry = (candidate: string): boolean => {
    const outside = hideQuotes(candidate);
    const isRunOfWords = /^(?:[^\s,]+(?: [^\s,]+){0,2}, ){2,}[^\s,]+(?: [^\s,]+){0,2}$/.test(outside);
    const isOneWord = lines.length > 1 && /^[\w'-]+(?: [\w'-]+)?$/.test(outside);
    return OPENS_ENTRY.test(outside) || (section.kind === 'banned-words' && (isRunOfWords || isOneWord));
  };
  const entries = lines.every(isEntry) ? lines : [text].filter(isEntry);
  const items = entries.map((entry, index) => ({ text: entry, line: line + index, children: [] }));
  return items.length > 0 ? readList(items, section) : undefined;
}

/** The bullets of a section of rules. */
export function readList(items: Item[], section: Section): Entry[] {
  // Where some bullets open with a quote, one that does not is a description.
  const quotesSome = items.some(({ text }) => hideQuotes(text).startsWith(QUOTED));
  return items.flatMap((item) => readItem(item, section, section.kind === 'banned-words' && !quotesSome));
}
