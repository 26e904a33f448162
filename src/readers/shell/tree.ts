import { posix } from 'node:path';
import { forEachChild, type Command, type SyntaxNode, type Word } from 'unbash';

export interface Placed<Node extends SyntaxNode = Command> {
  node: Node;
  /** Innermost first. */
  parents: SyntaxNode[];
}

/** Every node of one type, in source order. */
export function nodesIn<Type extends SyntaxNode['type']>(
  root: SyntaxNode,
  type: Type,
): Placed<Extract<SyntaxNode, { type: Type }>>[] {
  const found: Placed<Extract<SyntaxNode, { type: Type }>>[] = [];
  function visit(node: SyntaxNode, parents: SyntaxNode[]): void {
    if (node.type === type) found.push({ node: node as Extract<SyntaxNode, { type: Type }>, parents });
    const above = [node, ...parents];
    forEachChild(node, (child) => visit(child, above));
  }
  visit(root, []);
  return found;
}

export const commandsIn = (root: SyntaxNode): Placed[] => nodesIn(root, 'Command');

export function wordsOf({ name, args }: Command): Word[] {
  return name ? [name, ...args.filter((arg) => arg.type === 'Word')] : [];
}

export const programOf = (word: Word | undefined): string => posix.basename(word?.value ?? '');

const WRAPPERS = ['exec', 'env', 'command', 'nohup', 'nice', 'timeout', 'xargs', 'sudo'];

/** The words from the program that really runs, past wrappers such as `timeout 5` and `xargs -I {}`. */
export function unwrapped(command: Command): Word[] {
  let words = wordsOf(command);
  while (WRAPPERS.includes(programOf(words[0]))) {
    const rest = words.slice(1);
    if (programOf(words[0]) === 'command' && /^-[vV]$/.test(rest[0]?.value ?? '')) break;
    const isOption = (word: Word, index: number): boolean =>
      /^(-|\d|\w+=)/.test(word.value) || /^-[IudsP]$/.test(rest[index - 1]?.value ?? '');
    const start = rest.findIndex((word, index) => !isOption(word, index));
    if (start === -1) break;
    words = rest.slice(start);
  }
  return words;
}

/** The name of each variable that is expanded under a node. */
export function variablesIn(root: SyntaxNode): string[] {
  return [
    ...nodesIn(root, 'SimpleExpansion').map(({ node }) => node.text.slice(1)),
    ...nodesIn(root, 'ParameterExpansion').map(({ node }) => node.parameter),
  ];
}

/** Each value that a script gives each variable. A loop or `read` gives its whole statement. */
export function assignmentsIn(root: SyntaxNode): Map<string, SyntaxNode[]> {
  const values = new Map<string, SyntaxNode[]>();
  const add = (name: string, value: SyntaxNode): unknown => values.set(name, [...(values.get(name) ?? []), value]);
  for (const { node } of nodesIn(root, 'Assignment')) add(node.name, node.value);
  for (const { node } of nodesIn(root, 'For')) for (const word of node.wordlist ?? []) add(node.name.value, word);
  for (const { node } of commandsIn(root)) {
    if (node.name?.value === 'read') for (const word of wordsOf(node).slice(1)) add(word.value, node);
  }
  return values;
}
