import { keyOf } from './key-of.ts';
import { namesPlace, sentencesOf, setsCondition, setsFirmCondition } from './doubts.ts';
import type { Entry } from './entry.ts';
import { hasManySenses, isEverydayWord, isGrammarWord } from './everyday.ts';
import type { Frame } from './frames.ts';
import type { Phrase } from './qualifiers.ts';
import { hideQuotes, QUOTED } from './quotes.ts';
import { FAULT, WORDING } from './vocabulary.ts';
import { isSample } from './samples.ts';
import { namesStockWord } from './stock-words.ts';

const POSITION = /\b(?:open(?:ers?|ings?)|closers?|closings?|starters?|endings?)\b/i;
const SCOPED_ADVICE = new RegExp(`${QUOTED} (?:in|on|about) (?!place|its|all|general)\\w`);
/** Under "Avoid sporting language", a word is wrong only where it is of that kind. */
const NAMES_A_KIND = /^avoid (?!the\b|these\b|using\b)\w+ \w|\b(?:verbs|nouns)\b/i;
const MAX_PLAIN_REASON_WORDS = 8;

/** A heading such as "whitelist", or a letter of an A to Z, is the rule's own subject, and no scope. */
const isSubject = (topic: string, subjects: string[]): boolean => topic.length === 1 || subjects.includes(keyOf(topic));

export function scopeOf({ scope, topics, unclear, turn }: Frame, subjects: string[] = []): string | undefined {
  const topic = [unclear ?? [], turn ?? [], topics].flat().findLast((each) => !isSubject(each, subjects));
  return scope ?? (topic && `under "${topic}"`);
}

/** A replacement such as "if" or "but" is no condition. A clause about when to use it may be. */
function conditionIn({ reason, replacement = '', remarks = [] }: Entry): string | undefined {
  const advice = hideQuotes(replacement)
    .split(/[,;/]|(?=\()/)
    .filter((part) => /^\(|\)$/.test(part) || part.trim().split(' ').length > 2);

  // Past its first sentence, a reason turns to advice, in which "if" and "but" are about something else.
  const [first = '', ...later] = sentencesOf(reason ?? '');
  const remark = [first, ...remarks].find(setsCondition) ?? later.find(setsFirmCondition);
  if (SCOPED_ADVICE.test(hideQuotes(replacement))) return replacement;
  return remark ?? (advice.some((part) => setsCondition(`use ${part.replace('(', '')}`)) ? replacement : undefined);
}

function isPlainReason(reason = ''): boolean {
  const [first = ''] = reason.split(/[.;] /);
  return (
    !/\w/.test(reason) ||
    ((FAULT.test(first) || WORDING.test(first)) && first.split(' ').length <= MAX_PLAIN_REASON_WORDS)
  );
}

/** An everyday word needs a ban that names it directly, and no remark that could be about one of its senses. */
function leavesNoDoubt(
  key: string,
  { isIllustration }: Phrase,
  { frame, reason = '', replacement = '' }: Entry,
): boolean {
  if (/\S \(/.test(replacement) && !frame.forbids) return false;
  // A reason that uses the word shows a fair use of it.
  if (` ${keyOf(hideQuotes(reason))} `.indexOf(` ${key} `) > 0) return false;
  if (isIllustration || NAMES_A_KIND.test(frame.title) || POSITION.test(frame.title) || namesPlace(reason))
    return false;
  return isGrammarWord(key) ? frame.forbids && isPlainReason(reason) : frame.forbids || isPlainReason(reason);
}

/** Words that share a replacement share a sense, so where most have several senses, the rest are in doubt too. */
function isSwapOfOneSense(key: string, keys: string[], { frame }: Entry): boolean {
  if (frame.forbids && keys.length === 1) return isEverydayWord(key);
  return hasManySenses(key) || (!key.includes(' ') && keys.filter(hasManySenses).length * 2 > keys.length);
}

/** The one use of a term that its place in the guide shows to be meant. */
function oneUseOf(key: string, { avoid, evidence, frame, isNamedRow }: Entry, offered: string[]): string | undefined {
  const words = key.split(' ');
  const isFragment = words.length <= 2 && isGrammarWord(words.at(-1) ?? '');
  if (isFragment && POSITION.test(`${frame.title} ${avoid}`)) return 'in that position';
  // A ban on one way to write the brand's name would match every way.
  if (key === frame.brand[0] && !offered.includes(key)) return 'as the guide spells it there';
  return evidence === 'swap' && isNamedRow && words.length === 1 ? 'as a name for what its row is about' : undefined;
}

/**
 * What keeps a phrase from being enforced, in the guide's words where it has any. Nothing means that the guide bans
 * this text and that nothing above or beside the ban narrows it.
 */
export function weighPhrase(phrase: Phrase, entry: Entry, keys: string[], offered: string[]): string | undefined {
  const doubt = phrase.qualifier ?? scopeOf(entry.frame, [...keys, ...offered]) ?? conditionIn(entry);
  if (doubt !== undefined) return doubt;
  if (isSample(phrase.text, entry, offered)) return 'given as an example';
  const key = keyOf(phrase.text);
  const oneUse = namesStockWord(phrase.text) ? undefined : oneUseOf(key, entry, offered);
  if (oneUse) return oneUse;
  const isDoubtful =
    entry.evidence === 'swap'
      ? isSwapOfOneSense(key, keys, entry)
      : isEverydayWord(key) && !leavesNoDoubt(key, phrase, entry);
  return isDoubtful ? 'an everyday word, so only in the sense meant' : undefined;
}
