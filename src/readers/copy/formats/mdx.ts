import type { BlockContext, Line, MarkdownConfig } from '@lezer/markdown';
import type { Page } from '../page.ts';
import { markdownParser } from './markdown-syntax.ts';
import { readMarkdown } from './markdown.ts';
import { parseProgram } from './parse-script.ts';
import { Template } from './template.ts';

/** An export may hold blank lines, and is parsed up to each in turn. */
const MAX_BLANK_LINES_IN_EXPORT = 100;

/** The end of the tag, comment or expression that starts at `start`, if one does. */
function embeddedEnd(source: string, template: Template, start: number): number | undefined {
  if (source[start] === '{') return template.expressionAt(start).end;
  const opening = /<!--[^]*?(?:-->|$)|<\/?(?:[A-Za-z][\w.-]*(?=[\s/>])|(?=>))/y;
  opening.lastIndex = start;
  if (!opening.test(source)) return undefined;
  return source[start + 1] === '!' ? opening.lastIndex : template.tagEnd(opening.lastIndex);
}

/** The end of a run of tags and expressions that has its lines to itself. */
function embeddedBlockEnd(source: string, template: Template, start: number): number | undefined {
  for (let end = embeddedEnd(source, template, start); end !== undefined; end = embeddedEnd(source, template, end)) {
    while (source[end] === ' ') end++;
    if (end === source.length || source[end] === '\n') return end;
  }
  return undefined;
}

function moduleEnd(source: string, start: number): number {
  for (let tries = 0, end = start; ; tries++) {
    const blank = source.indexOf('\n\n', end + 1);
    end = blank === -1 ? source.length : blank;
    try {
      parseProgram(source, { start, end }, true);
      return end;
    } catch (error) {
      if (blank === -1 || tries === MAX_BLANK_LINES_IN_EXPORT) throw error;
    }
  }
}

function takeBlock(context: BlockContext, name: string, start: number, end: number | undefined): boolean {
  if (end === undefined) return false;
  while (context.nextLine() && context.lineStart < end);
  context.addElement(context.elt(name, start, end));
  return true;
}

function mdxSyntax(source: string, template: Template): MarkdownConfig {
  const blockEnd = ({ lineStart }: BlockContext, { pos }: Line): number | undefined =>
    embeddedBlockEnd(source, template, lineStart + pos);
  return {
    remove: ['IndentedCode', 'HTMLBlock', 'HTMLTag'],
    defineNodes: [{ name: 'Module', block: true }, { name: 'EmbeddedBlock', block: true }, 'Embedded'],
    parseBlock: [
      {
        name: 'Module',
        parse: (context, { text }) =>
          /^(?:import|export)[\s{*]/.test(text) &&
          takeBlock(context, 'Module', context.lineStart, moduleEnd(source, context.lineStart)),
      },
      {
        name: 'EmbeddedBlock',
        parse: (context, line) =>
          takeBlock(context, 'EmbeddedBlock', context.lineStart + line.pos, blockEnd(context, line)),
        endLeaf: (context, line) => line.text[line.pos] === '<' && blockEnd(context, line) !== undefined,
      },
    ],
    parseInline: [
      {
        name: 'Embedded',
        parse(context, _, start) {
          const end = embeddedEnd(source, template, start);
          if (end === undefined) return -1;
          if (end > context.end) throw new SyntaxError('An expression runs past its paragraph');
          return context.addElement(context.elt('Embedded', start, end));
        },
      },
    ],
  };
}

export function readMdx(page: Page, bodyStart: number): void {
  const template = new Template(page, 'mdx');
  const readEmbedded = (start: number, end: number): void => template.read({ start, end });
  readMarkdown(page, bodyStart, {
    parser: markdownParser.configure(mdxSyntax(page.source, template)),
    readers: {
      Module: (start, end) => template.script.readProgram({ start, end }, true),
      Embedded: readEmbedded,
      EmbeddedBlock(start, end) {
        readEmbedded(start, end);
        page.endPassage();
      },
    },
  });
  template.script.finish();
}
