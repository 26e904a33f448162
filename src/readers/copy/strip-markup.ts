import { PADDING, type Piece } from './passage.ts';
import { withoutChoiceFrames } from './plurals.ts';

const MARKUP = /<\/?([a-zA-Z\d][\w-]*)(?:\s[^<>]*)?\/?>|&#?\w+;/g;
const SEPARATES_WORDS = /^(?:br|p|div|li|h\d|td|th)$/;

/** Without the table of entities, which would slow each edit to a script: those that a rule can turn on. */
export function decodeCommonEntity(entity: string): string {
  if (/^&(?:mdash|#8212|#x2014);$/i.test(entity)) return '\u2014';
  if (/^&(?:apos|rsquo|#0?39|#8217);$/.test(entity)) return "'";
  return { '&nbsp;': ' ', '&amp;': '&' }[entity] ?? entity;
}

/** A string that may be rendered as HTML, without its tags, entities and plurals' frames. Its length stays the same. */
export function stripMarkup(piece: Piece, decodeEntity: (entity: string) => string): Piece {
  if (piece.isHole || !/[<&{]/.test(piece.text)) return piece;
  const text = withoutChoiceFrames(piece.text).replace(MARKUP, (markup, tag: string | undefined) => {
    const shown = tag === undefined ? decodeEntity(markup) : SEPARATES_WORDS.test(tag) ? ' ' : '';
    return shown.padEnd(markup.length, PADDING);
  });
  return { ...piece, text };
}
