import type { FileRole } from './file-roles.ts';
import { lineBefore, nearby } from './surroundings.ts';

/** A seed or a factory makes users up, but may log in to a real database or service to do so. */
const CONNECTS = /\bhost(?:name)?\b|(?:db|database|smtp|pg)_?(?:host|pass)|connect(?:ion)?\(|Pool\(|Client\(\s*[^)\s]/i;
const KEY_CONSTANT = /[A-Z]_(?:KEY|TOKEN|SECRET)\b/;
const DOCTEST = /^\s*(?:>>>|iex(?:\(\d+\))?>) /;

function isInExampleComment(text: string, start: number): boolean {
  const before = text.slice(Math.max(0, start - 2000), start);
  return before.lastIndexOf('@example') > before.lastIndexOf('*/') && /^\s*\*/.test(lineBefore(text, start));
}

/** Rust keeps a file's tests in a module of the same file, which ends at the first brace in the margin. */
function isInTestModule(text: string, start: number): boolean {
  const opening = text.lastIndexOf('#[cfg(test)]\nmod ', start);
  return (
    opening !== -1 && /^.*\n.*\{\n/.test(text.slice(opening, opening + 200)) && text.indexOf('\n}', opening) > start
  );
}

/** Whether this place is one where people make values up, and make them look real on purpose. */
export function makesValuesUp(role: FileRole, text: string, start: number): boolean {
  if (role === 'test' || role === 'docs' || role === 'vendored') return true;
  if (role === 'seed')
    return !CONNECTS.test(nearby(text, start, 150)) && !KEY_CONSTANT.test(lineBefore(text, start, 60));
  if (role === 'rust') return isInTestModule(text, start);
  return DOCTEST.test(lineBefore(text, start)) || isInExampleComment(text, start);
}
