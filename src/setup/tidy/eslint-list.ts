import type { Node } from '@babel/types';
import { parseProgram } from '../../readers/copy/formats/parse-script.ts';

/** Where a flat config lists its entries, as offsets in its text. */
export interface EntryList {
  statement: { start: number; end: number };
  /** The bracket that opens the list. */
  opening: number;
  firstEntry: number;
}

/** Helpers that take any number of entries. Another's first argument may be its options. */
const TAKES_ENTRIES = /^(defineConfig\w*|withNuxt|\w+\.config|config)$/;

const startOf = (node: Node): number => (node.extra?.parenStart as number | undefined) ?? node.start ?? 0;

function exportedBy(statement: Node, text: string): Node | undefined {
  if (statement.type === 'ExportDefaultDeclaration') return statement.declaration;
  if (statement.type !== 'ExpressionStatement' || statement.expression.type !== 'AssignmentExpression') return;
  const { left, right } = statement.expression;
  return text.slice(startOf(left), left.end ?? 0) === 'module.exports' ? right : undefined;
}

function valueGivenBy(statement: Node, name: string): Node | undefined {
  const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (declaration?.type !== 'VariableDeclaration') return undefined;
  return declaration.declarations.find(({ id }) => id.type === 'Identifier' && id.name === name)?.init ?? undefined;
}

function listIn(node: Node | undefined, statement: Node, earlier: Node[], text: string): EntryList | undefined {
  const listOf = (opening: number, first?: Node | null): EntryList | undefined =>
    first
      ? { statement: { start: startOf(statement), end: statement.end ?? 0 }, opening, firstEntry: startOf(first) }
      : undefined;
  switch (node?.type) {
    case 'ArrayExpression':
      return listOf(node.start ?? 0, node.elements[0]);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
      return listIn(node.expression, statement, earlier, text);
    case 'Identifier': {
      const source = earlier.find((each) => valueGivenBy(each, node.name));
      return source && listIn(valueGivenBy(source, node.name), source, earlier.slice(0, earlier.indexOf(source)), text);
    }
    case 'CallExpression': {
      const [first] = node.arguments;
      const calleeEnd = node.callee.end ?? 0;
      if (!TAKES_ENTRIES.test(text.slice(startOf(node.callee), calleeEnd))) return undefined;
      return listIn(first, statement, earlier, text) ?? listOf(text.indexOf('(', calleeEnd), first);
    }
    default:
      return undefined;
  }
}

function statementsOf(text: string): Node[] {
  try {
    const { node } = parseProgram(text, { start: 0, end: text.length }, false);
    return node.type === 'Program' ? node.body : [];
  } catch (error) {
    if (error instanceof SyntaxError) return [];
    throw error;
  }
}

/** Nothing for a config that is put together in a way that only running it would show. */
export function findEntryList(text: string): EntryList | undefined {
  const statements = statementsOf(text);
  const statement = statements.findLast((each) => exportedBy(each, text));
  return statement && listIn(exportedBy(statement, text), statement, statements, text);
}
