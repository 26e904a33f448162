// The strings in code that has no parser here: Ruby, PHP and the expressions of template languages.
import { decodeHTML } from 'entities/decode';
import { isCopy } from '../is-copy.ts';
import type { Page } from '../page.ts';
import type { Piece, Span } from '../passage.ts';
import { roleOfName, type Role } from '../roles.ts';
import { LONG_EXPRESSION } from '../sentences.ts';
import { stripMarkup } from '../strip-markup.ts';

const COMMENT = /\/\*[^]*?(?:\*\/|$)|(?<!\S)(?:\/\/|#(?=\s)).*/;
const STRING = /"(?:#\{[^{}]*\}|[^"\\]|\\[^])*"|(?<!\w)'(?:[^'\\]|\\[^])*'|`[^`]*`/;
const PARTS = new RegExp(`${COMMENT.source}|${STRING.source}|[()[\\]{}]`, 'g');
const INTERPOLATION = /[#$]\{[^{}]*\}|\{\{[^{}]*\}\}|\{\$[^{}]*\}|\$[a-z_]\w*(?:->\w+)*|%\(\w+\)[sd]/g;
/** How much of the code before a string is looked at. */
const REACH = 120;

/** These take the text itself. */
const TRANSLATES = /(?:\b(?:_|__|n?gettext(?:_lazy)?|trans|translate|trans_choice|esc_html_[_e]|_e)|@lang)[\s(]*$/;
/** These mostly take a key. */
const LOOKS_UP = /\b(?:t|T|i18n)[\s(]*$/;
const TRANSLATING_FILTER = /^\s*\|\s*(?:t|trans|translate|i18n)\b/;
const IS_COMPARED = /(?:[=!]=|\b(?:when|case|contains|in|is|context|(?:eq|ne)\s+\S+))\s*$/;
const IS_KEY_OR_COMPARED = /^(?::|\s*(?:=|in\b))/;
const NAME = /([\w-]+)["']?\s*(?::?=>?|:)\s*$|"([a-z][\w-]*)"\s+$/i;
const CONDITION =
  /^\W*(?:if|elsif|elif|else ?if|unless|case|when|switch|match|is|has|eq|ifEquals)\b(?![^]*(?:\n|\belse\b[^]*["']))/;
const TAKES_CODE =
  /(?:^|[^a-z])(?:date|time|strftime|(?:date|time|iso|translated)?format|class|classes|class_names|style|url|route|routeIs|path|asset|static|config|env|split|replace|replaceRE|findRE|gsub|match|where|sort|errorf|warnf|raise|can|has|get|isset|include\?|icon|svg)[\s:]*$/i;

/** `callers` is the code before each bracket that is open. */
function roleOfString(before: string, after: string, callers: string[], outer: Role): Role {
  if (TRANSLATES.test(before)) return 'text';
  if (LOOKS_UP.test(before) || TRANSLATING_FILTER.test(after)) return 'unknown';
  const isIndex = /[\w\])]\[$/.test(before);
  const isChoice = /\?\s*$/.test(before);
  if (outer === 'never' || isIndex || IS_COMPARED.test(before)) return 'never';
  if (IS_KEY_OR_COMPARED.test(after) && !isChoice) return 'never';
  if (outer === 'text') return outer;
  const name = NAME.exec(before);
  const named = roleOfName(name?.[1] ?? name?.[2] ?? '');
  if (named === 'text') return named;
  const takesCode = (code: string): boolean => TAKES_CODE.test(code.replace(/["']?\s*(?:=>?\s*)?$/, ''));
  return [before, ...callers.slice(-1)].some(takesCode) ? 'never' : named;
}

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

/** Under `never`, only what is marked for translation is read. Under `text`, all but keys is. */
export function readCodeStrings(page: Page, { start, end }: Span, outer: Role): void {
  const code = page.source.slice(start, end);
  if (!/["'`]/.test(code)) return;
  const role = CONDITION.test(code) ? 'never' : outer;
  const callers: string[] = [];
  for (const { index, 0: part } of code.matchAll(PARTS)) {
    const before = code.slice(Math.max(0, index - REACH), index);
    const partEnd = index + part.length;
    if (/^[([{]$/.test(part)) callers.push(before);
    else if (/^[)\]}]$/.test(part)) callers.pop();
    else if (/^[/#]/.test(part)) page.comments.push({ start: start + index, end: start + partEnd });
    else {
      const pieces = piecesOfString(page.source, { start: start + index + 1, end: start + partEnd - 1 });
      if (isCopy(pieces, roleOfString(before, code.slice(partEnd, partEnd + 20), callers, role))) {
        page.addAside(pieces.map((piece) => stripMarkup(piece, decodeHTML)));
      }
    }
  }
}
