import { parse, type ParserPlugin } from '@babel/parser';
import { asArray, asRecord } from '../../../base/records.ts';

type Node = Record<string, unknown>;

const LAYOUT_KEYS = ['start', 'end', 'loc', 'range', 'extra', 'shorthand', 'raw', 'sourceType', 'selfClosing'];
const TYPE_KEYS = [
  ...['typeAnnotation', 'returnType', 'typeParameters', 'typeArguments', 'superTypeParameters', 'implements'],
  ...['accessibility', 'readonly', 'definite', 'abstract', 'override', 'importKind', 'exportKind', 'declare'],
];
const IGNORED_KEYS = new Set([...LAYOUT_KEYS, ...TYPE_KEYS, 'closingElement']);
const TYPE_WRAPPER = /^TS(?:(?:As|Satisfies|NonNull|Instantiation)Expression|TypeAssertion)$/;
const TYPE_STATEMENT = /^(?:TS(?:Interface|TypeAlias)Declaration|TSDeclare(?:Function|Method)|TSIndexSignature)$/;

function doesNothing(value: unknown): boolean {
  const node = asRecord(value);
  if (TYPE_STATEMENT.test(String(node.type)) || node.type === 'EmptyStatement' || node.declare) return true;
  if (node.importKind === 'type' || node.exportKind === 'type') return true;
  if (node.type === 'ClassProperty') return Boolean(node.typeAnnotation) && !node.value && !node.decorators;
  if (node.type === 'TSModuleDeclaration') return doesNothing(node.body);
  if (node.type === 'TSModuleBlock') return asArray(node.body).every(doesNothing);
  if (node.type === 'JSXText') return /^\s*\n\s*$/.test(String(node.value));
  if (node.type === 'JSXExpressionContainer') return asRecord(node.expression).type === 'JSXEmptyExpression';
  if (node.type === 'ExportNamedDeclaration' && !node.declaration) return asArray(node.specifiers).every(doesNothing);
  return node.declaration ? doesNothing(node.declaration) : false;
}

/** `names` collects the identifiers that are left. */
function strip(value: unknown, names: Set<unknown>): unknown {
  if (Array.isArray(value)) return value.filter((item) => !doesNothing(item)).map((item) => strip(item, names));
  if (typeof value !== 'object' || value === null) return value;
  const node = value as Node;
  if (TYPE_WRAPPER.test(String(node.type))) return strip(node.expression, names);
  if (node.type === 'JSXText') return String(node.value).trim().replace(/\s+/g, ' ');
  if (node.type === 'ExportNamedDeclaration' && node.declaration) {
    // As an optional part, `export` can be deleted.
    return { ...asRecord(strip(node.declaration, names)), export: {} };
  }
  names.add(node.name);
  const isKept = (key: string): boolean =>
    !IGNORED_KEYS.has(key) && (key !== 'optional' || String(node.type).startsWith('Optional'));
  const entries = Object.entries(node).filter(([key]) => isKept(key));
  const stripped = Object.fromEntries(entries.map(([key, child]) => [key, strip(child, names)]));
  // A string with a part taken out is another string.
  if (node.type === 'TemplateLiteral') return JSON.stringify(stripped);
  // A key is the same with or without quotes.
  const key = asRecord(node.key);
  return node.key && !node.computed
    ? { ...stripped, key: String(key.name ?? key.value ?? asRecord(key.id).name) }
    : stripped;
}

/** TypeScript drops an import that only types use. */
function withoutTypeImports(statement: Node, used: Set<unknown>): Node[] {
  const all = asArray(statement.specifiers);
  const specifiers = all.filter((each) => used.has(asRecord(asRecord(each).local).name));
  return all.length > 0 && specifiers.length === 0 ? [] : [{ ...statement, specifiers }];
}

/** A script as what it does: without comments, types and layout. Nothing if it cannot be parsed. */
export function scriptTree(text: string, extension: string): unknown {
  const plugins: ParserPlugin[] = [
    'typescript',
    'decorators-legacy',
    ...(/ts$/.test(extension) ? [] : ['jsx' as const]),
  ];
  const lenient = { allowReturnOutsideFunction: true, allowUndeclaredExports: true, attachComment: false };
  try {
    const { body, directives } = parse(text, { sourceType: 'unambiguous', plugins, ...lenient }).program;
    const imports = body.filter(({ type }) => type === 'ImportDeclaration') as unknown as Node[];
    const used = new Set();
    const rest = strip([...directives, ...body.filter(({ type }) => type !== 'ImportDeclaration')], used);
    const kept = /tsx?$/.test(extension) ? imports.flatMap((each) => withoutTypeImports(each, used)) : imports;
    return [strip(kept, used), rest];
  } catch {
    return undefined;
  }
}
