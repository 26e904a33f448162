import type { SyntaxNode } from '@lezer/common';
import { decodeHTML } from 'entities/decode';
import { childrenOf, markdownParser, mendTables } from '../copy/formats/markdown-syntax.ts';
import { Lines } from '../copy/lines.ts';
import { tidy } from '../copy/sentences.ts';
import { withoutBom } from '../../base/encoding.ts';
import { plain, STRESS, UNSTRESS } from './emphasis.ts';
import { readHtmlItems, readHtmlRows } from './read-html-table.ts';
import { withCommas } from './runs.ts';
import { namesStockWord } from './stock-words.ts';

export interface Item {
  text: string;
  line: number;
  children: Item[];
}

export interface Row {
  cells: string[];
  line: number;
}

export type Block =
  | { kind: 'heading'; level: number; text: string; line: number }
  | { kind: 'paragraph'; text: string; line: number; lines: string[] }
  | { kind: 'list'; items: Item[] }
  | { kind: 'table'; header: string[]; rows: Row[] };

/** A bold line serves as a heading below all others. */
export const BOLD_LEVEL = 7;
const FRONT_MATTER = /^---\n(?=[\w-]+:)[^]*?\n---(?=\n|$)/;
const CITATION = / \((?:see|cf\.|from|via|source:) (?:also )?[A-Z[][^()]*\)/g;
const HTML_HEADING = /<(?:h([1-6])|summary|caption)\b[^<>]*>(?:<\w+>)*([^<]+)/i;

/** Keeps the line numbers, and the title as a heading. */
function withoutFrontMatter(text: string): string {
  return text.replace(FRONT_MATTER, (matter) => {
    const title = /^title: *["']?(.+?)["']?$/m.exec(matter)?.[1];
    const hasOwnTitle = /^# /m.test(text.slice(matter.length));
    return (title && !hasOwnTitle ? `# ${title}` : '') + matter.replace(/[^\n]/g, '');
  });
}

/** A guide's blocks. Inline code keeps its backticks, and stressed text in a bullet or a paragraph is marked. */
export function readBlocks(guideText: string): Block[] {
  const source = mendTables(withoutFrontMatter(plain(withoutBom(guideText)).replace(/\r\n?/g, '\n')));
  let tableEnd = 0;
  const lines = new Lines(source);

  function inline(node: SyntaxNode): string {
    const raw = source.slice(node.from, node.to);
    if (node.name === 'InlineCode') return raw.replace(/&#?\w+;/g, (entity) => decodeHTML(entity));
    if (node.name === 'Entity') return decodeHTML(raw);
    if (node.name === 'Escape') return raw.slice(1);
    if (node.name === 'Strikethrough' && /^ +\w/.test(source.slice(node.to))) return `${raw.slice(2, -2)} \u2192`;
    if (node.name === 'HardBreak') return '\n';
    if (node.name === 'HTMLTag') return /^<br/i.test(raw) ? ', ' : /^<\/?(?:b|i|em|strong|code)>/.test(raw) ? '' : raw;
    // Brackets that lead nowhere mark a blank, as in "As a [role]".
    if (node.name === 'Link' && !node.getChild('URL')) return raw;
    // So does a citation, which names a page and no words.
    if (node.name === 'Link' && /\]\(<?[^#]/.test(raw)) return raw.slice(0, raw.lastIndexOf('](') + 1);
    if (/Mark(?:er)?$|^(?:URL|LinkTitle|Comment)$/.test(node.name)) return '';
    let [text, offset] = ['', node.from];
    for (const child of childrenOf(node)) {
      text += source.slice(offset, child.from) + inline(child);
      offset = child.to;
    }
    text += source.slice(offset, node.to);
    return node.name.endsWith('Emphasis') ? STRESS + plain(text) + UNSTRESS : text;
  }

  const wordsOf = (node: SyntaxNode): string =>
    inline(node)
      .replace(/ [\u00b7\u2022]\s+/g, ', ')
      .replace(CITATION, '');
  const textOf = (node: SyntaxNode): string => withCommas(tidy(wordsOf(node)));

  /** The parser gives no node for an empty cell, so cells are counted by their bars. */
  function cellsOf(row: SyntaxNode): string[] {
    const cells = [''];
    for (const child of childrenOf(row)) {
      if (child.name === 'TableCell') cells[cells.length - 1] = plain(textOf(child));
      else if (child.from > row.from) cells.push('');
    }
    return cells;
  }

  function itemsOf(list: SyntaxNode): Item[] {
    return list.getChildren('ListItem').map((item) => {
      const parts = [...childrenOf(item)];
      const paragraphs = parts.filter(({ name }) => name === 'Paragraph' || name === 'Task');
      const children = parts.filter(({ name }) => name.endsWith('List')).flatMap(itemsOf);
      return { text: paragraphs.map(textOf).join(' '), line: lines.lineAt(item.from), children };
    });
  }

  /** A blank line ends an HTML block, but not the table in it. */
  function htmlTableAt(start: number): Block {
    const length = source.slice(start).search(/<\/table>/i);
    tableEnd = length === -1 ? source.length : start + length;
    const rows = readHtmlRows(source.slice(start, tableEnd));
    const header = rows[0]?.cells.some(namesStockWord) ? undefined : rows.shift();
    return {
      kind: 'table',
      header: header?.cells ?? rows[0]?.cells.map(() => '') ?? [],
      rows: rows.map(({ cells, offset }) => ({ cells, line: lines.lineAt(start + offset) })),
    };
  }

  function htmlBlocksOf({ from, to }: SyntaxNode): Block[] {
    const html = source.slice(from, to);
    const tableStart = html.search(/<table\b/i);
    const [, level, title] = HTML_HEADING.exec(html.split(/<tr\b/i, 1)[0] ?? '') ?? [];
    const heading = { kind: 'heading', level: Number(level ?? BOLD_LEVEL), line: lines.lineAt(from) } as const;
    return [
      ...(title ? [{ ...heading, text: tidy(title) }] : []),
      ...(tableStart === -1 ? htmlListsOf(html, from) : [htmlTableAt(from + tableStart)]),
    ];
  }

  function htmlListsOf(html: string, from: number): Block[] {
    const items = readHtmlItems(html).map(({ cells, offset }) => ({
      text: cells.join(''),
      line: lines.lineAt(from + offset),
      children: [],
    }));
    // A list in a list may be the exceptions to it.
    return items.length === 0 || html.split(/<[uo]l\b/i).length > 2 ? [] : [{ kind: 'list', items }];
  }

  /** A fence holds code or a sample, unless it is plainly a list of words. */
  function fencedWordsOf(node: SyntaxNode, line: number): Block[] {
    const code = node.getChild('CodeText');
    const rows = code ? source.slice(code.from, code.to).split('\n') : [];
    if (!rows.some(namesStockWord) || !rows.every((row) => /^[\w ,'\u2019-]*$/.test(row))) return [];
    return [{ kind: 'list', items: rows.map((text, at) => ({ text, line: line + 1 + at, children: [] })) }];
  }

  function blocksOf(node: SyntaxNode): Block[] {
    if (node.from < tableEnd) return [];
    if (node.name === 'HTMLBlock') return htmlBlocksOf(node);
    const line = lines.lineAt(node.from);
    if (node.name === 'Document' || node.name === 'Blockquote') return [...childrenOf(node)].flatMap(blocksOf);
    if (node.name.endsWith('List')) return [{ kind: 'list', items: itemsOf(node) }];
    if (node.name === 'FencedCode') return fencedWordsOf(node, line);
    if (node.name === 'Table') {
      const rows = node.getChildren('TableRow').map((row) => ({ cells: cellsOf(row), line: lines.lineAt(row.from) }));
      return [{ kind: 'table', header: node.getChildren('TableHeader').flatMap(cellsOf), rows }];
    }
    const level = /Heading(\d)/.exec(node.name)?.[1];
    if (level) return [{ kind: 'heading', level: Number(level), text: plain(textOf(node)), line }];
    if (node.name !== 'Paragraph') return [];
    const text = textOf(node);
    const isBold = node.firstChild?.name === 'StrongEmphasis' && node.to - node.from <= node.firstChild.to - node.from;
    if (text.length <= 60 && (isBold || /^#|^(?:[\u274c\u2705] )?[A-Z' -]{4,}$|^\u2705 DO$/.test(text)))
      return [{ kind: 'heading', level: BOLD_LEVEL, text: plain(text), line }];
    return [{ kind: 'paragraph', text, line, lines: wordsOf(node).split('\n').map(tidy).map(withCommas) }];
  }

  return blocksOf(markdownParser.parse(source).topNode);
}
