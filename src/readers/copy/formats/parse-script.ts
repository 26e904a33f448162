import { parse, parseExpression, type ParserOptions } from '@babel/parser';
import type { Comment, Node } from '@babel/types';
import type { Span } from '../passage.ts';

export interface ParsedScript {
  node: Node;
  comments: Comment[];
}

function optionsAt(startIndex: number, hasJsx: boolean): ParserOptions {
  return {
    startIndex,
    sourceType: 'module',
    plugins: ['typescript', 'decorators-legacy', ...(hasJsx ? (['jsx'] as const) : [])],
    attachComment: false,
    allowReturnOutsideFunction: true,
    allowUndeclaredExports: true,
  };
}

/** Offsets in the tree are those of the file. Throws a `SyntaxError`. */
export function parseProgram(source: string, { start, end }: Span, hasJsx: boolean): ParsedScript {
  const { program, comments } = parse(source.slice(start, end), optionsAt(start, hasJsx));
  return { node: program, comments: comments ?? [] };
}

/** Gives the offset of the fault in place of a tree. */
export function tryExpression(source: string, { start, end }: Span): ParsedScript | number {
  try {
    const node = parseExpression(source.slice(start, end), optionsAt(start, true));
    return { node, comments: (node as { comments?: Comment[] }).comments ?? [] };
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return (error as SyntaxError & { pos: number }).pos;
  }
}
