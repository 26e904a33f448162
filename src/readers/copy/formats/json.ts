import { decodeHTML } from 'entities/decode';
import { visit, type JSONPath } from 'jsonc-parser';
import { isCopy, isMessage } from '../is-copy.ts';
import type { Page } from '../page.ts';
import type { Piece } from '../passage.ts';
import { roleOfName } from '../roles.ts';
import { stripMarkup } from '../strip-markup.ts';

/** Every message of a locale is copy, but for ARB's notes to translators. In other data, the key decides. */
export function readJson(page: Page, kind: 'locale' | 'arb' | 'data'): void {
  // As FormatJS extracts them, a message's description is for its translator.
  const hasNotes = page.source.includes('"defaultMessage"');
  function isShown(piece: Piece, path: JSONPath): boolean {
    if (kind === 'data') return isCopy([piece], roleOfName(path.findLast((key) => typeof key === 'string') ?? ''));
    if (hasNotes && path.at(-1) === 'description') return false;
    return isMessage(piece.text) && !(kind === 'arb' && String(path[0]).startsWith('@'));
  }
  visit(
    page.source,
    {
      onLiteralValue(text: unknown, offset, length, _line, _column, pathOf) {
        if (typeof text !== 'string') return;
        const piece = { text, start: offset + 1, end: offset + length - 1 };
        if (!isShown(piece, pathOf())) return;
        page.add(stripMarkup(piece, decodeHTML));
        page.endPassage();
      },
      onComment: (start, length) => void page.comments.push({ start, end: start + length }),
      onError() {
        throw new SyntaxError('Not JSON');
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
}
