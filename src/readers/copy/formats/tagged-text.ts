import type { Page } from '../page.ts';
import { lastAtOrBelow, type Piece, type Span } from '../passage.ts';
import { roleOfAttribute, type Role } from '../roles.ts';
import { LONG_EXPRESSION, SENTENCE_BREAK } from '../sentences.ts';
import { readCodeStrings } from './code-strings.ts';
import type { Syntax } from './delimiters.ts';
import { findTags, type Tag } from './find-tags.ts';
import { decodedPiece, readMarkup, type Dialect } from './html.ts';

const MAX_SHOWN_TAG = 60;
/** Angular's, Alpine's and Blade's attributes whose value is code. */
const BINDING = /^(?:[[(*:@#]|[xv]-|wire:(?!confirm))/;

/** Text with a template language's tags in it. They are blanked out for the parser of the text around them. */
export class TaggedText implements Dialect {
  readonly hasComponents = false;
  private readonly tags: Tag[];
  private readonly starts: number[];
  private readonly unread: Set<Tag>;

  /** In place of a syntax, it takes the holes of a script's template. */
  constructor(
    private readonly page: Page,
    private readonly span: Span,
    private readonly syntax: Syntax | Span[],
  ) {
    this.tags = Array.isArray(syntax)
      ? syntax.map((hole) => ({ ...hole, kind: 'hole' }))
      : findTags(page.source, span, syntax);
    this.starts = this.tags.map(({ start }) => start);
    this.unread = new Set(this.tags);
  }

  /** Of the same length. In HTML, spaces keep logic apart from an attribute's name; in Markdown they would indent. */
  blanked(): string {
    const { source } = this.page;
    let [text, offset] = ['', this.span.start];
    for (const { kind, start, end } of this.tags) {
      const filler =
        kind === 'value' || kind === 'hole' || this.syntax === 'markdown' || this.syntax === 'mdx' ? 'x' : ' ';
      text += source.slice(offset, start) + filler.repeat(end - start);
      offset = end;
    }
    return text + source.slice(offset, this.span.end);
  }

  readText({ start, end }: Span, role: Role): Piece[] {
    const pieces: Piece[] = [];
    let offset = start;
    for (let index = lastAtOrBelow(this.starts, start), tag; (tag = this.tags[index]) && tag.start < end; index++) {
      if (tag.end <= start) continue;
      pieces.push(decodedPiece(this.page, offset, Math.max(offset, tag.start)), ...this.readTag(tag, role));
      offset = Math.min(tag.end, end);
    }
    return [...pieces, decodedPiece(this.page, offset, end)];
  }

  readBinding(name: string, value: Span): boolean {
    if (!BINDING.test(name)) return false;
    const role = roleOfAttribute('x-component', name.replace(/^(?:\[(?:attr\.)?|:|x-(?=text))|\]$/g, ''), () => '');
    readCodeStrings(this.page, value, role === 'shown' || role === 'text' ? 'shown' : 'never');
    return true;
  }

  /** A tag in a script or among attributes may still translate a string. */
  finish(): void {
    const comments = this.page.comments.toSorted((a, b) => a.start - b.start);
    const starts = comments.map(({ start }) => start);
    for (const tag of this.unread) {
      const comment = comments[lastAtOrBelow(starts, tag.start)];
      if (!comment || tag.start < comment.start || tag.start >= comment.end) this.readTag(tag, 'never');
    }
  }

  private readTag(tag: Tag, role: Role): Piece[] {
    const { page } = this;
    const { kind, start, end } = tag;
    if (!this.unread.delete(tag)) return [];
    const code = page.source.slice(start, end);
    if (kind === 'hidden') {
      page.comments.push({ start: start + Math.max(0, code.slice(0, 4).indexOf('#')), end });
      return [];
    }
    const isPrinted = kind === 'value' && role === 'shown';
    if (kind !== 'hole')
      readCodeStrings(page, tag, role === 'never' || page.isInCode ? 'never' : isPrinted ? 'shown' : 'unknown');
    if (kind === 'logic') return [{ text: SENTENCE_BREAK, start, end }];
    return [{ text: code.length > MAX_SHOWN_TAG ? LONG_EXPRESSION : code, start, end, isHole: true }];
  }
}

export function readTaggedMarkup(page: Page, span: Span, syntax: Syntax | Span[]): void {
  const text = new TaggedText(page, span, syntax);
  readMarkup(page, text.blanked(), span.start, text);
  text.finish();
}

const ANGULAR_BLOCK = /@(?:if|for|switch|defer)\s*(?:\(.*\)\s*|\(\s*\n[^{]{0,500})?\{|@let \w+ =|, *plural *,/;

/** HTML, with or without a template language. */
export function readHtml(page: Page, bodyStart: number, syntax: Syntax): void {
  const isAngular = syntax === 'html' && ANGULAR_BLOCK.test(page.source) && !page.source.includes('{%');
  readTaggedMarkup(page, { start: bodyStart, end: page.source.length }, isAngular ? 'angular' : syntax);
}
