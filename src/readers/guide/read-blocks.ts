import type { SyntaxNode } from '@lezer/common';
import { decodeHTML } from 'entities/decode';
import { childrenOf, markdownParser, mendTables } from '../copy/formats/markdown-syntax.ts';
import { Lines } from '../copy/lines.ts';
import { tidy } from '../copy/sentences.ts';
import { withoutBom } from '../../base/encoding.ts';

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

/** A bold line serves as a heading below all others, and a short line that ends in a colon as one below that. */
export const BOLD_LEVEL = 7;
export const LEAD_IN_LEVEL = 8;
const HTML_HEADING = /<(?:h([1-6])|summary)\b[^<>]*>(?:<\w+>)*([^<]+)/i;

/** A guide's blocks, with their text as plain words. Inline code keeps its backticks, which quote it. */
export function readBlocks(guideText: string): Block[] {
  const source = mendTables(withoutBom(guideText).replace(/\r\n?/g, '\n'));
  const lines = new Lines(source);

  function inline(node: SyntaxNode): string {
    const raw = source.slice(node.from, node.to);
    if (node.name === 'InlineCode') return raw.replace(/&#?\w+;/g, (entity) => decodeHTML(entity));
    if (node.name === 'Entity') return decodeHTML(raw);
    if (node.name === 'Escape') return raw.slice(1);
    if (node.name === 'HardBreak') return '\n';
    if (node.name === 'HTMLTag') return /^<br/i.test(raw) ? ', ' : /^<\/?(?:b|i|em|strong|code)>/.test(raw) ? '' : raw;
    // Brackets that lead nowhere mark a blank, as in "As a [role]".
    if (node.name === 'Link' && !node.getChild('URL')) return raw;
    if (/Mark(?:er)?$|^(?:URL|LinkTitle|Comment)$/.test(node.name)) return '';
    let [text, offset] = ['', node.from];
    for (const child of childrenOf(node)) {
      text += source.slice(offset, child.from) + inline(child);
      offset = child.to;
    }
    return text + source.slice(offset, node.to);
  }

  const textOf = (node: SyntaxNode): string => tidy(inline(node));

  /** The parser gives no node for an empty cell, so cells are counted by their bars. */
  function cellsOf(row: SyntaxNode): string[] {
    const cells = [''];
    for (const child of childrenOf(row)) {
      if (child.name === 'TableCell') cells[cells.length - 1] = textOf(child);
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

  function blocksOf(node: SyntaxNode): Block[] {
    const line = lines.lineAt(node.from);
    if (node.name === 'Document' || node.name === 'Blockquote') return [...childrenOf(node)].flatMap(blocksOf);
    if (node.name.endsWith('List')) return [{ kind: 'list', items: itemsOf(node) }];
    if (node.name === 'Table') {
      const rows = node.getChildren('TableRow').map((row) => ({ cells: cellsOf(row), line: lines.lineAt(row.from) }));
      return [{ kind: 'table', header: node.getChildren('TableHeader').flatMap(cellsOf), rows }];
    }
    const level = /Heading(\d)/.exec(node.name)?.[1];
    if (level) return [{ kind: 'heading', level: Number(level), text: textOf(node), line }];
    const [, htmlLevel, title] =
      (node.name === 'HTMLBlock' && HTML_HEADING.exec(source.slice(node.from, node.to))) || [];
    if (title) return [{ kind: 'heading', level: Number(htmlLevel ?? BOLD_LEVEL), text: tidy(title), line }];
    if (node.name !== 'Paragraph') return [];
    const text = textOf(node);
    const isBold = node.firstChild?.name === 'StrongEmphasis' && node.to - node.from <= node.firstChild.to - node.from;
    if (text.length <= 60 && (isBold || /^#|^[A-Z -]{4,}$/.test(text)))
      return [{ kind: 'heading', level: BOLD_LEVEL, text, line }];
    if (text.length <= 60 && text.endsWith(':')) return [{ kind: 'heading', level: LEAD_IN_LEVEL, text, line }];
    return [{ kind: 'paragraph', text, line, lines: inline(node).split('\n').map(tidy) }];
  }

  return blocksOf(markdownParser.parse(source).topNode);
}
