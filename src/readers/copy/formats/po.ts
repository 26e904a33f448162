import { decodeHTML } from 'entities/decode';
import type { Page } from '../page.ts';
import type { Piece } from '../passage.ts';
import { stripMarkup } from '../strip-markup.ts';

const LINE = /^\s*(?:(msgctxt|msgid|msgid_plural|msgstr)(?:\[\d+\])?\s*)?"(.*)"\s*$/;

interface Field {
  keyword: string;
  pieces: Piece[];
}

function readFields(page: Page): Field[] {
  const fields: Field[] = [];
  let offset = 0;
  for (const line of page.source.split('\n')) {
    const [, keyword, raw] = LINE.exec(line) ?? [];
    if (keyword) fields.push({ keyword, pieces: [] });
    if (raw) {
      const start = offset + line.indexOf('"') + 1;
      const text = raw.replace(/\\(.)/g, (_, char: string) => (/[nt]/.test(char) ? ' ' : char));
      fields.at(-1)?.pieces.push(stripMarkup({ text, start, end: start + raw.length }, decodeHTML));
    } else if (/^\s*#/.test(line)) page.comments.push({ start: offset, end: offset + line.length });
    else if (raw === undefined && line.trim() !== '') throw new SyntaxError('Not a gettext catalogue');
    offset += line.length + 1;
  }
  return fields;
}

/** A visitor sees an entry's translation, or its source text while it has none. */
export function readPo(page: Page): void {
  const entries: { sources: Field[]; translations: Field[] }[] = [];
  for (const field of readFields(page)) {
    if (field.keyword === 'msgid') entries.push({ sources: [], translations: [] });
    if (field.pieces.length === 0 || field.keyword === 'msgctxt') continue;
    entries.at(-1)?.[field.keyword === 'msgstr' ? 'translations' : 'sources'].push(field);
  }
  for (const { sources, translations } of entries) {
    const isHeader = sources.length === 0;
    for (const { pieces } of isHeader || translations.length === 0 ? sources : translations) page.addAside(pieces);
  }
}
