import type { Passage, Span } from './passage.ts';
import { straightenQuotes } from '../../base/quotes.ts';

/** A sentence or a short label. Its span is within its passage. */
export interface Sentence extends Span {
  passage: Passage;
  /** The same for two sentences that differ only in layout, holes and the style of their quotes. */
  key: string;
}

const SENTENCE_END = /[.!?\u2026]["'\u201d\u2019)\]\u200b]{0,40}\s+|[\u2029\u3002\uff01\uff1f]/g;
const ABBREVIATION = /\b(?:e\.g|i\.e|vs|Mrs?|Ms|Dr|St|etc|approx)\.$/;
/** Ends a sentence that has no full stop. */
export const SENTENCE_BREAK = '\u2029';
/** An expression too long to show, which says nothing at the edge of a sentence. */
export const LONG_EXPRESSION = '{\u2026}';

/** As a browser shows it. */
export function tidy(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u2060]/g, '')
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim();
}

function boundaries(prose: string): number[] {
  const ends: number[] = [];
  for (const { index, 0: match } of prose.matchAll(SENTENCE_END)) {
    if (!ABBREVIATION.test(prose.slice(Math.max(0, index - 7), index + 1))) ends.push(index + match.length);
  }
  return ends;
}

function trimmed(text: string, { start, end }: Span): Span {
  for (;;) {
    if (start >= end) return { start, end };
    if (/\s/.test(text.charAt(start))) start++;
    else if (/\s/.test(text.charAt(end - 1))) end--;
    else if (text.startsWith(LONG_EXPRESSION, start)) start += LONG_EXPRESSION.length;
    else if (text.endsWith(LONG_EXPRESSION, end)) end -= LONG_EXPRESSION.length;
    else return { start, end };
  }
}

/** `byLine` also ends a sentence at each line break, for text whose structure is not known. */
export function splitSentences(passage: Passage, byLine: boolean): Sentence[] {
  const { prose, text } = passage;
  const lineEnds = byLine ? Array.from(prose.matchAll(/\n/g), ({ index }) => index) : [];
  const ends = [...boundaries(prose), ...lineEnds, prose.length].sort((a, b) => a - b);
  const sentences: Sentence[] = [];
  ends.forEach((boundary, index) => {
    const { start, end } = trimmed(text, { start: ends[index - 1] ?? 0, end: boundary });
    const key = straightenQuotes(tidy(prose.slice(start, end).replace(/\ufffc+/g, '')));
    if (key !== '') sentences.push({ passage, start, end, key });
  });
  return sentences;
}
