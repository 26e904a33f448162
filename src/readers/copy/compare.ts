import type { Copy } from './read-copy.ts';
import type { Sentence } from './sentences.ts';

export interface Change {
  /** Sentences of the new version that the old one lacks, and the other way round. */
  added: Sentence[];
  removed: Sentence[];
}

/** The items that are left once each of `others` has cancelled one with its key. */
export function subtract<T>(items: T[], others: T[], keyOf: (item: T) => string): T[] {
  // What both lists start and end with goes first, so that of two equal items the newly placed one is left.
  const shortest = Math.min(items.length, others.length);
  const areSame = (index: number): boolean => keyOf(items.at(index) as T) === keyOf(others.at(index) as T);
  let [head, tail] = [0, 0];
  while (head < shortest && areSame(head)) head++;
  while (head + tail < shortest && areSame(-1 - tail)) tail++;

  const counts = new Map<string, number>();
  for (const key of others.slice(head, others.length - tail).map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return items.slice(head, items.length - tail).filter((item) => {
    const count = counts.get(keyOf(item));
    if (count) counts.set(keyOf(item), count - 1);
    return !count;
  });
}

export const keyOfSentence = ({ key }: Sentence): string => key;

export function compareSentences(before: Copy, after: Copy): Change {
  return {
    added: subtract(after.sentences, before.sentences, keyOfSentence),
    removed: subtract(before.sentences, after.sentences, keyOfSentence),
  };
}

/** The sentences of `copy` that touch a line which `other` lacks. */
function onOwnLines(copy: Copy, other: Copy): Sentence[] {
  const numbered = ({ source }: Copy): [string, number][] =>
    source.split('\n').map((line, at) => [line.trim(), at + 1]);
  const own = new Set(subtract(numbered(copy), numbered(other), ([text]) => text).map(([, line]) => line));
  return copy.sentences.filter((sentence) => {
    const { start, end } = sentence.passage.inFile(sentence);
    const last = copy.lines.lineAt(end - 1);
    for (let line = copy.lines.lineAt(start); line <= last; line++) if (own.has(line)) return true;
    return false;
  });
}

/** For versions of which only one parses, or neither: their sentences cannot be compared, but their lines can. */
export function compareLines(before: Copy, after: Copy): Change {
  return { added: onOwnLines(after, before), removed: onOwnLines(before, after) };
}

/** Marks that only set words apart. `!`, `?`, `%`, currencies and emoji say something, and are not among them. */
const SEPARATORS =
  /[\s"#()[\]{}<>|\\*_=~^\u00ab\u00b7\u00bb\u201e\u2022\u2039\u203a\u00d7\u2190-\u21ff\u2219\u22c5\u22ee\u22ef\u2500-\u25ff\u2630\u2713-\u2718\u276c-\u2771\u27e8-\u27ef\u3001\u3002\uff0c\uff1a\uff5c]+/g;
/** Inside a word or a number, these count. */
const AT_WORD_EDGE = /[.,:;/'\u2013\u2014\u2026-]{1,20}(?= |$)|(?<=^| )[,:;/'\u2013\u2014]+/g;

function wordsOf({ key }: Sentence): string {
  return key.replace(SEPARATORS, ' ').replace(AT_WORD_EDGE, '').replace(/ +/g, ' ').trim();
}

/** Whether new markup has only split or joined some of the removed sentences. */
function isRegrouping(added: Sentence[], removed: Sentence[]): boolean {
  const run = added.map((sentence) => `${wordsOf(sentence)} `).join('');
  let offset = 0;
  for (const words of removed.map(wordsOf)) if (run.startsWith(`${words} `, offset)) offset += words.length + 1;
  return offset === run.length;
}

/** The sentences that the old version does not already show somewhere. */
export function withoutRepeats(sentences: Sentence[], before: Copy, isParsed: boolean): Sentence[] {
  if (sentences.length === 0) return sentences;
  // In a version that does not parse, text between tags is the most that can be told from code.
  if (!isParsed) return sentences.filter(({ key }) => !before.source.includes(`>${key}<`));
  const shown = new Set(before.sentences.map(keyOfSentence));
  return sentences.filter(({ key }) => !shown.has(key));
}

/** The added sentences, less those that only separate others, or only set the removed words out in another way. */
export function newWording(change: Change): Sentence[] {
  const hasWords = (sentence: Sentence): boolean => /[^\s!-/:-@\u2013\u2014\u2026]/.test(wordsOf(sentence));
  const [added, removed] = [change.added.filter(hasWords), change.removed.filter(hasWords)];
  const fresh = subtract(added, removed, wordsOf);
  return isRegrouping(added, removed) || isRegrouping(fresh, subtract(removed, added, wordsOf)) ? [] : fresh;
}
