// Whether a sentence is made of the words that the edit took out: shortened, split, joined, or with a clause moved.
import { turnsSense } from './sense-words.ts';
import type { Sentence } from './sentences.ts';

interface Word {
  text: string;
  /** Words between the same two marks of punctuation share it. */
  clause: number;
}

/** The old words that are kept side by side; the end is outside it. */
interface Run {
  from: number;
  to: number;
}

/** Old text that a sentence may be made from. `seam` is where its second sentence starts, if it has two. */
interface Source {
  words: Word[];
  seam?: number;
}

/** Fewer words in a new place make a new phrase. */
const MIN_MOVED_WORDS = 3;
/** Words picked from more places than this, and than one for each phrase, are new writing. */
const MAX_RUNS_IN_LABEL = 3;
/** These keep an edit that rewrites thousands of sentences linear. */
const MAX_SOURCES = 30;
const MAX_WORDS = 150;
const CLAUSE_END = /[,;:.]+(?= |$)|[()\u2013\u2014\u2026|\u00b7]| - /;

function wordsOf(text: string): Word[] {
  return text
    .split(CLAUSE_END)
    .flatMap((part, clause) => (part.match(/[!?]|[^\s!?"]+/g) ?? []).map((word) => ({ text: word, clause })));
}

function sourcesOf(removed: Sentence[]): Source[] {
  return removed.flatMap(({ key, passage }, index) => {
    const [words, next] = [wordsOf(key), removed[index + 1]];
    if (next?.passage !== passage) return { words };
    return [{ words }, { words: wordsOf(`${key}; ${next.key}`), seam: words.length }];
  });
}

/** A word gains or loses its capital only by coming to the start of a sentence, or leaving it. */
function isSameWord({ words, seam }: Source, at: number, word: Word | undefined, isFirst: boolean): boolean {
  const old = words[at]?.text;
  if (old === undefined || word === undefined) return false;
  const wasFirst = at === 0 || at === seam;
  if (old === word.text || wasFirst === isFirst) return old === word.text;
  const [capital, small] = isFirst ? [word.text, old] : [old, word.text];
  return capital === small.charAt(0).toUpperCase() + small.slice(1);
}

/** The fewest runs, each old word used once, that spell out `words`. */
function findRuns(words: Word[], source: Source): Run[] | undefined {
  const runs: Run[] = [];
  const used = new Set<number>();
  for (let done = 0; done < words.length;) {
    const onward = runs.at(-1)?.to ?? 0;
    let best = { from: 0, to: 0 };
    for (let step = 0; step < source.words.length; step++) {
      const from = (onward + step) % source.words.length;
      let to = from;
      while (!used.has(to) && isSameWord(source, to, words[done + to - from], done + to === from)) to++;
      if (to - from > best.to - best.from) best = { from, to };
    }
    if (best.to === 0) return undefined;
    for (let at = best.from; at < best.to; at++) used.add(at);
    runs.push(best);
    done += best.to - best.from;
  }
  return runs;
}

/** A denial or a limit must keep the word after it, or go with its whole clause. */
function keepsSense(runs: Run[], { words }: Source): boolean {
  const keptClauses = new Set(runs.flatMap(({ from, to }) => words.slice(from, to).map(({ clause }) => clause)));
  return words.every(({ text, clause }, at) => {
    if (!keptClauses.has(clause) || !turnsSense(text)) return true;
    const run = runs.find(({ from, to }) => from <= at && at < to);
    return run !== undefined && (at + 1 < run.to || run === runs.at(-1) || words[at + 1]?.clause !== clause);
  });
}

function isShortened(runs: Run[], { seam = 0 }: Source, length: number): boolean {
  const isInOrder = runs.every(({ from }, index) => from >= (runs[index - 1]?.to ?? 0));
  const isOfOneSentence = runs.every(({ from }) => from >= seam);
  return isInOrder && isOfOneSentence && runs.length <= Math.max(MAX_RUNS_IN_LABEL, length / MIN_MOVED_WORDS);
}

/** Only phrases and whole clauses have moved; what starts or ends the sentence may stay at any length. */
function isRearranged(runs: Run[], { words, seam }: Source): boolean {
  const isEdge = (at: number): boolean => words[at - 1]?.clause !== words[at]?.clause;
  return runs.every(({ from, to }, index) => {
    const stays = seam === undefined && (index === 0 ? from === 0 : index === runs.length - 1 && to === words.length);
    return stays || to - from >= MIN_MOVED_WORDS || (isEdge(from) && isEdge(to));
  });
}

function isMadeFrom(words: Word[], source: Source): boolean {
  const runs = findRuns(words, source);
  return !!runs && keepsSense(runs, source) && (isShortened(runs, source, words.length) || isRearranged(runs, source));
}

/** The sentences that cannot be made from the removed ones. */
export function withoutReused(sentences: Sentence[], removed: Sentence[]): Sentence[] {
  if (sentences.length === 0) return sentences;
  const byWord = new Map<string, Source[]>();
  for (const source of sourcesOf(removed).filter(({ words }) => words.length <= MAX_WORDS)) {
    for (const key of new Set(source.words.map(({ text }) => text.toLowerCase()))) {
      if (!byWord.get(key)?.push(source)) byWord.set(key, [source]);
    }
  }
  return sentences.filter(({ key }) => {
    const words = wordsOf(key);
    const holders = words.map(({ text }) => byWord.get(text.toLowerCase()) ?? []);
    const [fewest = []] = holders.sort((a, b) => a.length - b.length);
    return !fewest.slice(0, MAX_SOURCES).some((source) => isMadeFrom(words, source));
  });
}
