import type { Page } from '../page.ts';
import type { Piece, Span } from '../passage.ts';
import type { Role } from '../roles.ts';
import { SENTENCE_BREAK } from '../sentences.ts';
import { findExpression, type Expression, type Language } from './find-expression.ts';
import { decodedPiece, readMarkup, type Dialect } from './html.ts';
import { tryExpression } from './parse-script.ts';
import { holeFor } from './script-nodes.ts';
import { ScriptReader } from './script.ts';

const NOTABLE = String.raw`<!--[^]*?(?:-->|$)|<(script|style)(?=[\s/>])`;
const QUOTED_VALUE = String.raw`(?<=[\w\]])="[^"]*"|(?<=[\w\]])='[^']*'`;
const PATTERNS: Record<Language, string> = {
  vue: String.raw`${NOTABLE}|${QUOTED_VALUE}|\{\{`,
  // Svelte alone has expressions inside quoted attributes.
  svelte: String.raw`${NOTABLE}|\{`,
  astro: String.raw`${NOTABLE}|${QUOTED_VALUE}|\{`,
  mdx: String.raw`${QUOTED_VALUE}|\{`,
};

/** HTML with JavaScript in it. The code is blanked out for the HTML tokenizer, and read with the script parser. */
export class Template implements Dialect {
  readonly hasComponents = true;
  readonly script: ScriptReader;
  private readonly expressions = new Map<number, Expression>();

  constructor(
    private readonly page: Page,
    private readonly language: Language,
  ) {
    this.script = new ScriptReader(page);
  }

  /** Takes the offset of an opening brace. */
  expressionAt(start: number): Expression {
    const expression = this.expressions.get(start) ?? findExpression(this.page.source, start, this.language);
    this.expressions.set(start, expression);
    return expression;
  }

  /** The end of the tag whose attributes start at `start`. */
  tagEnd(start: number): number {
    const { source } = this.page;
    const parts = /"[^"]*"|'[^']*'|[{<>]/g;
    parts.lastIndex = start;
    for (let part = parts.exec(source); part && part[0] !== '<'; part = parts.exec(source)) {
      if (part[0] === '>') return parts.lastIndex;
      if (part[0] === '{') parts.lastIndex = this.expressionAt(part.index).end;
    }
    throw new SyntaxError('A tag is not closed');
  }

  read({ start, end }: Span): void {
    const written = this.page.source.slice(start, end);
    // Astro also quotes an attribute with backticks.
    const markup = this.language === 'astro' ? written.replace(/(?<=\w=)`([^`"]*)`/g, '"$1"') : written;
    const pattern = new RegExp(PATTERNS[this.language], 'g');
    const spreads: Expression[] = [];
    let blanked = '';
    for (let match = pattern.exec(markup); match; match = pattern.exec(markup)) {
      const [opening, tag] = match;
      if (!tag && !opening.startsWith('{')) continue;
      const from = start + match.index;
      const to = tag ? this.readRawElement(tag, from + opening.length) : this.expressionAt(from).end;
      if (!tag && /^\{\s*\.\.\./.test(markup.slice(match.index, match.index + 40)))
        spreads.push(this.expressionAt(from));
      const filler = tag ? `${'<!'.padEnd(to - from - 1, '_')}>` : '_'.repeat(to - from);
      blanked += markup.slice(blanked.length, match.index) + filler;
      pattern.lastIndex = to - start;
    }
    readMarkup(this.page, blanked + markup.slice(blanked.length), start, this);
    // The tokenizer takes these for attributes with no value.
    for (const spread of spreads) this.readExpression(spread, 'unknown');
  }

  /** Reads a script, or passes over a style sheet, and gives the end of the element. */
  private readRawElement(tag: string, attributesStart: number): number {
    const { source } = this.page;
    const start = this.tagEnd(attributesStart);
    const attributes = source.slice(attributesStart, start);
    if (attributes.endsWith('/>')) return start;
    const end = source.indexOf(`</${tag}`, start);
    if (end === -1) throw new SyntaxError(`<${tag}> is not closed`);
    if (tag === 'script' && !/\btype=["']?[\w/+]*(?:json|importmap|html|template)/.test(attributes)) {
      this.script.readProgram({ start, end }, /[jt]sx/.test(attributes));
    }
    return this.tagEnd(end + 1);
  }

  readText({ start, end }: Span, role: Role): Piece[] {
    const parts: Piece[][] = [];
    let offset = start;
    for (const { index, 0: opening } of this.page.source.slice(start, end).matchAll(/\{|<>/g)) {
      const at = start + index;
      const expression = this.expressions.get(at);
      // The tokenizer takes the opening of a fragment for text.
      if (at < offset || (!expression && opening !== '<>')) continue;
      parts.push([decodedPiece(this.page, offset, at)], expression ? this.readExpression(expression, role) : []);
      offset = expression?.end ?? at + opening.length;
    }
    return [...parts.flat(), decodedPiece(this.page, offset, end)];
  }

  readBinding(name: string, value: Span, role: Role): boolean {
    if (this.language !== 'vue' || !/^(?:[:@#]|v-)/.test(name)) return false;
    // Loops, slots and handlers have a syntax of their own, of which only what is an expression is read.
    const loop = name === 'v-for' ? /^[^]*?\s(?:in|of)\s/.exec(this.page.source.slice(value.start, value.end)) : null;
    const parsed = tryExpression(this.page.source, { ...value, start: value.start + (loop?.[0].length ?? 0) });
    if (typeof parsed !== 'number') this.script.read(parsed.node, role);
    return true;
  }

  private readExpression(expression: Expression, role: Role): Piece[] {
    const { page, script } = this;
    switch (expression.kind) {
      case 'comment':
        page.comments.push({ start: page.source.indexOf('/', expression.start), end: expression.end });
        return [];
      case 'markup':
        page.aside(() => this.read(expression.markup));
        return [holeFor('', expression)];
      case 'block':
        if (expression.parsed) script.read(expression.parsed.node, 'unknown');
        return [{ text: SENTENCE_BREAK, start: expression.start, end: expression.end }];
      case 'value':
        script.noteComments(expression.parsed);
        return script.readInPlace(expression.parsed.node, expression, role);
    }
  }
}
