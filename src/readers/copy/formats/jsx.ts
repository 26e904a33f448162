import type { JSXElement, JSXFragment, JSXOpeningElement, JSXText, Node } from '@babel/types';
import type { Page } from '../page.ts';
import { roleOfAttribute, type Role } from '../roles.ts';
import { isIcon } from '../tags.ts';
import { nameOf, spanOf } from './script-nodes.ts';
import type { Piece, Span } from '../passage.ts';

/** Reads the script that the markup stands in. */
interface ExpressionReader {
  page: Page;
  read(node: Node, role: Role): void;
  readInPlace(node: Node, span: Span, role: Role): Piece[];
}

const LEADING_BREAK = /^[ \t]*\n[ \t\n]*/;

/** JSX drops the white space at either end of text where it holds a line break. */
function readText(page: Page, node: JSXText): void {
  const { start, end } = spanOf(node);
  const head = LEADING_BREAK.exec(node.value)?.[0].length ?? 0;
  const rest = node.value.slice(head);
  let kept = rest.length;
  while (/[ \t\n]/.test(rest.charAt(kept - 1))) kept--;
  const tail = rest.includes('\n', kept) ? rest.length - kept : 0;
  if (head > 0) page.gap(start);
  page.add({ text: rest.slice(0, rest.length - tail), start: start + head, end: end - tail });
  if (tail > 0) page.gap(end - tail);
}

function valueIn({ attributes }: JSXOpeningElement, name: string): string | undefined {
  const found = attributes.find((each) => each.type === 'JSXAttribute' && nameOf(each.name) === name);
  if (found?.type !== 'JSXAttribute') return undefined;
  const value = found.value?.type === 'JSXExpressionContainer' ? found.value.expression : found.value;
  return value?.type === 'StringLiteral' ? value.value : '';
}

function readAttributes(script: ExpressionReader, tag: string, opening: JSXOpeningElement): void {
  const valueOf = (name: string): string | undefined => valueIn(opening, name);
  for (const attribute of opening.attributes) {
    if (attribute.type === 'JSXSpreadAttribute') script.read(attribute.argument, 'unknown');
    else if (attribute.value) script.read(attribute.value, roleOfAttribute(tag, nameOf(attribute.name), valueOf));
  }
}

function readChild(script: ExpressionReader, child: Node): void {
  if (child.type === 'JSXText') readText(script.page, child);
  else if (child.type === 'JSXElement' || child.type === 'JSXFragment') readElement(script, child);
  else if (child.type === 'JSXExpressionContainer' && child.expression.type !== 'JSXEmptyExpression') {
    for (const piece of script.readInPlace(child.expression, spanOf(child), 'shown')) script.page.add(piece);
  }
}

export function readElement(script: ExpressionReader, element: JSXElement | JSXFragment): void {
  const tag = element.type === 'JSXElement' ? nameOf(element.openingElement.name) : 'Fragment';
  if (element.type === 'JSXElement') readAttributes(script, tag, element.openingElement);
  const classes = element.type === 'JSXElement' ? valueIn(element.openingElement, 'className') : undefined;
  script.page.open(tag, spanOf(element).start, isIcon(tag, classes));
  for (const child of element.children) readChild(script, child);
  script.page.close(tag, spanOf(element).end);
}
