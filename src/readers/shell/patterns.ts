import type { Word, WordPart } from 'unbash';
import { escapeRegExp } from '../../base/format.ts';
import { isKnown } from './analysis.ts';

const MAX_STARS = 2;
const MAX_SUBJECT_LENGTH = 1000;

/** Globs are left unexpanded in words, so a word that has one may stand for anything. */
export const isCertain = (word: string): boolean =>
  word.length <= MAX_SUBJECT_LENGTH && isKnown(word) && !/[*?[]/.test(word);

export function patternOf(word: Word, valuesOf: (part: WordPart) => readonly string[]): RegExp | undefined {
  const sources = word.parts?.map((part) => {
    const text = valuesOf(part).join(' ');
    if (part.type === 'Glob') return { star: '.*', question: '.', bracket: undefined }[part.kind];
    return isCertain(text) ? escapeRegExp(text) : undefined;
  }) ?? [isCertain(word.value) ? escapeRegExp(word.value) : undefined];
  const isUsable = !sources.includes(undefined) && sources.filter((source) => source === '.*').length <= MAX_STARS;
  return isUsable ? new RegExp(`^${sources.join('')}$`, 's') : undefined;
}
