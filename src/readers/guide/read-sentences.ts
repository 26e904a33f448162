import { isLenient, namesPlace, sentencesOf } from './doubts.ts';
import { stressAsQuotes } from './emphasis.ts';
import type { Entry } from './entry.ts';
import type { Frame } from './frames.ts';
import { hideQuotes, matchOutsideQuotes, QUOTED, splitQuotes } from './quotes.ts';
import { MAX_ENTRY_LENGTH, readPair, USE, WHY } from './read-pair.ts';
import { FORBIDS } from './vocabulary.ts';

const OBJECTS = String.raw`(?:(?:never|don['\u2019]t|do not)(?: ever)? (?:use|say|write)|avoid(?: using| saying| writing)?|never|no|cut)`;
const INTRODUCES = String.raw`(?:the (?:word|phrase|term|expression)s?,? |(?:[\w-]+ ){1,3}(?:like |such as |\())`;
/** Whatever stands before the verb, such as "Try to" or "In headings,", is caught as the lead. */
const BAN = new RegExp(
  String.raw`^(?<lead>.*?)\b(?<verb>${OBJECTS}):? (?<avoid>${INTRODUCES}?${QUOTED}.*?)\.?${WHY}`,
  'di',
);
const SWAP = new RegExp(
  String.raw`^(?:(?:always|we) )?(?:${USE} ${QUOTED}+,? \(?(?:instead of|rather than|not|never|over)|instead of|replace) ${QUOTED}`,
  'i',
);
const ADVICE = new RegExp(String.raw`^(?:instead,? )?${USE} (?<prefer>.+?)(?: instead)?\.?$`, 'di');
const PLAIN_LEAD = /^\W*(?:(?:please|we|and|also|always)\s+)*$/i;

/** `Use "a" instead of "b", "c" instead of "d"` gives two rules. */
function splitSwaps(sentence: string): string[] {
  if (!SWAP.test(hideQuotes(sentence))) return [sentence];
  return sentence.split(/, (?:and )?(?="[^"]+" instead of )/).map((part, at) => (at === 0 ? part : `Use ${part}`));
}

function readSentence(sentence: string): Omit<Entry, 'frame' | 'line' | 'takesBareWords'> & { verb?: string } {
  const pair = SWAP.test(hideQuotes(sentence)) ? readPair(sentence.replace(/\.$/, '')) : undefined;
  if (pair) return { ...pair, evidence: 'swap' };
  const { lead = '', verb, avoid = '', reason } = matchOutsideQuotes(sentence, BAN) ?? {};
  const remarks = PLAIN_LEAD.test(lead) ? [] : [`in this case: ${sentence}`];
  return { avoid, reason, remarks, verb, evidence: 'ban' };
}

/** The rules that prose states: "Do not use **x**", and "Use "y" instead of "x"". The terms must be quoted or stressed. */
export function readSentences(text: string, frame: Frame, line: number, notes: string[] = []): Entry[] {
  const sentences = sentencesOf(stressAsQuotes(text)).flatMap(splitSwaps);
  const excuses = sentences.filter(isLenient).slice(0, 1);
  // As in "**Buttons.** Never say ...".
  const firstPlace = sentences.findIndex(namesPlace);
  return sentences.flatMap((sentence, index) => {
    if (sentence.length > MAX_ENTRY_LENGTH) return [];
    const { verb = '', remarks = [], ...parts } = readSentence(sentence);
    if (splitQuotes(parts.avoid).quotes.length === 0) return [];
    const neighbours = [sentences[index + 1], sentences[index - 1]].filter((each) => each !== undefined);
    const places = firstPlace !== -1 && firstPlace < index ? [`in this case: ${sentences[firstPlace]}`] : [];
    const advice = [parts.reason ?? '', ...neighbours].map((each) => matchOutsideQuotes(each, ADVICE)?.prefer);
    return {
      ...parts,
      reason: advice[0] ? undefined : parts.reason,
      replacement: parts.replacement ?? advice.find(Boolean),
      remarks: [...remarks, ...places, ...neighbours, ...excuses, ...notes],
      takesBareWords: false,
      frame: { ...frame, forbids: frame.forbids || FORBIDS.test(verb.replace('\u2019', "'")) },
      line,
    };
  });
}
