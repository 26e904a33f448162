import type { CallExpression, NewExpression, Node, ObjectExpression, OptionalCallExpression } from '@babel/types';
import { roleOfCall } from '../callees.ts';
import type { Piece, Span } from '../passage.ts';
import { roleOfAttribute, type Role } from '../roles.ts';
import { LONG_EXPRESSION } from '../sentences.ts';

export type Call = CallExpression | OptionalCallExpression | NewExpression;

export function spanOf(node: Pick<Node, 'start' | 'end'>): Span {
  return { start: node.start ?? 0, end: node.end ?? 0 };
}

/** The last name in `title`, `'title'` or `page.title`. */
export function nameOf(node: Node): string {
  switch (node.type) {
    case 'Identifier':
    case 'JSXIdentifier':
      return node.name;
    case 'StringLiteral':
      return node.value;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
    case 'JSXMemberExpression':
      return nameOf(node.property);
    case 'JSXNamespacedName':
      return `${node.namespace.name}:${node.name.name}`;
    default:
      return '';
  }
}

export function roleOfArgument({ callee, arguments: [first] }: Call, argument: Node, outer: Role): Role {
  const name = nameOf(callee);
  const owner = 'object' in callee ? nameOf(callee.object) : '';
  // A form's message, in a field of any name.
  if (name === 'refine') return 'unknown';
  if (outer === 'never' || callee.type === 'Import') return 'never';
  if (name === 'setAttribute' && first)
    return argument === first ? 'never' : roleOfAttribute('div', nameOf(first), () => '');
  return roleOfCall(owner, name);
}

/** The role of `name` in an object, going by its other keys: a route's or a component's is not shown, a link's is. */
export function roleOfOwnName({ properties }: ObjectExpression): Role | undefined {
  const keys = properties.map((property) => ('key' in property ? nameOf(property.key) : ''));
  if (!keys.includes('name')) return undefined;
  const has = (pattern: RegExp): boolean => keys.some((key) => pattern.test(key));
  const isRoute = has(/^params$/) || (has(/^path$/) && has(/^(?:component|redirect)$/));
  if (isRoute || has(/^(?:components|setup|emits|methods|computed|mounted|mixins)$/)) return 'never';
  return has(/^href$/) ? 'text' : undefined;
}

export function holeFor(code: string, { start, end }: Span): Piece {
  const name = code.trim();
  return { text: /^[\w$.?]+$/.test(name) ? `{${name}}` : LONG_EXPRESSION, start, end, isHole: true };
}

/** The text of a string, a template or a sum of them, with a hole for each of `values`. Nothing for other nodes. */
export function piecesOf(source: string, root: Node): { pieces: Piece[]; values: Node[] } | undefined {
  const pieces: Piece[] = [];
  const values: Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const { start, end } = spanOf(node);
    if (node.type === 'StringLiteral') pieces.push({ text: node.value, start: start + 1, end: end - 1 });
    else if (node.type === 'TemplateElement') pieces.push({ text: node.value.cooked ?? node.value.raw, start, end });
    else if (node.type === 'BinaryExpression' && node.operator === '+') pending.push(node.right, node.left);
    else if (node.type === 'TemplateLiteral') {
      const parts: Node[] = [...node.quasis, ...node.expressions];
      for (const part of parts.sort((a, b) => spanOf(b).start - spanOf(a).start)) pending.push(part);
    } else if (node === root) return undefined;
    else {
      const isInTemplate = source.startsWith('${', start - 2) && source[end] === '}';
      pieces.push(
        holeFor(source.slice(start, end), isInTemplate ? { start: start - 2, end: end + 1 } : { start, end }),
      );
      values.push(node);
    }
  }
  return values.length < pieces.length ? { pieces, values } : undefined;
}

/** Types hold no copy, and the rest are no nodes. */
const SKIPPED_KEYS = new Set(['loc', 'extra', 'comments', 'typeAnnotation', 'typeParameters', 'returnType', 'source']);

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  for (const key in node) {
    const value: unknown = node[key as keyof Node];
    if (typeof value !== 'object' || value === null || SKIPPED_KEYS.has(key)) continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) visit(child as Node);
  }
}
