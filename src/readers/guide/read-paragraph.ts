import { plain, STRESS } from './emphasis.ts';
import type { Entry } from './entry.ts';
import type { Frame } from './frames.ts';
import { CROSS, LABEL, TICK } from './marks.ts';
import { QUOTED } from './quotes.ts';
import type { Item } from './read-blocks.ts';
import { readDefinition } from './read-headword.ts';
import { readList, RUN_OF_WORDS, underLabel } from './read-list.ts';
import { ARROW } from './read-pair.ts';
import { readSentences } from './read-sentences.ts';
import { opensLongRun, withoutAsides } from './runs.ts';
import { namesStockWord } from './stock-words.ts';

const OPENS_ENTRY = new RegExp(String.raw`^${QUOTED}|^[^.]{1,60}${ARROW}`, 'i');
/** "Our readers are nurses, porters, and carers." has the commas of a run. */
const SENTENCE = /^[A-Z][^\s,]*(?: [^\s,]+){2,},[^.]* (?:and|or) [^,.]+\./;
const LABELLED_QUOTES = new RegExp(`^[^.:]{1,40}: (?:${QUOTED}+,? ){2}`);
const BARE_SWAP = /^Use \S+ (?:instead of|rather than) \S+$/;
const FULL_LINE = 60;

const itemAt = (text: string, line: number): Item => ({ text, line, children: [] });

/** A run of words that goes on over a line's end, which may fall in the middle of a phrase. */
function isWrapped(lines: string[]): boolean {
  const goesOn = (text: string, next: string): boolean =>
    /,["\u201d]?$/.test(plain(text)) || (text.length >= FULL_LINE && opensLongRun(text) && /^[a-z]/.test(next));
  return lines.slice(1).some((next, at) => goesOn(lines[at] ?? '', next));
}

/** A mark or a stressed label starts an entry. Any other line goes on from the one before. */
export function joinWrapped(lines: string[], first: number): Item[] {
  const items: Item[] = [];
  for (const [at, text] of lines.entries()) {
    const last = items.at(-1);
    const opens = CROSS.test(text) || TICK.test(text) || (text.startsWith(STRESS) && LABEL.test(text));
    if (last && !opens) last.text += ` ${text}`;
    else items.push(itemAt(text, first + at));
  }
  return items;
}

/** A paragraph is prose, unless it or each of its lines plainly is an entry. */
export function readParagraph(lines: string[], line: number, frame: Frame): Entry[] {
  const isEntry = (candidate: string): boolean => {
    if (CROSS.test(candidate) || TICK.test(candidate)) return true;
    if (underLabel(itemAt(candidate, line), frame) || readDefinition(candidate, frame, line).length > 0) return true;
    const outside = withoutAsides(plain(candidate));
    if (frame.stance === 'bans' && LABELLED_QUOTES.test(outside)) return true;
    if (frame.stance === 'pairs' && BARE_SWAP.test(outside)) return true;
    const isRun = opensLongRun(candidate) || (RUN_OF_WORDS.test(outside) && outside.split(', ').length > 2);
    const isProse = (SENTENCE.test(outside) || /^(?:These|They|This) /.test(outside)) && !namesStockWord(candidate);
    const isOneWord = lines.length > 1 && /^[\w'-]+(?: [\w'-]+)?$/.test(outside);
    if (
      frame.stance === 'bans' &&
      (frame.listsWords || namesStockWord(candidate)) &&
      ((isRun && !isProse) || isOneWord)
    )
      return true;
    return frame.stance !== 'neutral' && OPENS_ENTRY.test(outside);
  };
  const items =
    lines.every(isEntry) && !isWrapped(lines)
      ? lines.map((each, at) => itemAt(each, line + at))
      : joinWrapped(lines, line);
  const [entries, prose] = [items.filter((item) => isEntry(item.text)), items.filter((item) => !isEntry(item.text))];
  return [...prose.flatMap((item) => readSentences(item.text, frame, item.line)), ...readList(entries, frame)];
}
