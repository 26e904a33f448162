import { tokensOf, type Token } from './tokens.ts';

const TEST_ATTRIBUTE = /^#\[(?:cfg\((?:test|all\(test,.*)\)\]|(?:\w+::)?test[\](])/;
const ATTRIBUTE_TOKENS = 16;

const spell = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');

/** The index after the item that starts here: after its closing brace, or its semicolon. */
function endOfItem(tokens: Token[], start: number): number {
  let depth = 0;
  for (let index = start; index < tokens.length; index++) {
    const text = tokens[index]?.text ?? '';
    if (['(', '[', '{'].includes(text)) depth++;
    if ([')', ']', '}'].includes(text)) depth--;
    if (depth < 0) return index;
    if (depth === 0 && [';', '}'].includes(text)) return index + 1;
  }
  return tokens.length;
}

/** Parts a Rust file into what only `cargo test` compiles, and the rest. */
export function splitRust(source: string): { code: Token[]; tests: string } {
  const tokens = tokensOf(source, 'rs');
  if (spell(tokens.slice(0, ATTRIBUTE_TOKENS)).startsWith('#![cfg(test)]')) return { code: [], tests: spell(tokens) };
  const code: Token[] = [];
  let tests = '';
  for (let index = 0; index < tokens.length;) {
    const token = tokens[index] as Token;
    const isTest = token.text === '#' && TEST_ATTRIBUTE.test(spell(tokens.slice(index, index + ATTRIBUTE_TOKENS)));
    const end = isTest ? endOfItem(tokens, index) : index + 1;
    if (isTest) tests += spell(tokens.slice(index, end));
    else code.push(token);
    index = end;
  }
  return { code, tests };
}
