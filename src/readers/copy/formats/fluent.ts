import { decodeHTML } from 'entities/decode';
import type { Page } from '../page.ts';
import { stripMarkup } from '../strip-markup.ts';

/** A message's name, an attribute's, or a variant's key. Each starts a text of its own. */
const LABEL = /^(?:-?[A-Za-z][\w-]*\s*=|\s+\.[\w-]+\s*=|\s*\*?\[[\w.-]+\])/;
/** A value, or either end of a choice between variants. */
const PLACEABLE = /\{[^{}]*\}|\{[^{}]*->|\}/g;

/** Project Fluent's `.ftl`. */
export function readFluent(page: Page): void {
  let lineStart = 0;
  for (const line of page.source.split('\n')) {
    const lineEnd = Math.min(lineStart + line.length + 1, page.source.length);
    if (line.startsWith('#')) page.comments.push({ start: lineStart, end: lineStart + line.length });
    else readLine(page, line, lineStart, lineEnd);
    lineStart = lineEnd;
  }
}

function readLine(page: Page, line: string, lineStart: number, lineEnd: number): void {
  const addText = (start: number, end: number): void =>
    page.add(stripMarkup({ text: page.source.slice(start, end), start, end }, decodeHTML));
  let offset = lineStart + (LABEL.exec(line)?.[0].length ?? 0);
  if (offset > lineStart) page.endPassage();
  for (const { index, 0: code } of line.matchAll(PLACEABLE)) {
    const start = lineStart + index;
    addText(offset, start);
    offset = start + code.length;
    if (code.startsWith('{') && code.endsWith('}')) page.add({ text: code, start, end: offset, isHole: true });
    else page.endPassage();
  }
  addText(offset, lineEnd);
}
