import { decodeHTML } from 'entities/decode';
import { Tokenizer } from 'htmlparser2';
import { isCopy } from '../is-copy.ts';
import type { Page } from '../page.ts';
import type { Piece, Span } from '../passage.ts';
import { roleOfAttribute, type Role } from '../roles.ts';
import { isEmptyTag, isIcon } from '../tags.ts';

/** What a template language adds to HTML. Spans are offsets in the file. */
export interface Dialect {
  /** Whether a capital letter makes a tag a component. */
  hasComponents: boolean;
  /** Splits text into its literal parts and its expressions, and reads the copy inside those. */
  readText(span: Span, role: Role): Piece[];
  /** Reads an attribute whose whole value is code, as Vue's `:title` is, and says whether this was one. */
  readBinding(name: string, value: Span, role: Role): boolean;
}

const DIALOG = /(?:\b(?:alert|confirm)\(|\.(?:textContent|innerText) *=)\s*(["'])((?:(?!\1)[^{}<>\\\n])+)\1/g;

interface Attribute extends Span {
  name: string;
}

export function decodedPiece({ source }: Page, start: number, end: number): Piece {
  const raw = source.slice(start, end);
  return { text: raw.includes('&') ? decodeHTML(raw) : raw, start, end };
}

/** The text that a page's script shows in so many words. Its other strings are not read. */
function readDialogs(page: Page, { start, end }: Span): void {
  for (const match of page.source.slice(start, end).matchAll(DIALOG)) {
    const { index, 0: whole, 2: text = '' } = match;
    const textEnd = start + index + whole.length - 1;
    if (/[A-Za-z]{2}/.test(text)) page.addAside([{ text, start: textEnd - text.length, end: textEnd }]);
  }
}

function valueIn({ source }: Page, attributes: Attribute[], wanted: string): string | undefined {
  const found = attributes.find(({ name }) => name === wanted);
  return found && source.slice(found.start, found.end);
}

function readAttributes(page: Page, tag: string, attributes: Attribute[], dialect?: Dialect): void {
  const valueOf = (name: string): string | undefined => valueIn(page, attributes, name);
  for (const { name, ...value } of attributes) {
    if (/^on[a-z]+$/.test(name) && !dialect?.hasComponents) readDialogs(page, value);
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
  /** What the open `<script>` holds. */
  let script: 'code' | 'template' | undefined;
  let attributes: Attribute[] = [];
  const openTag = (end: number, closesItself: boolean): void => {
    readAttributes(page, tag, attributes, dialect);
    page.open(tag, tagStart, isIcon(tag, valueIn(page, attributes, 'class')));
    const isTemplate = /template|html|handlebars/.test(valueIn(page, attributes, 'type') ?? '');
    script = tag !== 'script' || closesItself ? undefined : isTemplate ? 'template' : 'code';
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
        if (script === 'code') readDialogs(page, { start, end });
        if (script === 'template') return page.aside(() => readMarkup(page, markup.slice(from, to), start, dialect));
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
        const name = markup.slice(start, end);
        // Angular's names keep their capitals, and Ember's `@label` is an argument, not a listener.
        const spelled = /^[A-Z]/.test(name)
          ? nameAt(start, end)
          : name.replace(/^@(?=(?:label|title|text|placeholder|description)$)/, '');
        attributes.push({ name: spelled, start: 0, end: 0 });
      },
      onattribdata(start, end) {
        const attribute = attributes.at(-1) as Attribute;
        attribute.start ||= offset + start;
        attribute.end = offset + end;
      },
      onopentagend: (end) => openTag(end, false),
      onselfclosingtag: (end) => openTag(end, true),
      onclosetag(start, end) {
        script = undefined;
        page.close(nameAt(start, end), offset + end);
      },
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
