import { isLenient, namesPlace, sentencesOf, setsScope } from './doubts.ts';
import { stressAsQuotes } from './emphasis.ts';
import type { Entry } from './entry.ts';
import type { Frame } from './frames.ts';
import { hideQuotes, matchOutsideQuotes, QUOTED, splitQuotes } from './quotes.ts';
import { MAX_ENTRY_LENGTH, readPair, USE, WHY } from './read-pair.ts';
import { namesStockWord } from './stock-words.ts';
import { FORBIDS, REMOVE, WORDING } from './vocabulary.ts';

const OBJECTS = String.raw`(?:(?:never|(?:do|should|must)(?:n['\u2019]t| not))(?:,? ever)? (?:use|say|write|describe anything as|call anything)|(?:avoid|stop|refrain from)(?: using| saying| writing)|avoid|never|no|${REMOVE}|ban|banned(?=:)|stay away from|steer clear of)`;
const INTRODUCES = String.raw`(?:the (?:buzz|non-)?(?:word|phrase|term|expression)s?,? |(?:[\w-]+ ){1,3}(?:like |such as |\()|(?:[\w-]+ ){0,2}[\w-]+: )`;
/** Whatever stands before the verb, such as "Try to" or "In headings,", is caught as the lead. */
const BAN = new RegExp(
  String.raw`^(?<lead>.*?)\b(?<verb>${OBJECTS}):? (?<avoid>${INTRODUCES}?${QUOTED}.*?)\.?${WHY}`,
  'di',
);
const SWAP = new RegExp(
  String.raw`^(?:(?:always|we|also,?) )?(?:${USE} (?:${QUOTED}+|this),? \(?(?:instead of|rather than|not|never|over)|instead of|replace) ${QUOTED}`,
  'i',
);
const ADVICE = new RegExp(String.raw`^(?:instead,? )?${USE} (?<prefer>.+?)(?: instead)?\.?$`, 'di');
const IS_BANNED = new RegExp(
  String.raw`^(?:no [\w ]+: )?(?:the (?:word|phrase|term)s? |\w*(?:words|phrases|terms) (?:like|such as) )?(?<avoid>${QUOTED}(?:[${QUOTED}, ]|and|or)*) (?:is|are|has|have|(?=must|should))\s?(?<verb>no place|banned|forbidden|prohibited|not allowed|never (?:used|acceptable|allowed)|(?:must|should) (?:not|never) be used|to be avoided)(?<rest>\b.*?)\.?${WHY}`,
  'di',
);
const BARE_WORDS =
  /\b((?:buzz)?words|terms|jargon|fillers?) (like |such as |\()([\w-]+(?:, [\w-]+(?: \w+)??)*(?:,? (?:and|or)|,) [\w-]+)(?=\.?\)?\.?$| (?:are|is) )/i;
const PLAIN_LEAD = /^\W*(?:(?:please|(?:we|you)(?: should| must)?|and|also|always)\s+)*$/i;
/** A clause of its own, as in "No hype, and never ...", which says nothing of where the ban holds. */
const GENERAL_CLAUSE = /^(?:no|avoid|be|keep it|don.t)\b.*(?:[,;:\u2013\u2014]|\band) $/i;

const namesWording = (lead: string): boolean => /[:\u2013\u2014] $/.test(lead) && WORDING.test(lead);
const isPlainLead = (lead: string): boolean =>
  PLAIN_LEAD.test(lead) || ((GENERAL_CLAUSE.test(lead) || namesWording(lead)) && !setsScope(lead));

/** In "buzzwords such as synergy and paradigm", the words need no quotes. */
const withQuotedWords = (sentence: string): string =>
  sentence.replace(
    BARE_WORDS,
    (_, kind: string, like: string, words: string) =>
      `${kind} ${like}${words
        .replace(/, etc$/, '')
        .split(/,? (?:and|or) |, /)
        .map((word) => `"${word}"`)
        .join(', ')}`,
  );

/** `Use "a" instead of "b", "c" instead of "d"` gives two rules. */
function splitSwaps(sentence: string): string[] {
  return sentence
    .split(/, (?:and )?(?="[^"]+" (?:instead of|not) )/)
    .map((part, at) => (at === 0 ? part : `Use ${part}`));
}

/** Advice in a last bracket is no condition: `Do not use "a" (use "b")`. */
const withAdviceApart = (sentence: string): string =>
  sentence.replace(/ \(((?:use|say|try|prefer) [^()]*)\)\.?$/i, '; $1');

function readSentence(sentence: string): Omit<Entry, 'frame' | 'line' | 'takesBareWords'> & { verb?: string } {
  const pair = SWAP.test(hideQuotes(sentence)) ? readPair(sentence.replace(/\.$/, '')) : undefined;
  if (pair) return { ...pair, evidence: 'swap' };
  const passive = matchOutsideQuotes(withQuotedWords(sentence), IS_BANNED);
  if (passive) return { ...passive, avoid: `${passive.avoid}${passive.rest ?? ''}`, evidence: 'ban' };
  const {
    lead = '',
    verb,
    avoid = '',
    reason,
  } = matchOutsideQuotes(withQuotedWords(withAdviceApart(sentence)), BAN) ?? {};
  // In `No hype (no "seamless")`, the bracket only lists what the label bans.
  const isListed = lead.endsWith('(') && namesStockWord(avoid) && !setsScope(lead);
  const remarks = isPlainLead(lead) || isListed ? [] : [`in this case: ${sentence}`];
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
    // A bare "No" leads in to examples as often as to bans.
    const isExplicit = !/^(?:no)?$/i.test(verb) || namesStockWord(parts.avoid);
    return {
      ...parts,
      reason: advice[0] ? undefined : parts.reason,
      replacement: parts.replacement ?? advice.find(Boolean),
      remarks: [...remarks, ...places, ...neighbours, ...excuses, ...notes],
      takesBareWords: false,
      frame: {
        ...frame,
        unclear: isExplicit ? undefined : frame.unclear,
        forbids: frame.forbids || FORBIDS.test(verb.replace('\u2019', "'")),
      },
      line,
    };
  });
}
