import { keyOf } from './key-of.ts';
import { sentencesOf, setsScope } from './doubts.ts';
import { plain, STRESS, UNSTRESS } from './emphasis.ts';
import type { Entry } from './entry.ts';
import { isEverydayWord } from './everyday.ts';
import { enter, underExplicitBan, type Frame } from './frames.ts';
import { framesByItems, isRunOfTerms, isSingleTerm } from './judge-items.ts';
import { CROSS, LABEL, TICK } from './marks.ts';
import { hasQuote, hideQuotes, QUOTED } from './quotes.ts';
import { readBan } from './read-ban.ts';
import type { Item } from './read-blocks.ts';
import { readDefinition } from './read-headword.ts';
import { AVOID, readPair, USE } from './read-pair.ts';
import { readSentences } from './read-sentences.ts';
import { opensLongRun, withoutAsides } from './runs.ts';
import { bansWording, stanceOf } from './stance.ts';
import { namesStockWord } from './stock-words.ts';
import { FAULT, WORDING } from './vocabulary.ts';

const DASHED_LABEL = new RegExp(`^(${STRESS}[^${UNSTRESS}]+${UNSTRESS}) [\u2013\u2014-] `);
const TITLED = new RegExp(`^${STRESS}[^"\u201c${UNSTRESS}]+\\.${UNSTRESS} (?:No|Never|Avoid|Cut) `);
const LABELLED_HALF = new RegExp(`^(?:${USE}|${AVOID})(?<=:) `, 'i');
const ADVISES =
  /^(?:(?:good|better)(?=:| \W)|do(?! not)|fine|ok|allowed|except\w*|instead|use|say|write|prefer|try)\b/i;
