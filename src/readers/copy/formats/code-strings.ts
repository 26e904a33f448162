// The strings in code that has no parser here: Ruby, PHP and the expressions of template languages.
import { decodeHTML } from 'entities/decode';
import { isCopy } from '../is-copy.ts';
import type { Page } from '../page.ts';
import type { Piece, Span } from '../passage.ts';
import type { Role } from '../roles.ts';
import { LONG_EXPRESSION } from '../sentences.ts';
import { stripMarkup } from '../strip-markup.ts';
import { CONDITION, roleOfString } from './string-roles.ts';

const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?<!\S)(?:\/\/|#(?=\s)).*/;
const STRING = /"(?:#\{[^{}]*\}|[^"\\]|\\[^])*"|(?<!\w)'(?:[^'\\]|\\[^])*'|`[^`]*`/;
/** Ruby's heredoc and `%(…)`. */
const LONG_STRING = /<<[~-]([A-Z]+)\b.*\n[^]*?\n\s*\1\b|(?<=\s)%[qQ]?\([^()]*\)/;
const PARTS = new RegExp(`${LONG_STRING.source}|${COMMENT.source}|${STRING.source}|[()[\\]{}]`, 'g');
const INTERPOLATION =
  /[#$]\{[^{}]*\}|\{\{[^{}]*\}\}|\{\$[^{}]*\}|\$[a-z_]\w*(?:->\w+)*|%\(\w+\)[sd]|(?<=^|\s):[a-z_]{2,}/g;
/** How much of the code before a string is looked at. */
const REACH = 120;

function piecesOfString(source: string, { start, end }: Span): Piece[] {
  const literal = (from: number, to: number): Piece => {
    const text = source.slice(from, to).replace(/\\([^])/g, (_, char: string) => (/[nt]/.test(char) ? ' ' : char));
    return { text, start: from, end: to };
  };
  const pieces: Piece[] = [];
  let offset = start;
  for (const { index, 0: code } of source.slice(start, end).matchAll(INTERPOLATION)) {
    pieces.push(literal(offset, start + index));
    offset = start + index + code.length;
    pieces.push({ text: code.length > 40 ? LONG_EXPRESSION : code, start: start + index, end: offset, isHole: true });
  }
  return [...pieces, literal(offset, end)];
}

function insideOf(string: string, start: number): Span {
  if (string.startsWith('<<')) return { start: start + string.indexOf('\n'), end: start + string.lastIndexOf('\n') };
  return { start: start + (string.startsWith('%') ? string.indexOf('(') : 0) + 1, end: start + string.length - 1 };
}

/** Under `never`, only what is marked for translation is read. Under `text`, all but keys is. `shown` code prints its value. */
export function readCodeStrings(page: Page, { start, end }: Span, outer: Role): void {
  const code = page.source.slice(start, end);
  if (!/["'`]|<<|%[qQ]?\(/.test(code)) return;
  const role = CONDITION.test(code) ? 'never' : outer;
  const callers: string[] = [];
  for (const { index, 0: part } of code.matchAll(PARTS)) {
    const before = code.slice(Math.max(0, index - REACH), index);
    const partEnd = index + part.length;
    if (/^[([{]$/.test(part)) callers.push(before);
    else if (/^[)\]}]$/.test(part)) callers.pop();
    else if (/^[/#]/.test(part)) page.comments.push({ start: start + index, end: start + partEnd });
    else {
      const pieces = piecesOfString(page.source, insideOf(part, start + index));
      if (isCopy(pieces, roleOfString(before, code.slice(partEnd, partEnd + 20), callers, role))) {
        page.addAside(pieces.map((piece) => stripMarkup(piece, decodeHTML)));
      }
    }
  }
}
