import { isKnown } from './analysis.ts';

const TOKEN = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\?\{[\d,]*\\?\}|\\.|./gs;
/** After these escapes, or `(?i`, the letters that follow do not stand for themselves. */
const OPAQUE = /\\[xuUpPNcQkgoLE0-9]|\(\?[^:=!<]|\[[^\]]*\\\]|[$@][A-Za-z_{]/;

const isRepeat = (token: string): boolean => /^\\?[*?+{]/.test(token);
const literalOf = (token: string): string | undefined =>
  /^(?:([^\\[\]^$.(){}*?+|])|\\([./[\]$^-]))$/.exec(token)?.slice(1).join('');

/**
 * For each of a regular expression's alternatives, the texts that a match must hold. Nothing where that cannot be said.
 * It holds for any dialect: a mark that is special in one, with or without a backslash, is never taken as text.
 */
export function requiredPieces(pattern: string): string[][] | undefined {
  if (!isKnown(pattern) || OPAQUE.test(pattern)) return undefined;
  const tokens = pattern.match(TOKEN) ?? [];
  const choices = [['']];
  const groups: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const [, escape = '', mark] = /^(\\?)([()|])$/.exec(token) ?? [];
    // Of `(` and `\|`, one is text and one is not, and only the dialect says which.
    if (mark && mark !== '(' && (groups.at(-1) ?? escape) !== escape) return undefined;
    if (mark === '(') groups.push(escape);
    if (mark === ')') groups.pop();
    const runs = choices.at(-1) ?? [];
    const literal = groups.length === 0 && !isRepeat(tokens[index + 1] ?? '') ? literalOf(token) : undefined;
    if (token === '\n' || (mark === '|' && groups.length === 0)) choices.push(['']);
    else if (literal === undefined) runs.push('');
    else runs[runs.length - 1] += literal;
  }
  const pieces = choices.map((runs) => runs.filter(Boolean));
  return pieces.some(({ length }) => length === 0) ? undefined : pieces;
}

/** Texts of which a file must hold one for the regular expression to match in it. */
export function requiredTexts(pattern: string): string[] | undefined {
  return requiredPieces(pattern)?.map((runs) => runs.reduce((best, run) => (run.length > best.length ? run : best)));
}
