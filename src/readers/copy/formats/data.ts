import { decodeHTML } from 'entities/decode';
import { isCopy, isMessage } from '../is-copy.ts';
import type { Page } from '../page.ts';
import { roleOfName } from '../roles.ts';
import { stripMarkup } from '../strip-markup.ts';
import type { Fields } from './fields.ts';

/** YAML or TOML. In a locale every message is copy; in other data, the key decides. */
export function readData(page: Page, { fields, comments }: Fields, isLocale: boolean): void {
  for (const comment of comments) page.comments.push(comment);
  for (const { key, value } of fields) {
    // Hugo's lists of messages name each by `id`.
    const isShown = isLocale && key !== 'id' ? isMessage(value.text) : isCopy([value], roleOfName(key));
    if (isShown) page.addAside([stripMarkup(value, decodeHTML)]);
  }
}
