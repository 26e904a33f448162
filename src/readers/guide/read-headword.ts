import { sentencesOf } from './doubts.ts';
import { STRESS, stressAsQuotes, UNSTRESS } from './emphasis.ts';
import type { Entry } from './entry.ts';
import { isEverydayWord } from './everyday.ts';
import { underExplicitBan, type Frame } from './frames.ts';
import { stanceOf } from './stance.ts';
import { hasQuote, matchOutsideQuotes } from './quotes.ts';
import { namesStockWord } from './stock-words.ts';
import { FAULT, FORBIDS, GENERAL } from './vocabulary.ts';

const VERDICT =
  /^(?:(?:we )?(?:don.t|do not|never) (?:use|say|write)|avoid|banned|never(?=\. (?:use|say|write) ))(?: (?:it|this(?: word| term| phrase| construct)?))?(?:[.;:]|,? (?:as it|because) )/i;
const ADVICE = /^(?:instead,? (?:use|say|write)|(?:use|say|write)(?=.* instead\.?$)) (?<prefer>.+?)(?: instead)?\.?$/di;
const DEFINITION = new RegExp(`^${STRESS}([^${UNSTRESS}:]+):?${UNSTRESS}\\W+(.*)`);

/** A heading with a capital may only name a kind of fault, or a part of the guide. */
function looksLikeTerm(title: string): boolean {
  if (hasQuote(title) || /^[a-z]/.test(title)) return true;
  return /^[\w-]+$/.test(title) && !/(?:s|ing|ion|ity|ale)$/.test(title) && !isEverydayWord(title.toLowerCase());
}

/** The same on one line: "**forthwith**: do not use." */
export function readDefinition(text: string, frame: Frame, line: number): Entry[] {
  const [, term = '', prose = ''] = DEFINITION.exec(text) ?? [];
  return frame.stance === 'pairs' && VERDICT.test(prose) ? readHeadword(term, prose, frame, line) : [];
}

/** A heading that is itself the word, with the verdict in the prose under it. `outer` is the frame it stands in. */
export function readHeadword(title: string, prose: string, outer: Frame, line: number): Entry[] {
  const isKnownWord = namesStockWord(title);
  const isInWordList = outer.listsWords || /^[a-z][\w-]+$/.test(title);
  if (!isKnownWord && (!isInWordList || stanceOf(title) || GENERAL.test(title) || FAULT.test(title))) return [];
  const sentences = sentencesOf(stressAsQuotes(prose));
  const replacement = matchOutsideQuotes(sentences.find((each) => ADVICE.test(each)) ?? '', ADVICE)?.prefer;
  const [first = ''] = sentences;
  const isListed = outer.stance === 'bans' && (isKnownWord || looksLikeTerm(title));
  const isBan = isListed || VERDICT.test(sentences.slice(FAULT.test(first) && !first.includes(' ') ? 1 : 0).join(' '));
  if (!isBan && !ADVICE.test(first)) return [];
  const frame = { ...underExplicitBan(outer), forbids: outer.forbids || FORBIDS.test(first) };
  const evidence = isBan ? 'ban' : 'swap';
  return [{ avoid: title, takesBareWords: true, evidence, replacement, remarks: sentences, frame, line }];
}
