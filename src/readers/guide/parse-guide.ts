import { EM_DASH, joinKeys, tokenise } from '../copy/words.ts';
import type { Entry } from './entry.ts';
import { unquote } from './quotes.ts';
import { BOLD_LEVEL, readBlocks, type Block, type Item } from './read-blocks.ts';
import { namesEmDash, readDashRule } from './read-dash-rule.ts';
import { readList, readParagraph } from './read-list.ts';
import { readPhrases } from './read-phrases.ts';
import { readTable } from './read-table.ts';
import type { GuideRules, Rule } from './rules.ts';
import { toSection, type Section } from './sections.ts';
import { straightenQuotes } from '../../base/quotes.ts';

type Content = Exclude<Block, { kind: 'heading' }>;

const DASH_RULE = { kind: 'em-dash', phrase: EM_DASH, key: EM_DASH } as const;

const keyOf = (phrase: string): string => joinKeys(tokenise(phrase));
const filled = (text?: string): string | undefined => (text && /[^\s\u2013\u2014-]/.test(text) ? text : undefined);

/** Each section with its own blocks. The first holds what comes before any heading. */
function groupBySection(blocks: Block[]): Map<Section, Content[]> {
  let content: Content[] = [];
  const sections = new Map<Section, Content[]>([[{ title: '', level: 0, line: 1, kind: 'prose' }, content]]);
  let outer: Section[] = [];
  for (const block of blocks) {
    if (block.kind !== 'heading') {
      content.push(block);
      continue;
    }
    outer = outer.filter(({ level }) => level < block.level);
    const section = toSection(block, outer);
    outer.push(section);
    sections.set(section, (content = []));
  }
  return sections;
}

function entriesOf(block: Content, section: Section): Entry[] | undefined {
  if (block.kind === 'table') return readTable(block.header, block.rows, section);
  if (section.kind === 'prose') return undefined;
  if (block.kind === 'list') return readList(block.items, section);
  return readParagraph(block.text, block.lines, block.line, section);
}

function rulesOf(entry: Entry, { scope }: Section): Rule[] {
  if (entry.isRemark) return [];
  const replacement = filled(entry.replacement);
  const common = { reason: filled(entry.reason), replacement: replacement && unquote(replacement), line: entry.line };
  const offered = readPhrases({ avoid: replacement ?? '', takesBareWords: true }).map(({ text }) => text);
  const rules = readPhrases(entry).flatMap(({ text, qualifier }): Rule[] => {
    const key = keyOf(text);
    if (key === '' || key === EM_DASH || namesEmDash(text)) return [];
    const choices = offered.filter((choice) => ` ${keyOf(choice)} `.includes(` ${key} `)).map(straightenQuotes);
    const rule = { kind: entry.kind, phrase: straightenQuotes(text), key, qualifier: qualifier ?? scope, ...common };
    return [choices.length > 0 ? { ...rule, choices } : rule];
  });
  const isDashAlone =
    entry.avoid === EM_DASH && (!entry.takesBareWords || /comma|colon|stop|period/i.test(replacement ?? ''));
  const dash = isDashAlone ? {} : readDashRule(entry.avoid, true);
  return dash ? [...rules, { ...DASH_RULE, qualifier: dash.qualifier ?? scope, ...common }] : rules;
}

const flatten = (item: Item): Item[] => [item, ...item.children.flatMap(flatten)];

function statementsOf(block: Content): { text: string; line: number }[] {
  if (block.kind === 'table')
    return block.rows.map(({ cells, line }) => ({ text: cells.filter(Boolean).join(': '), line }));
  return block.kind === 'list' ? block.items.flatMap(flatten) : [block];
}

/** The ban on em dashes may stand anywhere, also as a heading with the verdict under it. */
function dashRulesOf(section: Section, statements: { text: string; line: number }[]): Rule[] {
  const heading = { text: [section.title, statements[0]?.text ?? []].flat().join(': '), line: section.line };
  return [...statements, ...(namesEmDash(section.title) ? [heading] : [])].flatMap(({ text, line }) => {
    const dash = readDashRule(text, false);
    if (!dash) return [];
    const advice = /(?:^|[.;:,] )(?:use|prefer|try|write) ((?:(?!em.?dash)[^.])+?)(?: instead)?(?:\.|$)/i.exec(text);
    const reason = advice ? text.replace(advice[0], advice.index > 0 ? '.' : '').trim() : text;
    return { ...DASH_RULE, ...dash, reason, replacement: advice?.[1], line };
  });
}

/** Reads the rules that can be checked without a model, and notes what cannot. */
export function parseGuide(text: string): GuideRules {
  const rules = new Map<string, Rule>();
  const forReviewer: GuideRules['forReviewer'] = [];
  const add = (rule: Rule): void => {
    const earlier = rules.get(rule.phrase.toLowerCase());
    if (!earlier || (earlier.qualifier && !rule.qualifier)) rules.set(rule.phrase.toLowerCase(), rule);
  };
  for (const [section, blocks] of groupBySection(readBlocks(text))) {
    const entriesByBlock = blocks.map((block) => entriesOf(block, section));
    for (const entry of entriesByBlock.flatMap((entries) => entries ?? [])) {
      const found = rulesOf(entry, section);
      found.forEach(add);
      if (found.length === 0 && filled(entry.avoid))
        forReviewer.push({ kind: 'row', text: entry.avoid, line: entry.line });
    }
    dashRulesOf(section, blocks.flatMap(statementsOf)).forEach(add);
    const isProse = blocks.length > 0 && !entriesByBlock.some(Boolean);
    if (isProse && section.title && section.level < BOLD_LEVEL) {
      forReviewer.push({ kind: 'section', text: section.title, line: section.line });
    }
  }
  return { rules: [...rules.values()], forReviewer };
}
