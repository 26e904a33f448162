import { sentencesOf } from './doubts.ts';
import { stressAsQuotes } from './emphasis.ts';
import type { Entry } from './entry.ts';
import { stanceOf, type Frame } from './frames.ts';
import { hasQuote, matchOutsideQuotes } from './quotes.ts';
import { FAULT, FORBIDS, GENERAL } from './vocabulary.ts';

const VERDICT =
  /^(?:(?:don.t|do not|never) (?:use|say|write)|avoid|banned)(?: (?:it|this(?: word| term| phrase)?))?[.;:]/i;
const ADVICE = /^(?:instead,? (?:use|say|write)|(?:use|say|write)(?=.* instead\.?$)) (?<prefer>.+?)(?: instead)?\.?$/di;

/** A heading that is itself the word, with the verdict in the prose under it. `outer` is the frame it stands in. */
export function readHeadword(title: string, prose: string, outer: Frame, line: number): Entry[] {
  if (!outer.listsWords || stanceOf(title) || GENERAL.test(title) || FAULT.test(title)) return [];
  const sentences = sentencesOf(stressAsQuotes(prose));
  const replacement = matchOutsideQuotes(sentences.find((each) => ADVICE.test(each)) ?? '', ADVICE)?.prefer;
  const [first = ''] = sentences;
  // A heading with a capital and no verdict may only name a kind of fault.
  const isListed = outer.stance === 'bans' && (hasQuote(title) || /^[a-z]/.test(title));
  const isBan = isListed || VERDICT.test(first);
  if (!isBan && !ADVICE.test(first)) return [];
  const frame = { ...outer, forbids: outer.forbids || FORBIDS.test(first) };
  const evidence = isBan ? 'ban' : 'swap';
  return [{ avoid: title, takesBareWords: true, evidence, replacement, remarks: sentences, frame, line }];
}
