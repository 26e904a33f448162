import { CST, isMap, isPair, isScalar, isSeq, Lexer, parseAllDocuments, type Pair, type Scalar } from 'yaml';
import type { Piece, Span } from '../passage.ts';
import type { Field, Fields } from './fields.ts';

function pieceOf(source: string, { type, value, range }: Scalar): Piece {
  const [start = 0, end = 0] = range ?? [];
  const asWritten = (from: number): Piece => ({ text: source.slice(from, end), start: from, end });
  if (type === 'PLAIN') return asWritten(start);
  if (type === 'BLOCK_FOLDED' || type === 'BLOCK_LITERAL') return asWritten(source.indexOf('\n', start));
  const inner = source.slice(start + 1, end - 1);
  // Folding moves the words of later lines, so text that has no escapes stays as it is written.
  return { text: /\\|''/.test(inner) ? String(value) : inner, start: start + 1, end: end - 1 };
}

/** `title: Part one: the start` is no valid YAML, but its writer meant one string. */
function unquotedColon(source: string, { key, value }: Pair): Piece | undefined {
  if (!isScalar(key) || !isMap(value) || value.flow || !key.range || !value.range) return undefined;
  const [start] = value.range;
  if (source.slice(key.range[1], start).includes('\n')) return undefined;
  const end = source.indexOf('\n', start);
  return { text: source.slice(start, end), start, end };
}

function fieldsIn(source: string, node: unknown, key: string): Field[] {
  if (isScalar(node)) return typeof node.value === 'string' ? [{ key, value: pieceOf(source, node) }] : [];
  if (isMap(node) || isSeq(node)) return node.items.flatMap((item) => fieldsIn(source, item, key));
  if (!isPair(node)) return [];
  const name = isScalar(node.key) ? String(node.key.value) : key;
  const value = unquotedColon(source, node);
  if (!value) return fieldsIn(source, node.value, name);
  // The parser takes the lines that follow to belong to that value.
  return [{ key: name, value }, ...fieldsIn(source, node.value, name).filter((field) => field.value.start > value.end)];
}

function commentsIn(source: string): Span[] {
  const comments: Span[] = [];
  let offset = 0;
  let isValue = false;
  for (const token of new Lexer().lex(source)) {
    if (!isValue && token.startsWith('#')) comments.push({ start: offset, end: offset + token.length });
    if (![CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token)) offset += token.length;
    isValue = token === CST.SCALAR;
  }
  return comments;
}

/** Reads on past most mistakes, as the strings around them are still copy. */
export function readFields(source: string): Fields {
  const documents = [...parseAllDocuments(source, { prettyErrors: false, uniqueKeys: false })];
  const errors = documents.flatMap((document) => document.errors);
  const openQuote = errors.find(({ code, message }) => code === 'MISSING_CHAR' && message.includes('quote'));
  if (openQuote) throw new SyntaxError(openQuote.message);
  return { fields: documents.flatMap(({ contents }) => fieldsIn(source, contents, '')), comments: commentsIn(source) };
}
