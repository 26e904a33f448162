import { UNKNOWN, isKnown } from '../analysis.ts';
import type { Trace } from '../trace.ts';

export const JUST_STRING = String.raw`'''[^]*?'''|"""[^]*?"""|'[^']*'|"(?:\\[^]|[^"\\])*"|\x60{3}[^]*?\x60{3}|\x60[^\x60]*\x60`;
const TOKEN = new RegExp(String.raw`${JUST_STRING}|#.*|[\w-]+|[=!][=~]|\S`, 'g');

export interface Names {
  variable(name: string): string;
  call(name: string, args: string[]): string;
  trace: Trace;
}

function textOf(token: string): string {
  const quotes = /^('''|""").../s.test(token) ? 3 : 1;
  const text = token.slice(quotes, -quotes);
  return token.startsWith('"') ? text.replace(/\\([^])/g, (_, char: string) => (char === 'n' ? '\n' : char)) : text;
}

/** The values of the expressions that stand one after another in a justfile's text. */
export function evaluateAll(source: string, names: Names): string[] {
  const tokens = (source.match(TOKEN) ?? []).filter((token) => !token.startsWith('#')).reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && Boolean(tokens.pop());

  function listUntil(end: string): string[] {
    const values: string[] = [];
    while (tokens.length > 0 && !take(end)) if (!take(',')) values.push(expression());
    return values;
  }

  function conditional(): string {
    const [left, operator, right] = [expression(), tokens.pop(), expression()];
    const then = value();
    const otherwise = take('else') ? value() : '';
    const isCertain = isKnown(left + right) && (operator === '==' || operator === '!=');
    if (!isCertain) return names.trace.unknown(then, ';', otherwise);
    return (left === right) === (operator === '==') ? then : otherwise;
  }

  function value(): string {
    const token = tokens.pop() ?? '';
    if (token === 'if') return conditional();
    if (token === '(' || token === '{') return listUntil(token === '(' ? ')' : '}').join('');
    if (token === '/') return `/${value()}`;
    if (/^['"]/.test(token)) return textOf(token);
    if (!/^\w/.test(token)) return UNKNOWN;
    return take('(') ? names.call(token, listUntil(')')) : names.variable(token);
  }

  function expression(): string {
    let text = value();
    while (tokens.at(-1) === '+' || tokens.at(-1) === '/') text += (tokens.pop() === '/' ? '/' : '') + value();
    return text;
  }

  return listUntil('');
}
