import { isCopy } from '../is-copy.ts';
import type { Page } from '../page.ts';
import type { Piece, Span } from '../passage.ts';
import { roleOfName, type Role } from '../roles.ts';

// Read by line, which serves YAML and TOML alike: the smallest YAML library would add 42 kB to every project.
const ENTRY = /^( *(?:- +)*)(?:["']?([\w.@$:-]+?)["']? *(?::(?= |$)|=) *)?/;
const QUOTED = /"""([^]*?)"""|'''([^]*?)'''|"((?:[^"\\]|\\[^])*)"|'((?:[^']|'')*)'/y;
const FLOW_ITEM = /(?:["']?([\w-]+)["']? *[:=] +)?(?:(?=["'])|[^\s,[\]{}][^,[\]{}]*|(?=[[{]))/g;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', _: ' ', '\n': '' };

function unescape(text: string): string {
  return text.replace(/\\(?:u(\w{4})|x(\w{2})|([^]))/g, (_, long?: string, short?: string, other?: string) =>
    other === undefined ? String.fromCharCode(parseInt(long ?? short ?? '', 16)) : (ESCAPES[other] ?? other),
  );
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end === -1 ? text.length : end;
}

/** The end of the lines after `offset` that are blank or indented beyond `indent`. */
function blockEnd(text: string, offset: number, indent: number): number {
  let end = lineEnd(text, offset);
  for (let next; end < text.length; end = next) {
    next = lineEnd(text, end + 1);
    const depth = text.slice(end + 1, next).search(/\S/);
    if (depth !== -1 && depth <= indent) break;
  }
  return end;
}

/** A value in any of YAML's styles, and the offset after it. */
function readValue(text: string, start: number, indent: number): { piece: Piece; end: number } {
  if (/["']/.test(text.charAt(start))) {
    QUOTED.lastIndex = start;
    const [whole, ...styles] = QUOTED.exec(text) ?? [];
    if (whole === undefined) throw new SyntaxError('A quote in the front matter is not closed');
    const raw = styles.find((style) => style !== undefined) ?? '';
    const from = start + (whole.length - raw.length) / 2;
    const value = whole.startsWith('"') ? unescape(raw) : raw.replaceAll("''", "'");
    return { piece: { text: value, start: from, end: from + raw.length }, end: start + whole.length };
  }
  const blockEndsAt = blockEnd(text, start, indent);
  const isBlock = /[|>]/.test(text.charAt(start));
  const from = isBlock ? lineEnd(text, start) : start;
  const comment = isBlock ? -1 : text.slice(from, blockEndsAt).search(/\s#/);
  const end = comment === -1 ? blockEndsAt : from + comment;
  return { piece: { text: text.slice(from, end), start: from, end }, end };
}

function isFrontMatterCopy(piece: Piece, role: Role): boolean {
  if (/^(?:true|false|null|~)$/.test(piece.text.trim())) return false;
  // Under an unknown key, a word or two is more often a name or a setting.
  return (role === 'text' || (role === 'unknown' && /\S\s+\S+\s+\S/.test(piece.text))) && isCopy([piece], role);
}

/** A list or mapping in brackets, as in `seo: { title: Home }`. */
function readFlow(page: Page, { start, end }: Span, outer: Role): void {
  const text = page.source.slice(0, end);
  const items = new RegExp(FLOW_ITEM);
  items.lastIndex = start;
  for (let role = outer, item; (item = items.exec(text));) {
    if (item[1]) role = roleOfName(item[1]);
    const from = item.index + (item[1] ? item[0].search(/(?<=[:=] +)(?! )/) : 0);
    if (/[[{]/.test(text.charAt(from))) items.lastIndex = from + 1;
    else {
      const value = readValue(/["']/.test(text.charAt(from)) ? text : text.slice(0, items.lastIndex), from, -1);
      if (isFrontMatterCopy(value.piece, role)) page.addAside([value.piece]);
      items.lastIndex = Math.max(items.lastIndex, value.end);
    }
  }
}

/** Reads titles, descriptions and the like, and gives the offset at which the body starts. */
export function readFrontMatter(page: Page): number {
  const block = /^(---|\+\+\+)[ \t]*\n(?!\n)(?:[^]*?\n)??(?=\1[ \t]*(?:\n|$))/.exec(page.source);
  const text = block?.[0] ?? '';
  if (!/^["']?[\w.-]+["']? *[:=]/m.test(text)) return 0;
  let role: Role = 'unknown';
  let keyIndent = 0;
  for (let offset = lineEnd(text, 0) + 1; offset < text.length; offset = lineEnd(text, offset) + 1) {
    const [lead = '', marks = '', key] = ENTRY.exec(text.slice(offset, lineEnd(text, offset))) ?? [];
    if (key !== undefined) [role, keyIndent] = [/keywords$/i.test(key) ? 'never' : roleOfName(key), marks.length];
    offset += lead.length;
    const isTable = key === undefined && lead === '' && text[offset] === '[';
    if (!/[#\n]/.test(text.charAt(offset)) && !isTable) {
      const indent = key === undefined && marks.includes('-') ? marks.lastIndexOf('-') : keyIndent;
      const { piece, end } = readValue(text, offset, indent);
      if (/[[{]/.test(text.charAt(offset))) readFlow(page, piece, role);
      else if (isFrontMatterCopy(piece, role)) page.addAside([piece]);
      offset = end;
    }
    const comment = text.slice(offset, lineEnd(text, offset)).indexOf('#');
    if (comment !== -1) page.comments.push({ start: offset + comment, end: lineEnd(text, offset) });
  }
  return lineEnd(page.source, text.length);
}
