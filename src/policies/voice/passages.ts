import { straightenQuotes } from '../../base/quotes.ts';

// Finds passages in what a reviewer was shown or said, whatever markup, quotes and wrapping each side used.

const ENTITIES = new Map(
  Object.entries({
    amp: '&',
    apos: "'",
    lsquo: "'",
    rsquo: "'",
    quot: '"',
    ldquo: '"',
    rdquo: '"',
    nbsp: ' ',
    mdash: '—',
    ndash: '–',
    hellip: '…',
    copy: '©',
    middot: '·',
  }),
);
const INLINE_TAG = /<\/?(?:a|b|i|em|strong|span|code|small|mark|u|sub|sup|Link)\b[^<>]*>/g;
const isWordCharacter = (char: string | undefined): boolean => char !== undefined && /[\p{L}\p{N}]/u.test(char);

function decoded(entity: string, name: string): string {
  const code = Number(name.replace(/^#/, '0'));
  return ENTITIES.get(name) ?? (name.startsWith('#') && code < 0x10000 ? String.fromCharCode(code) : entity);
}

/** Line breaks survive, as they may end a passage; every other run of white space becomes one space. */
export function tidied(text: string): string {
  return straightenQuotes(text.normalize().replace(/&(#?\w+);/g, decoded))
    .replaceAll('\\"', '"')
    .replace(/\s+/g, (space) => (space.includes('\n') ? '\n' : ' '))
    .trim();
}

export const flat = (text: string): string => tidied(text).replaceAll('\n', ' ');

export function withoutMarkup(text: string): string {
  return text
    .replace(INLINE_TAG, '')
    .replace(/\{(["']) \1\}/g, ' ')
    .replace(/<\/?[A-Za-z][^<>]*>/g, '\n')
    .replace(/\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/^[ \t]*[>+]+|[*`]|\b_|_\b/gm, '');
}

export function* placesOf(needle: string, haystack: string): Generator<number> {
  for (let at = needle ? haystack.indexOf(needle) : -1; at !== -1; at = haystack.indexOf(needle, at + 1)) {
    const end = at + needle.length;
    const cutsWord = [at, end].some((edge) => isWordCharacter(haystack[edge - 1]) && isWordCharacter(haystack[edge]));
    // Chinese, Japanese and Thai put no spaces between words.
    if (!cutsWord || /[\u0e00-\u0e7f\u3040-\u9fff]/.test(needle)) yield at;
  }
}
