import { isReason } from './doubts.ts';
import { hasQuote, hideQuotes, matchOutsideQuotes, QUOTED } from './quotes.ts';
import { ARROW, AVOID, MAX_ENTRY_LENGTH, PAUSE, USE, WHY, type Parts } from './read-pair.ts';

const BAN = new RegExp(String.raw`^(?:${AVOID} )?(?<avoid>.+?)${WHY}`, 'di');
const LABELLED_BAN = new RegExp(
  String.raw`^(?<avoid>[^${QUOTED}.;]+?${PAUSE}\s*(?:(?:skip|avoid|no|cut) [\w ]{0,30})?${QUOTED}.*?)${WHY}`,
  'di',
);
const ADVICE = new RegExp(
  String.raw`^(?:(?<reason>.*?)(?:[.;,(]|\s[\u2013\u2014-])\s*)??(?:${ARROW}|instead[:,](?: ${USE})?|(?:replacement|fix|better):|${USE}(?= ${QUOTED})|(?=${USE}))\s*(?<prefer>.+?)(?: instead)?[.)]*$`,
  'di',
);
const ADVICE_AFTER_COMMA = new RegExp(String.raw`, (?=${USE} )|\s*(?=${ARROW})`, 'i');

/** As in `Hype ("epic" is the worst)`, where the words before the bracket are only a label. */
const namesMembers = (term: string, note: string): boolean => !hasQuote(term) && hideQuotes(note).startsWith(QUOTED);

/** Puts a colon wherever the reason starts. */
function withPause(text: string): string {
  const at = ADVICE_AFTER_COMMA.exec(hideQuotes(text).replace(/\([^()]*\)/g, ({ length }) => '_'.repeat(length)));
  return (at ? `${text.slice(0, at.index)}: ${text.slice(at.index + at[0].length)}` : text)
    .replace(/(\S["\u201d]) (?=[A-Z][a-z])/, '$1: ')
    .replace(/^([^()]*\S) \(([^()]*)\)\.?$/, (whole, term: string, note: string) =>
      isReason(note) && !namesMembers(term, note) ? `${term}: ${note}` : whole,
    );
}

/** `"phrase": why it is banned. Use something else.` The notes are the bullets under it. */
export function readBan(text: string, notes: string[]): Parts {
  const spaced = withPause(text.slice(0, MAX_ENTRY_LENGTH * 10));
  const labelled = matchOutsideQuotes(spaced, LABELLED_BAN);
  const { avoid = text, reason } = labelled ?? matchOutsideQuotes(spaced, BAN) ?? {};
  const remarks = [reason ?? [], notes].flat().map((remark) => remark.replace(/^(?:why|reason):\s*/i, ''));
  const advice = remarks.map((remark) => matchOutsideQuotes(remark, ADVICE));
  const reasons = remarks.map((remark, index) => (advice[index] ? advice[index].reason : remark));
  return { avoid, reason: reasons.filter(Boolean).join(' '), replacement: advice.find(Boolean)?.prefer };
}
