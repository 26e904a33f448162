import type { SyntaxNode } from '@lezer/common';
import type { MarkdownParser } from '@lezer/markdown';
import type { Page } from '../page.ts';
import { decodedPiece, readMarkup } from './html.ts';
import { blankIndentedFences, childrenOf, markdownParser, mendTables } from './markdown-syntax.ts';
import { TaggedText } from './tagged-text.ts';

/** A language built on Markdown: its parser, and readers for the nodes that it adds. */
export interface MarkdownFlavour {
  parser: MarkdownParser;
  readers: Record<string, (start: number, end: number) => void>;
}

const TEXT_BLOCK = /^(?:Paragraph|TableCell|Task|(?:ATX|Setext)Heading\d)$/;
const CONTAINER = /^(?:Document|Blockquote|BulletList|OrderedList|ListItem|Table|TableHeader|TableRow)$/;
/** MkDocs indents the text of a note or a tab, where Markdown would see code. */
const INDENTS_PROSE = /^(?:!!!|\?\?\?\+?|===) [\w"]/m;
const MARKUP = /^(?:HTMLBlock|HTMLTag|Comment|CommentBlock)$/;

export function readMarkdown(page: Page, bodyStart: number, flavour?: MarkdownFlavour): void {
  const tagged = new TaggedText(page, { start: bodyStart, end: page.source.length }, flavour ? 'mdx' : 'markdown');
  const indentsProse = flavour !== undefined || INDENTS_PROSE.test(page.source);
  const body = indentsProse ? blankIndentedFences(tagged.blanked()) : tagged.blanked();
  // Blank lines in place of the front matter keep the parser's offsets those of the file.
  const source = '\n'.repeat(bodyStart) + mendTables(body);
  const addText = (start: number, end: number): void => {
    for (const piece of tagged.readText({ start, end }, 'shown')) page.add(piece);
  };

  function readInline(node: SyntaxNode): void {
    const isLink = node.name === 'Link' || node.name === 'Image';
    let offset = node.from;
    let isPastText = false;
    for (const child of childrenOf(node)) {
      if (!isPastText) addText(offset, child.from);
      isPastText ||= isLink && child.name === 'LinkMark' && source[child.from] === ']';
      if (!isPastText || child.name === 'LinkTitle') read(child);
      offset = child.to;
    }
    addText(offset, node.to);
  }

  function read(node: SyntaxNode): void {
    const { name, from: start, to: end } = node;
    if (CONTAINER.test(name)) for (const child of childrenOf(node)) read(child);
    else if (TEXT_BLOCK.test(name)) {
      page.open('p', start);
      readInline(node);
      page.close('p', end);
    } else if (MARKUP.test(name)) {
      readMarkup(page, source.slice(start, end), start, tagged);
      if (name.endsWith('Block')) page.endPassage();
    } else if (/^(?:Emphasis|StrongEmphasis|Strikethrough|Link)$/.test(name)) readInline(node);
    else if (name === 'Image') page.aside(() => readInline(node));
    else if (name === 'LinkTitle') page.addAside([decodedPiece(page, start + 1, end - 1)]);
    else if (name === 'LinkReference' && source.startsWith('[^', start)) {
      // A footnote of one word has the form of a link's definition.
      page.addAside([decodedPiece(page, node.getChild('URL')?.from ?? end, end)]);
    } else if (name === 'LinkReference') node.getChildren('LinkTitle').forEach(read);
    else if (name === 'Entity') page.add(decodedPiece(page, start, end));
    else if (name === 'Escape') page.add({ text: source.charAt(start + 1), start, end });
    else if (name === 'HardBreak') page.add({ text: '\n', start, end });
    else if (name === 'InlineCode' || name === 'Autolink') {
      const text = page.source.slice(node.firstChild?.to ?? start, node.lastChild?.from ?? end);
      page.add({ text, start, end, isHole: true });
    } else flavour?.readers[name]?.(start, end);
  }

  const parser =
    flavour?.parser ?? (indentsProse ? markdownParser.configure({ remove: ['IndentedCode'] }) : markdownParser);
  read(parser.parse(source).topNode);
}
