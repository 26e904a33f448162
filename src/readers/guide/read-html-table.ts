import { decodeHTML } from 'entities/decode';
import { tidy } from '../copy/sentences.ts';

export interface HtmlRow {
  cells: string[];
  /** In the text that was given. */
  offset: number;
}

function textOf(cell: string): string {
  const separated = cell.replace(/<br\b[^<>]*>|<\/li>\s*<li\b[^<>]*>/gi, ', ').replace(/<\/?code>/gi, '`');
  return tidy(decodeHTML(separated.replace(/<[^<>]*>|\*\*/g, '')));
}

/** The items of an HTML list, each as a row of one cell. */
export function readHtmlItems(html: string): HtmlRow[] {
  return [...html.matchAll(/<li\b[^<>]*>((?:(?!<\/?(?:li|ul|ol)\b)[^])*)/gi)].map(({ 1: text = '', index }) => ({
    cells: [textOf(text)],
    offset: index,
  }));
}

/** The rows of an HTML table, the header first. End tags are optional in HTML, so only start tags count. */
export function readHtmlRows(html: string): HtmlRow[] {
  const starts = [...html.matchAll(/<tr\b/gi)].map(({ index }) => index);
  return starts.map((offset, index) => {
    const [, ...cells] = html.slice(offset, starts[index + 1]).split(/<t[dh]\b[^<>]*>/i);
    return { cells: cells.map(textOf), offset };
  });
}
