import { readText } from '../../../base/encoding.ts';
import { statOf } from '../../../base/stat-of.ts';
import type { ParsedOptions } from '../../../readers/shell/options.ts';

/** The pieces of plain text that a line must hold to fit one branch of a regular expression. */
function piecesOf(branch: string): string[] {
  return branch.replace(/\[[^\]]*\]|\{[^}]*\}|.\\?[*?]|\\\w/g, '.').split(/[\\.+^$()<>]/);
}

/** Whether a search may print a line of the file. The pattern is never run: it could be slow, or in another dialect. */
export function wouldMatch(path: string, patterns: string[], program: string, { has }: ParsedOptions): boolean {
  const folded = (text: string): string => (has('-i', '--ignore-case', '-S') ? text.toLowerCase() : text);
  const text = statOf(path)?.isFile() ? folded(readText(path) ?? '') : '';
  if (has('-v', '--invert-match')) return text !== '';
  const isLiteral = program === 'fgrep' || has('-F', '--fixed-strings');
  const branches = patterns
    .map(folded)
    .flatMap((pattern) => (isLiteral ? [[pattern]] : pattern.split('|').map(piecesOf)));
  return text
    .split('\n')
    .some((line) => line && branches.some((pieces) => pieces.every((piece) => line.includes(piece))));
}
