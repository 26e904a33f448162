import type { Span } from '../passage.ts';
import { SYNTAXES, type Delimiter, type Syntax, type TagKind } from './delimiters.ts';

/** A template's tag, with its delimiters. */
export interface Tag extends Span {
  kind: TagKind;
}

/** How far a tag is followed through its strings and brackets. */
const MAX_CODE_LENGTH = 8000;
const STRING = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\\n]|\\.)*'/;
const BRACKET_PAIRS = { '(': new RegExp(`${STRING.source}|[()]`, 'g'), '{': new RegExp(`${STRING.source}|[{}]`, 'g') };

/** The offset after the bracket that closes the one at `start`. */
function afterBrackets(source: string, start: number, bracket: '(' | '{'): number | undefined {
  let depth = 0;
  for (const { index, 0: part } of source.slice(start, start + MAX_CODE_LENGTH).matchAll(BRACKET_PAIRS[bracket])) {
    if (part.length === 1) depth += part === bracket ? 1 : -1;
    if (depth === 0) return start + index + 1;
  }
  return undefined;
}

function endOf(source: string, { kind, close }: Delimiter, opening: Span): number | undefined {
  if (close === undefined) return opening.end;
  if (close === 'arguments') {
    const gap = /^\s*\(/.exec(source.slice(opening.end, opening.end + 80))?.[0];
    return gap ? afterBrackets(source, opening.end + gap.length - 1, '(') : opening.end;
  }
  const found = close.exec(source.slice(opening.end));
  if (!found) return undefined;
  const end = opening.end + found.index + found[0].length;
  // In `{{ card({ a: { b: 1 }}) }}`, the first closing braces are the code's own.
  const holdsBraces = kind !== 'hidden' && found[0] === '}}' && source.slice(opening.end, end).includes('{');
  return holdsBraces ? Math.max(end, afterBrackets(source, source.indexOf('{', opening.start), '{') ?? 0) : end;
}

/** The tags in a span of the file, in order. A delimiter that is never closed is text. */
export function findTags(file: string, { start, end }: Span, syntax: Syntax): Tag[] {
  const source = file.slice(0, end);
  const delimiters = SYNTAXES[syntax];
  const openings = new RegExp(delimiters.map(({ open }) => `(${open.source})`).join('|'), 'g');
  const unclosed = new Set<Delimiter>();
  const tags: Tag[] = [];
  openings.lastIndex = start;
  for (let match; (match = openings.exec(source));) {
    const delimiter = delimiters[match.slice(1).findIndex((group) => group !== undefined)] as Delimiter;
    const opening = { start: match.index, end: openings.lastIndex };
    const tagEnd = unclosed.has(delimiter) ? undefined : endOf(source, delimiter, opening);
    if (tagEnd === undefined) unclosed.add(delimiter);
    else if (delimiter.kind !== 'literal') tags.push({ kind: delimiter.kind, start: opening.start, end: tagEnd });
    openings.lastIndex = tagEnd ?? opening.end;
  }
  return tags;
}
