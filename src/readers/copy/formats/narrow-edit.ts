// Most edits change a few words or a class name. All outside the block that holds the change is the same in both
// versions and would cancel out, so only that block is compared, which spares one parse and two walks of the file.
import type { Node } from '@babel/types';
import type { Span } from '../passage.ts';
import { isBlockTag, isCodeTag, isUnshownTag } from '../tags.ts';
import { parseProgram } from './parse-script.ts';
import { forEachChild, nameOf, spanOf } from './script-nodes.ts';
import { EXEMPTION_WORD } from '../page.ts';

export interface Versions {
  before: string;
  after: string;
}

/** The span of `after` that differs from `before`. */
function changedSpan({ before, after }: Versions): Span {
  const shortest = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  // Whole slices are compared first: a loop over every character is slow until V8 has optimised it.
  for (const step of [1024, 32, 1]) {
    while (head + step <= shortest && before.startsWith(after.slice(head, head + step), head)) head += step;
  }
  for (const step of [1024, 32, 1]) {
    const isShared = (): boolean =>
      before.endsWith(after.slice(-tail - step, after.length - tail), before.length - tail);
    while (head + tail + step <= shortest && isShared()) tail += step;
  }
  return { start: head, end: after.length - tail };
}

/** The innermost block element around the change, if the change is in its markup and not in an expression. */
function blockAround(program: Node, changed: Span): Span | undefined {
  let block: Span | undefined;
  for (let node: Node | undefined = program; node;) {
    if (node.type === 'JSXExpressionContainer' || node.type === 'JSXSpreadAttribute') block = undefined;
    if (node.type === 'JSXElement') {
      const { name } = node.openingElement;
      if (isCodeTag(nameOf(name)) || isUnshownTag(nameOf(name))) return undefined;
      const closingStart = node.closingElement?.start ?? 0;
      const keepsTags = spanOf(name).end < changed.start && changed.end <= closingStart;
      if (keepsTags && isBlockTag(nameOf(name))) block = spanOf(node);
    }
    let inner: Node | undefined;
    forEachChild(node, (child) => {
      if (spanOf(child).start < changed.start && changed.end < spanOf(child).end) inner = child;
    });
    node = inner;
  }
  return block;
}

function parseOrNothing(source: string): Node | undefined {
  try {
    return parseProgram(source, { start: 0, end: source.length }, true).node;
  } catch {
    return undefined;
  }
}

/** Both versions cut down to one block, at its line and column. Gives nothing where that could change the result. */
export function narrowEdit(versions: Versions): Versions | undefined {
  const { before, after } = versions;
  const changed = changedSpan(versions);
  const growth = after.length - before.length;
  // An expression can print a string from anywhere in the file, and an exemption can reach over any distance.
  const changedText = after.slice(changed.start, changed.end) + before.slice(changed.start, changed.end - growth);
  if (/[{}]/.test(changedText) || [before, after].some((source) => source.includes(EXEMPTION_WORD))) return undefined;

  const program = parseOrNothing(after);
  const block = program && blockAround(program, changed);
  if (!block) return undefined;
  const oldBlock = before.slice(block.start, block.end - growth);
  const lines = after.slice(0, block.start).split('\n');
  const padding = '\n'.repeat(lines.length - 1) + ' '.repeat(lines.at(-1)?.length ?? 0);
  return (
    parseOrNothing(oldBlock) && { before: padding + oldBlock, after: padding + after.slice(block.start, block.end) }
  );
}
