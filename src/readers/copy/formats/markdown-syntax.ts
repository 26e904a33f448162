import type { SyntaxNode } from '@lezer/common';
import { parser, Strikethrough, Table, TaskList, type InlineParser } from '@lezer/markdown';

/** The parser takes quadratic time over unpaired marks. A paragraph with more is read as plain text. */
const MAX_MARKS_IN_PARAGRAPH = 2000;
const SPACE = 32;
const FENCE = /^([ \t>]*(?:(?:[-*+]|\d+[.)]) +)?)(`{3,}|~{3,}(?!~))([^`\n]*)$/gm;

const limits: InlineParser = {
  name: 'Limits',
  before: 'Escape',
  parse(context, next, position) {
    const { text, offset } = context;
    const isLong = position === offset && text.length > MAX_MARKS_IN_PARAGRAPH;
    if (isLong && (text.match(/[*_~\]<`]/g)?.length ?? 0) > MAX_MARKS_IN_PARAGRAPH) {
      throw new RangeError(`a paragraph has over ${MAX_MARKS_IN_PARAGRAPH} Markdown marks`);
    }
    // It would also search for a line break from each space of a run.
    return next === SPACE && context.char(position + 1) === SPACE ? context.skipSpace(position) : -1;
  },
};

export const markdownParser = parser.configure([Table, Strikethrough, TaskList, { parseInline: [limits] }]);

/** The parser misses a table whose row of dashes ends in white space. Longer dashes take its place. */
export function mendTables(source: string): string {
  return source.replace(/^[|:> \t-]+$/gm, (row) => {
    const trimmed = row.trimEnd();
    return /-.*\||\|.*-/.test(row.slice(0, 200))
      ? trimmed.replace('-', '-'.repeat(row.length - trimmed.length + 1))
      : row;
  });
}

/** Where prose may be indented, so may a fence. The parser would miss its end, and take the rest of the file for code. */
export function blankIndentedFences(source: string): string {
  let [text, offset] = ['', 0];
  let open: { start: number; fence: string } | undefined;
  for (const { index, 0: line, 1: indent = '', 2: fence = '', 3: info = '' } of source.matchAll(FENCE)) {
    if (!open) open = { start: index + indent.length, fence };
    else if (fence.startsWith(open.fence) && info.trim() === '') {
      const end = index + line.length;
      if (/ {4}|\t/.test(indent)) {
        text += source.slice(offset, open.start) + source.slice(open.start, end).replace(/[^\n]/g, ' ');
        offset = end;
      }
      open = undefined;
    }
  }
  return text + source.slice(offset);
}

export function* childrenOf(node: SyntaxNode): Generator<SyntaxNode> {
  for (let child = node.firstChild; child; child = child.nextSibling) yield child;
}
