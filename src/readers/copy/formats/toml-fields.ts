import { ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import type { Field, Fields } from './fields.ts';

function fieldsIn(node: AST.TOMLNode, key: string): Field[] {
  if (node.type === 'TOMLKeyValue') {
    const last = node.key.keys.at(-1);
    return fieldsIn(node.value, last?.type === 'TOMLBare' ? last.name : (last?.value ?? key));
  }
  if (node.type === 'TOMLArray') return node.elements.flatMap((element) => fieldsIn(element, key));
  if ('body' in node) return node.body.flatMap((child) => fieldsIn(child, key));
  if (node.type !== 'TOMLValue' || node.kind !== 'string') return [];
  const quotes = node.multiline ? 3 : 1;
  const [start, end] = [node.range[0] + quotes, node.range[1] - quotes];
  // A line break straight after the opening quotes is no part of the value.
  const skipped = node.multiline && end - start === node.value.length + 1 ? 1 : 0;
  return [{ key, value: { text: node.value, start: start + skipped, end } }];
}

export function readFields(source: string): Fields {
  try {
    const program = parseTOML(source);
    const comments = program.comments.map(({ range: [start, end] }) => ({ start, end }));
    return { fields: fieldsIn(program, ''), comments };
  } catch (error) {
    throw error instanceof ParseError ? new SyntaxError(error.message) : error;
  }
}
