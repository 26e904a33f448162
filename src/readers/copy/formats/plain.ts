import { EXEMPTION } from '../exemptions.ts';
import type { Page } from '../page.ts';
import { decodedPiece } from './html.ts';

/** Reads everything as text. A blank line ends a passage, and so does an exemption comment. */
export function readPlain(page: Page): void {
  let start = 0;
  for (const line of page.source.split('\n')) {
    const end = Math.min(start + line.length + 1, page.source.length);
    const comment = EXEMPTION.exec(line);
    if (comment) {
      const closing = /-->|\*\/\}?|$/.exec(line.slice(comment.index)) as RegExpExecArray;
      const opensAt = start + comment.index;
      const closesAt = opensAt + closing.index + closing[0].length;
      page.comments.push({ start: opensAt, end: closesAt });
      page.endPassage();
      page.add(decodedPiece(page, start, line[comment.index - 1] === '{' ? opensAt - 1 : opensAt));
      page.add(decodedPiece(page, closesAt, end));
    } else page.add(decodedPiece(page, start, end));
    if (comment || line.trim() === '') page.endPassage();
    start = end;
  }
}
