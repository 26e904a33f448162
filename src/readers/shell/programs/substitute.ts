// Works out what `sed` and `sd` make of a file, for the patterns that mean the same in every implementation.
import { escapeRegExp } from '../../../base/format.ts';

/** Gives nothing when the result cannot be told, or would take too long to find. */
export type Rewrite = (text: string) => string | undefined;

/** sed's basic and extended expressions, and those of sd. */
export type Flavour = 'basic' | 'extended' | 'rust';

export interface Substitution {
  pattern: Pattern;
  /** Literal text, and the numbers of groups. */
  replacement: (string | number)[];
  /** How many matches are replaced. */
  most: number;
}

interface Pattern {
  expression: RegExp;
  repeats: number;
}

/** Bounds the steps of backtracking on one line. */
const MAX_STEPS = 1e8;
const TOKEN = /\\[^]|\[\^?(?:[^\][\\]+)\]|[^]/gu;
const ESCAPES: Record<string, string> = { b: '\\b', s: '[^\\S\\n]', w: '\\w', t: '\\t' };
const SED_ESCAPES: Record<string, string> = { ...ESCAPES, '<': '\\b(?=\\w)', '>': '\\b(?<=\\w)' };

function translate(token: string, flavour: Flavour): string | undefined {
  const char = token.replace(/^\\(?=[^])/, '');
  const isEscaped = char !== token;
  if (/^[(){}|+?]$/.test(char)) {
    const isOperator = isEscaped === (flavour === 'basic');
    return !isOperator ? `\\${char}` : /[{}|]/.test(char) ? undefined : char;
  }
  if (isEscaped) {
    const named = (flavour === 'rust' ? ESCAPES : SED_ESCAPES)[char];
    return named ?? (/[\w`'<>\n]/.test(char) ? undefined : escapeRegExp(char));
  }
  if (token === '[') return undefined;
  return /^[.*^$[]/.test(token) ? token : escapeRegExp(token);
}

/** Only single characters may repeat, and there are no choices, so that matching stays fast and the longest. */
export function toPattern(source: string, flavour: Flavour, ignoresCase: boolean): Pattern | undefined {
  const parts = (source.match(TOKEN) ?? []).map((token) => translate(token, flavour));
  const isRepeat = (part: string | undefined): boolean => /^[*+?]$/.test(part ?? '');
  const isMisplaced = (part: string | undefined, index: number): boolean =>
    part === undefined ||
    (isRepeat(part) && (parts[index - 1] === ')' || parts[index - 1] === '(' || isRepeat(parts[index - 1]))) ||
    (part === '^' && index > 0) ||
    (part === '$' && index < parts.length - 1);
  if (parts.length === 0 || parts.some(isMisplaced)) return undefined;
  try {
    const expression = new RegExp(parts.join(''), ignoresCase ? 'gi' : 'g');
    // Implementations differ in where they find an empty match.
    const canBeEmpty = parts.some(isRepeat) && ''.search(expression) === 0 && !/^\^|^\.\*$/.test(source);
    return canBeEmpty ? undefined : { expression, repeats: parts.filter(isRepeat).length };
  } catch {
    return undefined;
  }
}

export function literalPattern(text: string, ignoresCase: boolean): Pattern {
  return { expression: new RegExp(escapeRegExp(text), ignoresCase ? 'gi' : 'g'), repeats: 0 };
}

export const isTooSlow = ({ repeats }: Pattern, line: string): boolean => line.length ** (repeats + 1) > MAX_STEPS;

export function substitute(line: string, { pattern, replacement, most }: Substitution): string {
  let [result, offset, count] = ['', 0, 0];
  for (const match of line.matchAll(pattern.expression)) {
    const isEmptyAfterMatch = match[0] === '' && count > 0 && match.index === offset;
    if (count++ >= most || isEmptyAfterMatch) break;
    const text = replacement.map((part) => (typeof part === 'number' ? (match[part] ?? '') : part)).join('');
    result += line.slice(offset, match.index) + text;
    offset = match.index + match[0].length;
  }
  return result + line.slice(offset);
}

/** `edit` gives the new line, `null` to delete it, or nothing when it cannot tell. */
export function byLine(edit: (line: string, number: number) => string | null | undefined): Rewrite {
  return (text) => {
    const ending = text.endsWith('\n') ? '\n' : '';
    const lines = text === '' ? [] : text.slice(0, text.length - ending.length).split('\n');
    const edited = lines.map((line, index) => edit(line, index + 1)).filter((line) => line !== null);
    return edited.includes(undefined) ? undefined : edited.join('\n') + (edited.length > 0 ? ending : '');
  };
}