const CHOICE = new RegExp(`^${QUOTED}+,? (?:rather than|instead of|not|with) ${QUOTED}`);
const POINTS_TO_LIST = /^(?:these|they|this|the following)\b/i;
const BARE_DO_NOT = /^\W*(?:don'?ts?|do not|never)\W*$/i;
export const RUN_OF_WORDS = /^(?:[^\s,;]+(?: [^\s,;]+){0,4}[,;] )+[^\s,;]+(?: [^\s,;]+){0,4}$/;
/** As in `**No:** "Upload failed"`, which stands beside a better line. */
const SPECIMEN = /^(?:["\u201c][A-Z][^"\u201d ]* [^"\u201d]*["\u201d] ?)+(?:\(.*\))?$/;

/** As in `"start", not "commence"`. */
const opensWithChoice = (text: string): boolean => CHOICE.test(hideQuotes(text));
/** One semicolon starts a reason. Several separate words. */
const semicolonsAsCommas = (run: string): string => (run.split('; ').length > 2 ? run.replaceAll('; ', ', ') : run);
const approval = (text: string, frame: Frame, line: number): Entry[] => [
  { avoid: '', replacement: sentencesOf(text)[0], takesBareWords: false, evidence: 'swap', frame, line },
];

/** "**Boasting:** stellar, unrivalled" lists words, where "**Utilize:** use, apply" and "**Epic:** vague, tired" ban one. */
function isGroupLabel(label: string, rest: string): boolean {
  if (namesStockWord(label) || POINTS_TO_LIST.test(label)) return false;
  if ((WORDING.test(label) && rest.split(', ').length > 3) || (setsScope(label) && !hasQuote(label))) return true;
  if (opensLongRun(rest) && !ADVISES.test(rest) && (label.includes(' ') || namesStockWord(rest))) return true;
  if (/(?:\.{3}|\u2026)$/.test(rest)) return false;
  if (!RUN_OF_WORDS.test(withoutAsides(rest)) || ADVISES.test(rest) || FAULT.test(withoutAsides(rest))) return false;
  const words = rest.split(', ').map(keyOf);
  return WORDING.test(label) || namesStockWord(rest) || words.filter(isEverydayWord).length * 2 <= words.length;
}

/** What follows a label that bans, allows or sorts, with the frame that the label gives it. */
export function underLabel({ text: written, ...item }: Item, frame: Frame): Entry[] | undefined {
  const text = written.replace(DASHED_LABEL, (whole, label: string) =>
    WORDING.test(label) || (!namesStockWord(label) && namesStockWord(written.slice(whole.length)))
      ? `${label}: `
      : whole,
  );
  const match = LABEL.exec(hideQuotes(text));
  if (!match) return undefined;
  const [label, rest] = [plain(match.groups?.label ?? ''), text.slice(match[0].length)];
  const inner = enter(frame, label);
  const isRun = RUN_OF_WORDS.test(withoutAsides(plain(rest)));
  const stance = label.split(' ').length <= 6 ? stanceOf(label) : undefined;
  if (stance === 'allows') return approval(plain(rest), inner, item.line);
  const holdsBans = isRun || inner.listsWords || hideQuotes(plain(rest)).startsWith(QUOTED);
  if (stance === 'bans' && bansWording(label) && holdsBans) {
    const isLiteral =
      inner.listsWords || namesStockWord(rest) || /\b(?:use|write)$/i.test(label) || isRunOfTerms(plain(rest), inner);
    const entries = readItem({ ...item, text: isRun ? semicolonsAsCommas(rest) : rest }, inner, isLiteral);
    const mayShowSample =
      frame.stance === 'neutral' || !(frame.listsWords || label.includes(' ') || /avoid/i.test(label));
    const isSpecimen = mayShowSample && !inner.forbids && !WORDING.test(label) && SPECIMEN.test(plain(rest));
    return isSpecimen ? entries.map((entry) => ({ ...entry, evidence: 'example' })) : entries;
  }
  // Advice may follow a run that plainly holds words.
  const [first = ''] = sentencesOf(plain(rest));
  if (frame.stance !== 'bans' || !isGroupLabel(label, namesStockWord(first) ? first : plain(rest))) return undefined;
  const isLiteral = inner.listsWords || text.startsWith(STRESS) || namesStockWord(rest);
  return readItem({ ...item, text: rest }, inner, isLiteral);
}

function readCrossed(item: Item, outer: Frame, takesBareWords: boolean): Entry[] {
  const text = item.text.replace(CROSS, '$1');
  // "❌ Passive voice" describes, where "❌ leverage" quotes.
  const isLiteral = takesBareWords || /^[a-z]|^\S+$/.test(plain(text));
  const [bad = '', good] = text.split(/\s*(?:\u2192\s*)?[\u2705\u2713\u2714]\ufe0f?\s*/);
  const entries = readItem(
    { ...item, text: bad },
    { ...(namesStockWord(text) ? underExplicitBan(outer) : outer), stance: 'bans' },
    isLiteral,
  );
  // Outside a list of bans, a cross marks a bad example as often as a banned phrase.
  const evidence = outer.stance === 'bans' ? 'ban' : 'swap';
  return entries.map((entry) => ({
    ...entry,
    replacement: entry.replacement ?? (good && plain(good)),
    evidence: entry.evidence === 'ban' ? evidence : entry.evidence,
  }));
}

/** Advice such as "Cut the metaphor." may stand in a list of words. */
function isSentence(avoid: string, text: string): boolean {
  if (text.endsWith('...') || opensLongRun(text) || (RUN_OF_WORDS.test(text) && text.split(', ').length > 3))
    return false;
  const endsThere =
    text.startsWith(avoid.replace(/\.?$/, '.')) || (text.endsWith('.') && /^\S+(?: [^\s,/]+){3}/.test(avoid));
  return (
    /^Never \w+\./.test(text) ||
    /^(?:no|don.t|do not) /i.test(avoid) ||
    (/^[A-Z][^,/]* [^,/]* /.test(avoid) && endsThere)
  );
}

function readItem(item: Item, frame: Frame, takesBareWords: boolean): Entry[] {
  const { line, children } = item;
  const text = plain(item.text);
  // Under "Don't", the bullet goes on from the title.
  if (BARE_DO_NOT.test(frame.title) && /^(?:use|say|write) (?!.*\binstead\b)/i.test(text))
    return readSentences(`Do not ${item.text}`, frame, line);
  if (CROSS.test(item.text)) return readCrossed(item, frame, takesBareWords);
  if (TICK.test(item.text)) return approval(text.replace(TICK, ''), frame, line);

  const definition = readDefinition(item.text, frame, line);
  if (definition.length > 0) return definition;

  const notes = children.map((child) => plain(child.text));
  // The other half of a pair may be the bullet below.
  const [half] = notes.filter((note) => notes.length === 1 && LABELLED_HALF.test(note));
  const expectsPair =
    frame.stance === 'pairs' || (frame.stance === 'bans' && (ADVISES.test(text) || opensWithChoice(text)));
  const isProse = frame.stance === 'pairs' && readSentences(item.text, frame, line).length > 0;
  const pair = expectsPair && !isProse ? readPair(half ? `${text} ${half}` : text) : undefined;
  if (pair) {
    const remarks = [...(pair.remarks ?? []), ...(half ? [] : notes)];
    return [{ ...pair, remarks, takesBareWords: frame.listsWords, evidence: 'swap', frame, line }];
  }
  const labelled = underLabel(item, frame);
  if (labelled) return labelled;

  const isTerm = hasQuote(text) || namesStockWord(text);
  const isGroup =
    children.length > 0 &&
    !isTerm &&
    !notes.some((note) => /^(?:why|reason)/i.test(note)) &&
    !(isSingleTerm(text) && ADVISES.test(notes[0] ?? ''));
  if (isGroup) return readList(children, enter(frame, text));
  if (frame.stance === 'allows') return [...readSentences(item.text, frame, line), ...approval(text, frame, line)];
  if (frame.stance !== 'bans') return readSentences(item.text, frame, line, notes);
  if (ADVISES.test(text)) return approval(text, frame, line);
  // After a stressed title, as in "**Hype.** No ...", the bullet is prose.
  const stated =
    TITLED.test(item.text) || / (?:is|are) (?:banned|forbidden)\b/.test(text)
      ? readSentences(item.text, frame, line, notes)
      : [];
  if (stated.length > 0) return stated;
  const parts = readBan(text, notes);
  return [{ ...parts, takesBareWords: takesBareWords && !isSentence(parts.avoid, text), evidence: 'ban', frame, line }];
}

export function readList(items: Item[], frame: Frame): Entry[] {
  // Where most bullets open with a quote, one that does not is a description.
  const quoted = items.filter(({ text }) => hideQuotes(plain(text)).startsWith(QUOTED));
  // Where some labels sort words, the others are no words either.
  const labelsSort = items.some(({ text }) => !namesStockWord(text) && namesStockWord(text.replace(LABEL, '')));
  const frameOf = framesByItems(items, frame);
  return items.flatMap((item) => {
    const own = frameOf(item);
    const isLabel = labelsSort && LABEL.test(item.text);
    return readItem(
      item,
      own,
      own.listsWords &&
        !isLabel &&
        (quoted.length * 2 < items.length || isSingleTerm(item.text) || opensLongRun(item.text)),
    );
  });
}
