import { setsCondition, setsScope } from './doubts.ts';
import { isEverydayWord } from './everyday.ts';
import { opensClause, qualifierIn, speaksForAll, type Phrase } from './qualifiers.ts';
import { hideQuotes, QUOTED, splitQuotes } from './quotes.ts';
import { spellings, wordsOf } from './spellings.ts';
import { FAULT, WORDING } from './vocabulary.ts';
import { namesStockWord } from './stock-words.ts';

/** Quotes that are listed together, with the words that lead in to them. */
interface Group {
  lead: string;
  members: { quote: string; after: string }[];
}

/** Words before a quote that only introduce it. */
const BARE_LEAD =
  /^\W*(?:(?:we|avoid|never|no|and|n?or|don['\u2019]t|do not|ever|use|using|say|saying|write|skip|cut|the|(?:buzz|non-)?words?|phrases?|terms?|expressions?|any (?:variation|variant|form|version) of)\b\W*)*$/i;
const OPENS_MEMBERS = /(?:[:(\u2013\u2014]|\s-|\b(?:like|such as|including|e\.g\.,?))\s*(?:(?:cut|avoid|skip|no) )?$/i;
const POSITION = /\b(?:open|start|begin|end|clos)(?:s|e?rs?|n?ings?)?\b/i;
const MANNER =
  /\b(?:passive|voice|tense|examples?|rule.of.three|stack|(?:lists|strings|chains) of|multiple|sentences?|questions?)|^\W*(?:bad|wrong|before|after)\b/i;
const ADVICE = new RegExp(`(?<=${QUOTED}.*[.;)] )(?:prefer|use|say|write|try|instead)\\b`, 'i');

const ADVICE_ASIDE = / \((?:use|say|try|write) ["\u201c][^()]*["\u201d]\)/gi;

/** In `Not corporate. No "synergy"`, only the last sentence leads in to the quote. */
const ownLead = (lead: string): string => (setsScope(lead) ? lead : lead.replace(/^.*\. (?=(?:No|Never|Avoid) $)/, ''));

/** A comma, and then words that are no clause, starts a new group: `"epic", stock phrases ("at heart")`. */
function groupQuotes(text: string): Group[] {
  const { quotes, between } = splitQuotes(text);
  const groups: Group[] = [{ lead: ownLead(between[0] ?? ''), members: [] }];
  for (const [index, quote] of quotes.entries()) {
    const gap = between[index + 1] ?? '';
    // In `"epic", impact (as a verb)`, the bracket is about the bare word alone.
    const [, next = ''] = /^\)?,(.*)/.exec(gap.replace(/(?<=, \w+) \((?:as an? )?(?:verb|noun)\)/, '')) ?? [];
    const isNewGroup =
      qualifierIn(next) !== undefined && !opensClause(next) && (/^ any/.test(next) || !setsCondition(next));
    groups.at(-1)?.members.push({ quote, after: isNewGroup ? '' : gap });
    if (isNewGroup) groups.push({ lead: next, members: [] });
  }
  return groups;
}

/** A name for a kind of wording, or any short label before quoted phrases, bans its members as they stand. */
function isCategory({ lead, members }: Group): boolean {
  const label = lead.replace(OPENS_MEMBERS, '');
  if (label === lead || POSITION.test(label) || MANNER.test(label) || setsScope(label)) return false;
  const isDistinct =
    members.length > 1 || (/\S \S.*:\s*$/.test(lead) && members.every(({ quote }) => quote.includes(' ')));
  const labelsRun = isDistinct && wordsOf(label).length <= 3;
  const head = wordsOf(label).at(-1) ?? '';
  if (WORDING.test(label) || FAULT.test(head) || (/^(?:language|pressure)$/i.test(head) && label !== head)) return true;
  // In `Vague tab names ("General")`, the label's noun says where the words are wrong.
  const areCliches = members.some(({ quote }) => namesStockWord(quote)) || !lead.trim().endsWith('(');
  return (areCliches && (FAULT.test(label) || labelsRun)) || /^we .* like $/i.test(lead);
}

const standsAlone = (quote: string): boolean =>
  /^[A-Z][a-z]+(?: [a-z]+)?\.$/.test(quote) && quote.slice(0, -1).toLowerCase().split(' ').every(isEverydayWord);

/** A quote in a bracket after another only illustrates that one. */
const isInAside = (before: string): boolean => /\([^)]*$/.test(before);

/** Words after a quote qualify it, and the quotes listed before it, unless they are a bracket about it alone. */
function phrasesOf(group: Group, inherited: string | undefined): Phrase[] {
  const isIllustration = !BARE_LEAD.test(group.lead);
  const leading = inherited ?? (isIllustration && !isCategory(group) ? qualifierIn(group.lead) : undefined);
  const gaps = group.members.map(({ after }) => after);
  const phrases: Phrase[] = [];
  let shared: string | undefined;
  for (const [index, { quote, after }] of [...group.members.entries()].reverse()) {
    const own = qualifierIn(after);
    if (own) shared = /^\s*\(/.test(after) && !speaksForAll(own, gaps) ? undefined : own;
    const qualifier = own ?? shared ?? leading ?? (standsAlone(quote) ? 'as a sentence of its own' : undefined);
    // In `"just" meaning "only"`, the second quote belongs to the qualifier.
    const before = group.members[index - 1]?.after ?? '';
    if (isInAside(gaps.slice(0, index).join(''))) continue;
    if (/\w\s*\(?$/.test(before) && !/\b(?:and|or)\s*$/.test(before)) continue;
    phrases.unshift(...spellings(quote).map((text) => ({ text, qualifier, isIllustration })));
  }
  return phrases;
}

export function quotedPhrases(written: string): Phrase[] {
  const text = written.replace(ADVICE_ASIDE, '');
  // What is quoted after "Prefer" is the better wording.
  const groups = groupQuotes(text.slice(0, ADVICE.exec(hideQuotes(text))?.index));
  const lead = groups[0]?.lead ?? '';
  const scope = setsScope(lead) ? qualifierIn(lead) : undefined;
  return groups.flatMap((group) => phrasesOf(group, scope));
}
