// Lays JSON out as Prettier and Biome do. Neither can be bundled, and the project's own may not be installed yet.
import { createScanner, getNodePath, type JSONPath, type Node } from 'jsonc-parser';
import { nodeAt, splice } from '../../base/edit-json.ts';

export interface JsonStyle {
  useTabs: boolean;
  tabWidth: number;
  printWidth: number;
  bracketSpacing: boolean;
  /** With `auto`, an object stays open if a line ends after its brace. */
  expand: 'auto' | 'always' | 'never';
  lineEnd: string;
  hasTrailingCommas?: boolean;
}

interface Layout extends JsonStyle {
  text: string;
  /** Whether an open object is to be closed again, if it fits. */
  shouldClose(path: JSONPath): boolean;
}

const sourceOf = (text: string, node: Node): string => text.slice(node.offset, node.offset + node.length);
const isContainer = (node: Node): boolean => node.type === 'object' || node.type === 'array';
const valuesOf = ({ children = [] }: Node): Node[] =>
  children.map((child) => (child.type === 'property' ? (child.children?.[1] ?? child) : child));

function labelOf(text: string, { parent }: Node): string {
  const key = parent?.type === 'property' && parent.children?.[0];
  return key ? `${sourceOf(text, key)}: ` : '';
}

function mustOpen(node: Node, { text, expand, shouldClose }: Layout): boolean {
  const { children = [] } = node;
  if (expand === 'always') return true;
  if (node.type === 'array') {
    const isRow = (child: Node): boolean => child.type === children[0]?.type && (child.children?.length ?? 0) > 1;
    return children.length > 1 && children.every(isRow);
  }
  const wasOpen = text.slice(node.offset, children[0]?.offset).includes('\n');
  return expand === 'auto' && wasOpen && !shouldClose(getNodePath(node));
}

function onOneLine(node: Node, layout: Layout): string | undefined {
  if (!isContainer(node)) return sourceOf(layout.text, node);
  const values = valuesOf(node);
  if (values.length === 0) return node.type === 'array' ? '[]' : '{}';
  if (mustOpen(node, layout)) return undefined;
  const members = values.map((value) => onOneLine(value, layout));
  if (members.includes(undefined)) return undefined;
  const list = values.map((value, index) => labelOf(layout.text, value) + members[index]).join(', ');
  if (node.type === 'array') return `[${list}]`;
  return layout.bracketSpacing ? `{ ${list} }` : `{${list}}`;
}

function print(node: Node, indent: string, layout: Layout): string {
  const { text, useTabs, tabWidth, printWidth, lineEnd } = layout;
  const member = node.parent?.type === 'property' ? node.parent : node;
  const lastComma = layout.hasTrailingCommas ? ',' : '';
  const comma = !member.parent ? '' : member.parent.children?.at(-1) === member ? lastComma : ',';
  const line = onOneLine(node, layout);
  const width = `${indent}${labelOf(text, node)}${line}${comma}`.replaceAll('\t', ' '.repeat(tabWidth)).length;
  const values = valuesOf(node);
  if (line !== undefined && (width <= printWidth || values.length === 0)) return line;
  const inner = indent + (useTabs ? '\t' : ' '.repeat(tabWidth));
  const members = values.map((value) => lineEnd + inner + labelOf(text, value) + print(value, inner, layout));
  const [open, close] = node.type === 'array' ? '[]' : '{}';
  return `${open}${members.join(',')}${lastComma}${lineEnd}${indent}${close}`;
}

function holdsOnlyData(source: string): boolean {
  const scanner = createScanner(source);
  while (scanner.getPosition() < source.length) {
    scanner.scan();
    if (source[scanner.getTokenOffset()] === '/') return false;
  }
  return !/\n\s*\n/.test(source);
}

/** The largest containers with no comment or blank line in them, which printing would lose. */
function printableIn(text: string, node: Node): Node[] {
  if (!isContainer(node)) return [];
  return holdsOnlyData(sourceOf(text, node)) ? [node] : valuesOf(node).flatMap((value) => printableIn(text, value));
}

export function reflowJson(text: string, style: JsonStyle, shouldClose: Layout['shouldClose'] = () => false): string {
  const root = nodeAt(text, []);
  return (root ? printableIn(text, root) : []).reduceRight((result, node) => {
    const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', node.offset) + 1))?.[0] ?? '';
    return splice(result, node.offset, node.offset + node.length, print(node, indent, { ...style, text, shouldClose }));
  }, text);
}

/** The containers that held something on one line in `before`, and take several in `after`. */
export function openedContainers(before: string, after: string): JSONPath[] {
  const isOpen = (text: string, node: Node | undefined): boolean => !!node && sourceOf(text, node).includes('\n');
  function search(node: Node): JSONPath[] {
    const path = getNodePath(node);
    const isOpened = !!node.children?.length && !isOpen(before, node) && isOpen(after, nodeAt(after, path));
    return [...(isOpened ? [path] : []), ...valuesOf(node).flatMap(search)];
  }
  const root = nodeAt(before, []);
  return root ? search(root) : [];
}
