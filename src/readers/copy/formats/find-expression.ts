import type { Span } from '../passage.ts';
import { tryExpression, type ParsedScript } from './parse-script.ts';

export type Language = 'vue' | 'svelte' | 'astro' | 'mdx';

/** What stands between braces in a template. The span includes the braces. */
export type Expression = Span &
  (
    | { kind: 'value'; parsed: ParsedScript }
    | { kind: 'comment' }
    /** Prints nothing itself, as `{#if open}` and `{...props}`. */
    | { kind: 'block'; parsed?: ParsedScript }
    /** Astro allows HTML that is not JSX inside an expression. */
    | { kind: 'markup'; markup: Span }
  );

const COMMENT = /\{\s*(?:(?:\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)\s*)+\}/y;
const BLOCK = /\{\s*(?:[#:]\w*|\/\w+(?=\s*\})|@(?!html\b)\w+|\.\.\.|(?=\}))/y;
const VALUE = /\{(?:\s*@html\b)?/y;

function lengthAt(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.exec(source)?.[0].length ?? 0;
}

/** The offset of the brace that closes the one at `start`, going by count alone. */
function closingBrace(source: string, start: number): number | undefined {
  const braces = /[{}]/g;
  braces.lastIndex = start;
  for (let depth = 0, match; (match = braces.exec(source));) {
    depth += match[0] === '{' ? 1 : -1;
    if (depth === 0) return match.index;
  }
  return undefined;
}

function findBlock(source: string, start: number, codeStart: number): Expression {
  const close = closingBrace(source, start);
  if (close === undefined) throw new SyntaxError('A brace is not closed');
  const whole = source.slice(codeStart, close);
  const code = source.startsWith('#each', codeStart - '#each'.length) ? (whole.split(' as ')[0] ?? '') : whole;
  const parsed = /["'`]/.test(code) ? tryExpression(source, { start: codeStart, end: codeStart + code.length }) : 0;
  return { kind: 'block', start, end: close + 1, parsed: typeof parsed === 'number' ? undefined : parsed };
}

function findVueExpression(source: string, start: number): Expression {
  const close = source.indexOf('}}', start);
  const parsed = close === -1 ? close : tryExpression(source, { start: start + 2, end: close });
  if (typeof parsed === 'number') throw new SyntaxError('Not an expression');
  return { kind: 'value', start, end: close + 2, parsed };
}

/** Takes the offset of an opening brace. Throws a `SyntaxError` when what follows is no expression. */
export function findExpression(source: string, start: number, language: Language): Expression {
  if (language === 'vue') return findVueExpression(source, start);
  const commentLength = lengthAt(COMMENT, source, start);
  if (commentLength > 0) return { kind: 'comment', start, end: start + commentLength };
  const blockLength = lengthAt(BLOCK, source, start);
  if (blockLength > 0) return findBlock(source, start, start + blockLength);

  const codeStart = start + lengthAt(VALUE, source, start);
  const valueUpTo = (close: number): Expression | undefined => {
    const parsed = source[close] === '}' ? tryExpression(source, { start: codeStart, end: close }) : close;
    return typeof parsed === 'number' ? undefined : { kind: 'value', start, end: close + 1, parsed };
  };
  // Where the first closing brace is not the end, the parser is left to run on, and stops at the one that is.
  const value =
    valueUpTo(source.indexOf('}', start)) ??
    valueUpTo(Number(tryExpression(source, { start: codeStart, end: source.length })));
  if (value) return value;
  const code = language === 'astro' ? source.slice(start, closingBrace(source, start) ?? start) : '';
  const firstTag = code.search(/<[a-zA-Z!>]/);
  if (firstTag === -1) throw new SyntaxError('Not an expression');
  const markup = { start: start + firstTag, end: start + code.lastIndexOf('>') + 1 };
  return { kind: 'markup', start, end: start + code.length + 1, markup };
}
