import { decodeHTML } from 'entities/decode';
import { visit } from 'jsonc-parser';
import { isAddress } from '../is-copy.ts';
import type { Page } from '../page.ts';
import { stripMarkup } from '../strip-markup.ts';

/** Every string value of a locale file is copy, except addresses. */
export function readJson(page: Page): void {
  visit(
    page.source,
    {
      onLiteralValue(text: unknown, offset, length) {
        if (typeof text !== 'string' || isAddress(text)) return;
        page.add(stripMarkup({ text, start: offset + 1, end: offset + length - 1 }, decodeHTML));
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
