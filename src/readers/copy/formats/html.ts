import { decodeHTML } from 'entities/decode';
import { Tokenizer } from 'htmlparser2';
import { isCopy } from '../is-copy.ts';
import type { Page } from '../page.ts';
import type { Piece, Span } from '../passage.ts';
import { roleOfAttribute, type Role } from '../roles.ts';
import { isEmptyTag } from '../tags.ts';

/** What a template language adds to HTML. Spans are offsets in the file. */
export interface Dialect {
  /** Whether a capital letter makes a tag a component. */
  hasComponents: boolean;
  /** Splits text into its literal parts and its expressions, and reads the copy inside those. */
  readText(span: Span, role: Role): Piece[];
  /** Reads an attribute whose whole value is code, as Vue's `:title` is, and says whether this was one. */
  readBinding(name: string, value: Span, role: Role): boolean;
}

interface Attribute extends Span {
  name: string;
}

export function decodedPiece({ source }: Page, start: number, end: number): Piece {
  const raw = source.slice(start, end);
  return { text: raw.includes('&') ? decodeHTML(raw) : raw, start, end };
}

function readAttributes(page: Page, tag: string, attributes: Attribute[], dialect?: Dialect): void {
  const valueOf = (wanted: string): string | undefined => {
    const found = attributes.find(({ name }) => name === wanted);
    return found && page.source.slice(found.start, found.end);
  };
  for (const { name, ...value } of attributes) {
    const role = roleOfAttribute(tag, name.replace(/^(?:v-bind)?:/, ''), valueOf);
    if (value.start === value.end || dialect?.readBinding(name, value, role)) continue;
    const pieces = dialect?.readText(value, role) ?? [decodedPiece(page, value.start, value.end)];
    // Without its dialect, a directive is code that cannot be read.
    if (!/^[:@]/.test(name) && isCopy(pieces, role)) page.addAside(pieces);
  }
}

/** Reads `markup`, which stands at `offset` in the file. With a dialect, its expressions have been blanked out. */
export function readMarkup(page: Page, markup: string, offset: number, dialect?: Dialect): void {
  const nameAt = (start: number, end: number): string => {
    const name = markup.slice(start, end);
    return dialect?.hasComponents ? name : name.toLowerCase();
  };
  let tag = '';
  let tagStart = 0;
  let attributes: Attribute[] = [];
  const openTag = (end: number, closesItself: boolean): void => {
    readAttributes(page, tag, attributes, dialect);
    page.open(tag, tagStart);
    if (closesItself || isEmptyTag(tag)) page.close(tag, offset + end);
  };
  const skip = (): void => {};

  const tokenizer = new Tokenizer(
    { decodeEntities: false, recognizeSelfClosing: true },
    {
      // Keeps a component called Title or Textarea from being read as raw text.
      isInForeignContext: () => dialect?.hasComponents === true,
      ontext(from, to) {
        const [start, end] = [offset + from, offset + to];
        for (const piece of dialect?.readText({ start, end }, 'shown') ?? [decodedPiece(page, start, end)]) {
          page.add(piece);
        }
      },
      onopentagname(start, end) {
        tag = nameAt(start, end);
        tagStart = offset + start - 1;
        attributes = [];
      },
      onattribname(start, end) {
        attributes.push({ name: nameAt(start, end), start: 0, end: 0 });
      },
      onattribdata(start, end) {
        const attribute = attributes.at(-1) as Attribute;
        attribute.start ||= offset + start;
        attribute.end = offset + end;
      },
      onopentagend: (end) => openTag(end, false),
      onselfclosingtag: (end) => openTag(end, true),
      onclosetag: (start, end) => page.close(nameAt(start, end), offset + end),
      oncomment: (start, end) => page.comments.push({ start: offset + start - '<!--'.length, end: offset + end + 1 }),
      onattribend: skip,
      onattribentity: skip,
      oncdata: skip,
      ondeclaration: skip,
      onend: skip,
      onprocessinginstruction: skip,
      ontextentity: skip,
    },
  );
  tokenizer.write(markup);
  tokenizer.end();
}
