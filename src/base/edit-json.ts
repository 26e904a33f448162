// Edits that touch only the bytes of the member concerned. jsonc-parser's own `modify` reformats the
// neighbouring lines, so adding and then removing a member would not give the user's file back.
import { createScanner, parseTree, type JSONPath, type Node } from 'jsonc-parser';

export type { JSONPath };

/** Of two properties with one name, the last counts, as it does for JSON.parse. */
function childOf(node: Node | undefined, key: string | number): Node | undefined {
  if (typeof key === 'number') return node?.type === 'array' ? node.children?.[key] : undefined;
  const properties = node?.type === 'object' ? node.children : undefined;
  return properties?.findLast(({ children }) => children?.[0]?.value === key)?.children?.[1];
}

export function nodeAt(text: string, path: JSONPath): Node | undefined {
  return path.reduce(childOf, parseTree(text, [], { allowTrailingComma: true }));
}

const endOf = (node: Node): number => node.offset + node.length;

export function splice(text: string, start: number, end: number, insert = ''): string {
  return text.slice(0, start) + insert + text.slice(end);
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
}

function styleOf(text: string): { lineEnd: string; unit: string } {
  return { lineEnd: text.includes('\r\n') ? '\r\n' : '\n', unit: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ' };
}

function render(text: string, value: unknown, indent: string): string {
  const { lineEnd, unit } = styleOf(text);
  return JSON.stringify(value, null, unit).replaceAll('\n', lineEnd + indent);
}

/** Where the comma after a member is, past any comments. */
function commaAfter(text: string, member: Node): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(endOf(member));
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',' ? scanner.getTokenOffset() : undefined;
}

function appendMember(text: string, container: Node, key: string | number, value: unknown): string {
  const { lineEnd, unit } = styleOf(text);
  const label = container.type === 'object' ? `${JSON.stringify(key)}: ` : '';
  const last = container.children?.at(-1);
  if (!last) {
    const outer = indentAt(text, container.offset);
    const close = endOf(container) - 1;
    const member = lineEnd + outer + unit + label + render(text, value, outer + unit);
    return splice(text, text.slice(0, close).trimEnd().length, close, member + lineEnd + outer);
  }
  if (!text.slice(container.offset, last.offset).includes('\n')) {
    return splice(text, endOf(last), endOf(last), `, ${label}${JSON.stringify(value)}`);
  }
  const indent = indentAt(text, last.offset);
  const member = lineEnd + indent + label + render(text, value, indent);
  const comma = commaAfter(text, last);
  const end = comma === undefined ? endOf(last) : comma + 1;
  const afterComment = end + (/^[ \t]*\/\/[^\r\n]*/.exec(text.slice(end))?.[0].length ?? 0);
  if (comma !== undefined) return splice(text, afterComment, afterComment, `${member},`);
  return splice(splice(text, afterComment, afterComment, member), end, end, ',');
}

/** Sets the value at `path`, making the containers on the way. The index -1 appends to an array. */
export function setJson(source: string, path: JSONPath, value: unknown): string {
  const text = nodeAt(source, []) ? source : `${source}{}${styleOf(source).lineEnd}`;
  const existing = nodeAt(text, path);
  if (existing) {
    return splice(text, existing.offset, endOf(existing), render(text, value, indentAt(text, existing.offset)));
  }
  const key = path.at(-1) ?? '';
  const parent = nodeAt(text, path.slice(0, -1));
  if (parent?.type === (typeof key === 'number' ? 'array' : 'object')) return appendMember(text, parent, key, value);
  return setJson(text, path.slice(0, -1), typeof key === 'number' ? [value] : { [key]: value });
}

/** Removes the member at `path`, if it is there. */
export function removeJson(text: string, path: JSONPath): string {
  const node = nodeAt(text, path);
  const member = node?.parent?.type === 'property' ? node.parent : node;
  const container = member?.parent;
  if (!member || !container?.children) return text;

  const start = text.slice(0, member.offset).trimEnd().length;
  const comma = commaAfter(text, member);
  const previous = container.children[container.children.indexOf(member) - 1];
  if (container.children.length === 1 && start === container.offset + 1) {
    return splice(text, start, endOf(container) - 1);
  }
  if (comma !== undefined) return splice(splice(text, comma, comma + 1), start, endOf(member));
  const without = splice(text, start, endOf(member));
  const commaBefore = previous && commaAfter(text, previous);
  return commaBefore === undefined ? without : splice(without, commaBefore, commaBefore + 1);
}
