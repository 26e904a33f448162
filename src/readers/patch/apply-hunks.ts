import { straightenQuotes } from '../../base/quotes.ts';
import type { Hunk } from './parse-patch.ts';

const asPlainAscii = (line: string): string =>
  straightenQuotes(line.trim())
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s/g, ' ');

/** The clients look for the exact lines first, and then ever more loosely. */
const LIKENESSES = [
  (line: string) => line,
  (line: string) => line.trimEnd(),
  (line: string) => line.trim(),
  asPlainAscii,
];

function find(lines: string[], wanted: string[], from: number): number | undefined {
  for (const plain of LIKENESSES) {
    const sought = wanted.map(plain);
    for (let at = from; at + sought.length <= lines.length; at++) {
      if (sought.every((line, index) => plain(lines[at + index] ?? '') === line)) return at;
    }
  }
  return undefined;
}

function placeOf({ anchors, oldLines, isAtEnd }: Hunk, lines: string[], start: number): number | undefined {
  if (oldLines.length === 0) return lines.length;
  const from = anchors.reduce((at, anchor) => (find(lines, [anchor], at) ?? at - 1) + 1, start);
  const atEnd = isAtEnd ? find(lines, oldLines, Math.max(from, lines.length - oldLines.length)) : undefined;
  return atEnd ?? find(lines, oldLines, from);
}

/** A blank line that only sets one hunk apart from the next. */
function withoutSeparator(hunk: Hunk): Hunk {
  const trimmed = (lines: string[]): string[] => (lines.at(-1) === '' ? lines.slice(0, -1) : lines);
  return { ...hunk, oldLines: trimmed(hunk.oldLines), newLines: trimmed(hunk.newLines) };
}

/** Gives nothing if a hunk does not fit. */
export function applyHunks(text: string, hunks: Hunk[]): string | undefined {
  let lines = text === '' ? [] : text.replace(/\r?\n$/, '').split(/\r?\n/);
  let start = 0;
  for (const written of hunks) {
    const place = placeOf(written, lines, start);
    const hunk = place === undefined ? withoutSeparator(written) : written;
    const at = place ?? placeOf(hunk, lines, start);
    if (at === undefined) return undefined;
    lines = [...lines.slice(0, at), ...hunk.newLines, ...lines.slice(at + hunk.oldLines.length)];
    if (hunk.oldLines.length > 0) start = at + hunk.newLines.length;
  }
  return lines.map((line) => `${line}\n`).join('');
}
