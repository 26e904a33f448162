import type { Entry } from './entry.ts';
import { hasQuote } from './quotes.ts';
import type { Row } from './read-blocks.ts';
import type { Section } from './sections.ts';
import { straightenQuotes } from '../../base/quotes.ts';

type Column = 'reason' | 'avoid' | 'prefer' | 'bad' | 'good' | 'example' | 'subject';

/** The first that fits a header names its column. */
const COLUMNS: [Column, RegExp][] = [
  ['reason', /\b(?:why|reasons?|rationale|because|problem|notes?|explanation|comments?)\b/],
  [
    'avoid',
    /\b(?:avoid\w*|instead of|rather than|banned|forbidden|never|(?:don'?t|do not) (?:use|say|write))\b|^(?:not|not this|not that|replace)$/,
  ],
  [
    'prefer',
    /\b(?:use|prefer\w*|instead|say|write|try|replacements?|replace with|alternatives?|fix|suggest\w*|recommended)\b|^with$/,
  ],
  ['bad', /\b(?:bad|don'?t|do not|wrong|incorrect|before)\b|^no$|\u274c|\u2717/],
  ['good', /\b(?:good|better|do|right|correct|after|rewrite)\b|^yes$|\u2705|\u2713/],
  ['example', /\bexamples?\b|sounds like|looks like/],
  ['subject', /\b(?:patterns?|phrases?|words?|terms?|expressions?)\b/],
];

/** The rows of a table of rules. Gives nothing for any other table, such as tone by channel. */
export function readTable(header: string[], rows: Row[], section: Section): Entry[] | undefined {
  const titles = header.map((title) => straightenQuotes(title).toLowerCase());
  const columns = titles.map((title) => COLUMNS.find(([, pattern]) => pattern.test(title))?.[0]);
  const find = (...wanted: Column[]): number => wanted.map((each) => columns.indexOf(each)).find((at) => at >= 0) ?? -1;
  const isBanSection = section.kind === 'patterns' || section.kind === 'banned-words';
  // In "Term | Avoid", the term is the one to use.
  const namesChoice = section.kind === 'word-list' && find('avoid') >= 0;
  const prefer = namesChoice ? find('prefer', 'good', 'subject') : find('prefer', 'good');

  let avoid = section.kind === 'prose' ? find('avoid') : find('avoid', 'bad');
  if (section.kind === 'prose') {
    const isPair = find('prefer') >= 0 && Math.min(avoid, prefer) === 0;
    if (!isPair && !/banned|forbidden|(?:words?|phrases?|terms?) to avoid/.test(titles[avoid] ?? '')) return undefined;
  }
  if (isBanSection && columns[0] === 'subject' && columns[avoid] === 'bad') avoid = 0;
  if (avoid < 0 && (isBanSection || prefer >= 0)) avoid = find('subject');
  if (avoid < 0 && isBanSection) avoid = columns.findIndex((column) => column === undefined || column === 'example');
  if (avoid < 0) return undefined;

  const example = find('example', 'bad');
  const unnamed = columns.findIndex((column, at) => column === undefined && at > avoid);
  const reason = find('reason') >= 0 ? find('reason') : unnamed;
  const isPatterns = /pattern/i.test(titles[avoid] + (isBanSection ? section.title : ''));
  const quotesSome = rows.some(({ cells }) => hasQuote(cells[avoid] ?? ''));
  const isWordList =
    !isPatterns && (isBanSection ? !quotesSome && (prefer >= 0 || section.kind === 'banned-words') : prefer >= 0);

  return rows.map(({ cells, line }) => {
    const [subject = '', examples = ''] = [cells[avoid], cells[example]];
    const quotesExamples = !isWordList && !hasQuote(subject) && hasQuote(examples);
    return {
      kind: isWordList ? 'word-list' : 'banned-pattern',
      avoid: quotesExamples ? `${subject}: ${examples}` : subject,
      takesBareWords: isWordList || (!isPatterns && !quotesSome && /word|term|phrase/.test(titles[avoid] ?? '')),
      reason: cells[reason],
      replacement: cells[prefer],
      line,
    };
  });
}
