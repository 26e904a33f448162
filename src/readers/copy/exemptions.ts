import type { Lines } from './lines.ts';
import type { Passage, Span } from './passage.ts';
import { EXEMPTION_WORD, type Page } from './page.ts';

/** The start of a comment that exempts text from the mechanical rules. */
export const EXEMPTION = new RegExp(String.raw`(?://|/\*|<!--|#)[\s*]{0,40}${EXEMPTION_WORD}(-start|-end)?\b`);

export interface Exemptions {
  /** How many comments switch the rules off. */
  count: number;
  passages: Set<Passage>;
}

/** The element that opens the next line, if the comment has its own line to itself. */
function elementBelow({ source, elementEnds }: Page, comment: Span): Span | undefined {
  const lineBreak = /[ \t}]*\n\s*/y;
  lineBreak.lastIndex = comment.end;
  const end = lineBreak.test(source) ? elementEnds?.get(lineBreak.lastIndex) : undefined;
  if (end === undefined) return undefined;
  const before = source.slice(source.lastIndexOf('\n', comment.start) + 1, comment.start);
  return /^[\s{]*$/.test(before) ? { start: lineBreak.lastIndex, end } : undefined;
}

/**
 * `voice-ignore` covers the element below it, or else the passages on its own line or the next that has any.
 * `voice-ignore-start` covers all up to `voice-ignore-end`.
 */
export function findExemptions(page: Page, passages: Passage[], lines: Lines): Exemptions {
  const singles: Span[] = [];
  const regions: Span[] = [];
  let open: Span | undefined;
  for (const comment of page.comments.toSorted((a, b) => a.start - b.start)) {
    const match = EXEMPTION.exec(page.source.slice(comment.start, comment.end));
    if (match?.index !== 0) continue;
    if (match[1] === undefined) {
      const element = elementBelow(page, comment);
      if (element) regions.push(element);
      else singles.push(comment);
    } else if (match[1] === '-start' && !open) regions.push((open = { start: comment.start, end: Infinity }));
    else if (match[1] === '-end' && open) [open.end, open] = [comment.end, undefined];
  }
  const exempt = new Set(singles.length > 0 ? beside(singles, passages, lines) : []);
  let index = 0;
  for (const passage of passages) {
    while ((regions[index]?.end ?? Infinity) <= passage.start) index++;
    if ((regions[index]?.start ?? Infinity) < passage.end) exempt.add(passage);
  }
  return { count: singles.length + regions.length, passages: exempt };
}

function beside(comments: Span[], passages: Passage[], lines: Lines): Passage[] {
  const linesOf = ({ start, end }: Span): number[] => {
    const first = lines.lineAt(start);
    return Array.from({ length: lines.lineAt(end - 1) - first + 1 }, (_, index) => first + index);
  };
  const textLines = new Set(passages.flatMap(linesOf));
  const lastLine = lines.lineAt(Infinity);
  const covered = new Set<number>();
  let line = 0;
  for (const comment of comments) {
    line = Math.max(line, lines.lineAt(comment.start));
    while (line < lastLine && !textLines.has(line)) line++;
    covered.add(line);
  }
  return passages.filter((passage) => linesOf(passage).some((each) => covered.has(each)));
}
