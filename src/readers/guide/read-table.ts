import type { Entry } from './entry.ts';
import { hasQuote } from './quotes.ts';
import { ARROW } from './read-pair.ts';
import type { Row } from './read-blocks.ts';
import { underExplicitBan, type Frame } from './frames.ts';
import { setsScope } from './doubts.ts';
import { namesStockWord } from './stock-words.ts';
import { FORBIDS, WORDING } from './vocabulary.ts';
import { straightenQuotes } from '../../base/quotes.ts';

type Column = 'reason' | 'avoid' | 'prefer' | 'bad' | 'good' | 'example' | 'subject' | 'scope';

/** The first that fits a header names its column. */
const COLUMNS: [Column, RegExp][] = [
  [
    'scope',
    /^(?:contexts?|where|when|channels?|situations?|scenarios?|surfaces?|scope|audience|applies\b.*|exceptions?|unless|except\b.*|(?:ok|fine|allowed) .*)$/,
  ],
  ['reason', /\b(?:why|reasons?|rationale|because|problem|notes?|explanation|comments?)\b/],
  [
    'avoid',
    /\b(?:avoid\w*|instead of|rather than|banned|forbidden|never|(?:don'?t|do not) (?:use|say|write))\b|^(?:not|not this|not that|replace|remove|cut|drop|jargon|buzzwords?|ai (?:tell|word|phrase|term|version)s?|clich\S+)$/,
  ],
  [
    'prefer',
    /\b(?:use|prefer\w*|instead|say|write|try|replacements?|replace with|alternatives?|fix|suggest\w*|recommended)\b|^(?:with|plain\b.*)$/,
  ],
  [
    'bad',
    /\b(?:bad|don'?t|do not|wrong|incorrect|before)\b|^(?:no|old(?: \w+)?|complex|wordy|formal|stuffy)$|\u274c|\u2717/,
  ],
  ['good', /\b(?:good|better|do|right|correct|after|rewrite)\b|^(?:yes|new(?: \w+)?|simpler?|concise)$|\u2705|\u2713/],
  ['example', /\bexamples?\b|sounds like|looks like/],
  ['subject', /\b(?:patterns?|phrases?|words?|terms?|expressions?)\b/],
];

interface Layout {
  avoid: number;
  prefer: number;
  reason: number;
  example: number;
  scope: number;
}

/** Which column holds what. Nothing for a table that is not one of rules, such as tone by channel. */
function layoutOf(titles: string[], { stance, listsWords }: Frame): Layout | undefined {
  const columns = titles.map((title) => COLUMNS.find(([, pattern]) => pattern.test(title))?.[0]);
  const find = (...wanted: Column[]): number => wanted.map((each) => columns.indexOf(each)).find((at) => at >= 0) ?? -1;
  // In "Term | Avoid", the term is the one to use.
  const prefer = stance === 'pairs' && find('avoid') >= 0 ? find('prefer', 'good', 'subject') : find('prefer', 'good');
  let avoid = find('avoid', 'bad');
  if (stance === 'neutral' || stance === 'allows') {
    const isPair = prefer >= 0 && Math.min(avoid, prefer) === 0 && (columns[avoid] === 'avoid' || listsWords);
    if (!isPair && !/banned|forbidden|(?:words?|phrases?|terms?) to avoid/.test(titles[avoid] ?? '')) return undefined;
  }
  if (stance === 'bans' && columns[0] === 'subject' && columns[avoid] === 'bad') avoid = 0;
  // "Term | How to use it" is a glossary.
  if (avoid < 0 && (stance === 'bans' || /instead|replace|alternative|prefer/.test(titles[prefer] ?? '')))
    avoid = find('subject');
  if (avoid < 0 && stance === 'bans') avoid = columns.indexOf(undefined);
  if (avoid < 0) return undefined;
  const unnamed = columns.findIndex((column, at) => column === undefined && at > avoid);
  const reason = find('reason') >= 0 ? find('reason') : unnamed;
  return { avoid, prefer, reason, example: find('example', 'bad'), scope: find('scope') };
}

/** A header can ban, or narrow, all that stands under it. */
function frameUnder(title: string, frame: Frame): Frame {
  const scope = setsScope(title) ? title : frame.scope;
  return { ...frame, scope, forbids: frame.forbids || FORBIDS.test(title) };
}

const QUOTED_LINE = /^["\u201c][A-Z].* .*["\u201d]$/;

/** A line of copy that is offered for another shows a manner of writing, and no swap of words. */
const isWholeLine = (cell = ''): boolean => QUOTED_LINE.test(cell) && cell.split(' ').length > 3;

/** Advice, as in a table of dos and don'ts, starts with a capital or is longer. */
const TERM = /^[a-z]\S*(?: \S+){0,2}$/;

const VERDICT = /^\W*(?:banned|forbidden|avoid|never|(?:do not|don.t) use)\W*$/i;

/** A table of terms may give each its own verdict: "whitelist | Banned". */
function readVerdicts(rows: Row[], frame: Frame): Entry[] {
  return rows.flatMap(({ cells: [avoid = '', verdict = '', ...remarks], line }) =>
    frame.listsWords && VERDICT.test(verdict)
      ? { avoid, takesBareWords: true, evidence: 'ban', remarks, frame, line }
      : [],
  );
}

export function readTable(header: string[], rows: Row[], outer: Frame): Entry[] {
  const titles = header.map((title) => straightenQuotes(title).toLowerCase());
  const showsWords = rows.some(({ cells }) => cells.slice(0, 2).some(namesStockWord));
  const pairsTerms = rows.every(({ cells }) => cells.slice(0, 2).every((cell) => TERM.test(cell)));
  const layout = layoutOf(titles, { ...outer, listsWords: outer.listsWords || showsWords || pairsTerms });
  if (!layout) return readVerdicts(rows, outer);
  const { avoid, prefer, reason, example, scope } = layout;
  const title = titles[avoid] ?? '';
  const isExplicit = FORBIDS.test(title) || showsWords;
  const frame = frameUnder(title, isExplicit ? underExplicitBan(outer) : outer);
  const isBan =
    (frame.stance === 'bans' && !/replace/i.test(frame.title)) ||
    /^(?:ai (?:tell|word|phrase|term)|clich|buzz)/.test(title);
  const isPatterns = /pattern/i.test(title + (frame.stance === 'bans' ? frame.title : ''));
  const quotesMost = rows.filter(({ cells }) => hasQuote(cells[avoid] ?? '')).length * 2 >= rows.length;
  const namesWords = frame.listsWords || showsWords || WORDING.test(title) || prefer >= 0;
  const takesBareWords = !isPatterns && namesWords && !(quotesMost && frame.stance === 'bans');

  return rows.map(({ cells, line }) => {
    const [subject = '', examples = '', where = ''] = [cells[avoid], cells[example], cells[scope]];
    const quotesExamples = !takesBareWords && !hasQuote(subject) && hasQuote(examples);
    const isRewrite = frame.stance !== 'bans' && QUOTED_LINE.test(subject) && isWholeLine(cells[prefer]);
    const isExample = quotesExamples || isRewrite || /example/.test(title);
    const others = cells.filter((_, at) => !Object.values(layout).includes(at));
    // A row's first cell may say where it holds: "Buttons | Submit | Save changes".
    const [label = ''] = avoid > 0 && prefer !== 0 && reason !== 0 ? cells : [];
    const rowScope =
      /\w/.test(where) && !/^(?:all|any|always|everywhere|none|never|n\/a)\b/i.test(where) ? where : undefined;
    return {
      avoid: quotesExamples ? `${subject}: ${examples.split(new RegExp(ARROW), 1).join('')}` : subject,
      takesBareWords,
      evidence: isExample ? 'example' : isBan ? 'ban' : 'swap',
      reason: cells[reason],
      replacement: cells[prefer],
      remarks: others,
      isNamedRow: label !== '',
      frame: { ...frame, scope: rowScope ?? (setsScope(label) ? label : frame.scope) },
      line,
    };
  });
}
