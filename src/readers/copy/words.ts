import type { Span } from './passage.ts';
import { straightenQuotes } from '../../base/quotes.ts';

/** A word or a mark of punctuation. The key is the same in any letter case and style of quote. */
export interface Token extends Span {
  key: string;
}

export const EM_DASH = '\u2014';
export const HYPHENS = /[-\u2010\u2011]/g;

// Ranges and not \p{L}, which takes milliseconds to compile. Scripts without spaces have a token for each character.
const LETTER = String.raw`\w\u00aa\u00ad\u00b5\u00ba\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02bb\u02bd-\u0dff\u10a0-\u177f\u1e00-\u1fff\u200b-\u200d\u2060\uac00-\ud7af`;
const TOKEN = new RegExp(String.raw`([${LETTER}]+)(?:[-\u2010\u2011](?=\s*[${LETTER}]))?|\ufffc+|\S`, 'g');

function keyOfToken(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  const plain = text.replace(/[\u00ad\u200b-\u200d\u2060]/g, '').replace('\u2015', EM_DASH);
  return straightenQuotes(plain).toLowerCase().normalize();
}

/** The hyphen inside a compound is left out, so that "deep-dive" and "deep dive" have the same tokens. */
export function tokenise(text: string): Token[] {
  const tokens: Token[] = [];
  for (const match of text.matchAll(TOKEN)) {
    const spelling = match[1] ?? match[0];
    const key = keyOfToken(spelling);
    // Padding stands where a tag was, and the word starts after it.
    const start = match.index + Math.max(0, spelling.search(/[^\u200b]/));
    if (key !== '') tokens.push({ key, start, end: match.index + spelling.length });
  }
  return tokens;
}

export function joinKeys(tokens: Token[]): string {
  return tokens.map(({ key }) => key).join(' ');
}
