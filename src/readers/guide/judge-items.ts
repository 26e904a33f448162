import { plain } from './emphasis.ts';
import { underExplicitBan, type Frame } from './frames.ts';
import { CROSS, LABEL, TICK } from './marks.ts';
import { hasQuote, hideQuotes, QUOTED } from './quotes.ts';
import type { Item } from './read-blocks.ts';
import { ARROW, USE } from './read-pair.ts';
import { couldBeTerms, namesStockWord } from './stock-words.ts';
import { DESCRIBES, FAULT } from './vocabulary.ts';

const PLAIN_SWAP = new RegExp(String.raw`^[^.:]{1,40}(?:${ARROW}|(?:,| [\u2013\u2014-]) ${USE} ${QUOTED})`, 'i');
const LOWER_CASE_WORD = /^[a-z]\S*$/;
const LOWER_CASE_TERM = /^[a-z]\S*(?: \S+)?$/;
/** Several words in quotes, with no stop to make them a sentence. */
const QUOTED_PHRASE = /^\W*["\u201c][^"\u201d]+ [^"\u201d]*[^.!?"\u201d]["\u201d]/;

const SINGLE_TERM = /^(?:[a-z][\w-]*(?=$| \(|; use )|\ue001[\w-]+(?: \/ [\w-]+)*:?\ue002)/;

const describes = (term: string): boolean =>
  [DESCRIBES, FAULT, /(?:ness|ity|ism|sion)\b/].some((each) => each.test(term));

/** One bare word, or one that is stressed before its reason. */
export function isSingleTerm(text: string): boolean {
  const [term] = SINGLE_TERM.exec(text) ?? [];
  return term !== undefined && !describes(plain(term));
}

/** One description, as in "jargon, hype, smugness", shows that the rest are descriptions too. */
export function isRunOfTerms(run: string, { forbids }: Frame): boolean {
  const terms = run.split(', ');
  return (
    terms.length > 2 &&
    terms.every((term) => (forbids ? LOWER_CASE_TERM : LOWER_CASE_WORD).test(term) && !describes(term))
  );
}

/** Where no heading says what a list holds, its items may show it. Gives the frame in which to read each. */
export function framesByItems(items: Item[], frame: Frame): (item: Item) => Frame {
  const isTerm = (text: string): boolean =>
    isSingleTerm(text) || hasQuote(text) || (frame.forbids && LOWER_CASE_WORD.test(plain(text)));
  const forbidsTerms =
    frame.stance === 'bans' && items.every(({ text }) => isTerm(text)) && items.some(({ text }) => !hasQuote(text));
  const showsWords = forbidsTerms || items.some(({ text }) => namesStockWord(text) && !TICK.test(text));
  // With no better line beside it, a crossed phrase is no example of a manner of writing.
  const crossesBan = !items.some(({ text }) => /[\u2705\u2713\u2714]/.test(text));
  return ({ text }) => {
    if (CROSS.test(text) && crossesBan && QUOTED_PHRASE.test(plain(text)))
      return { ...underExplicitBan(frame), stance: 'bans' };
    if (frame.listsWords || !couldBeTerms(text) || (LABEL.test(text) && !namesStockWord(text) && !isSingleTerm(text)))
      return frame;
    const hidden = hideQuotes(plain(text));
    const isSwap = PLAIN_SWAP.test(hidden);
    if (!showsWords && !(isSwap && (hidden.includes(QUOTED) || frame.stance === 'bans') && /^[a-z]/.test(hidden)))
      return frame;
    return { ...frame, listsWords: true, stance: isSwap && frame.stance === 'neutral' ? 'pairs' : frame.stance };
  };
}
