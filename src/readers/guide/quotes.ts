/** A single quote opens and closes only at the edge of a word, which tells it from an apostrophe. */
const QUOTE =
  /["\u201c\u201e][^"\u201c\u201d]+["\u201c\u201d]|`[^`]+`|\u00ab[^\u00bb]+\u00bb|(?<!\w)['\u2018](?:[^'\u2018\u2019]|(?<=\w)['\u2019](?=\w))+['\u2019](?!\w)/g;

/** Stands for each character of a quotation. */
export const QUOTED = '\ue000';

export function hasQuote(text: string): boolean {
  return text.search(QUOTE) !== -1;
}

/** The same length as `text`, so that what is found outside the quotes can be cut from the original. */
export function hideQuotes(text: string): string {
  return text.replace(QUOTE, ({ length }) => QUOTED.repeat(length));
}

/** Takes the marks off text that is one quotation and nothing else. */
export function unquote(text: string): string {
  const { quotes, between } = splitQuotes(text);
  return between.length === 2 && between.join('') === '' ? (quotes[0] ?? text) : text;
}

/** Each quotation without its marks, and the text around them, which has one part more. */
export function splitQuotes(text: string): { quotes: string[]; between: string[] } {
  const inner = (quote: string): string => quote.slice(1, -1).replace(/^["`](.+)["`]$/, '$1');
  return { quotes: (text.match(QUOTE) ?? []).map(inner), between: text.split(QUOTE) };
}

/** The groups of a pattern that is matched outside quotations. The pattern needs the `d` flag. */
export function matchOutsideQuotes(text: string, pattern: RegExp): Record<string, string | undefined> | undefined {
  // A pause inside brackets ends nothing.
  const hidden = hideQuotes(text).replace(/\([^()]*\)/g, (aside) => aside.replace(/[:;.|\u2013\u2014-]/g, '_'));
  const groups = pattern.exec(hidden)?.indices?.groups;
  return (
    groups && Object.fromEntries(Object.entries(groups).map(([name, span]) => [name, span && text.slice(...span)]))
  );
}
