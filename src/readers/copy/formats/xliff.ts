import type { Page } from '../page.ts';
import { decodedPiece } from './html.ts';
import { stripMarkup } from '../strip-markup.ts';
import type { Span } from '../passage.ts';

const PARTS = /<!--[^]*?(?:-->|$)|<(source|target)(?:\s[^<>]*)?(?<!\/)>/g;

function readMessage(page: Page, { start, end }: Span): void {
  const data = /^(\s*<!\[CDATA\[)([^]*)\]\]>\s*$/.exec(page.source.slice(start, end));
  const from = start + (data?.[1]?.length ?? 0);
  const piece = data ? { text: data[2] ?? '', start: from, end: from + (data[2]?.length ?? 0) } : undefined;
  page.addAside([stripMarkup(piece ?? decodedPiece(page, start, end), (entity) => entity)]);
}

/** A visitor sees a unit's target, or its source while it has none. */
export function readXliff(page: Page): void {
  const messages: Span[] = [];
  let follows: string | undefined;
  for (const { index, 0: opening, 1: tag } of page.source.matchAll(PARTS)) {
    const start = index + opening.length;
    if (!tag) {
      page.comments.push({ start: index, end: start });
      continue;
    }
    const end = page.source.indexOf(`</${tag}>`, start);
    if (end === -1) throw new SyntaxError(`<${tag}> is not closed`);
    if (tag === 'target' && end === start) continue;
    if (tag === 'target' && follows === 'source') messages.pop();
    messages.push({ start, end });
    follows = tag;
  }
  for (const message of messages) readMessage(page, message);
}
