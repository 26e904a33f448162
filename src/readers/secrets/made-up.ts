import type { FileRole } from './file-roles.ts';
import { lineBefore, nearby } from './surroundings.ts';

/** A seed or a factory makes users up, but may log in to a real database or service to do so. */
const CONNECTS = /\bhost(?:name)?\b|(?:db|database|smtp|pg)_?(?:host|pass)|connect(?:ion)?\(|Pool\(|Client\(\s*[^)\s]/i;
const KEY_CONSTANT = /[A-Z]_(?:KEY|TOKEN|SECRET)\b/;
/** A doctest or a doc comment. Code that was switched off sits behind `//` or `#`, and its key is as real as before. */
const DOCUMENTATION = /^\s*(?:>>>|iex(?:\(\d+\))?>|\/\/[/!]|\/\*\*| \*)\s/;
/** An API's description, whatever its file is called. */
const API_DESCRIPTION = /^\s*"?(?:openapi|swagger|asyncapi)"?: *["']?\d/m;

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
  if (DOCUMENTATION.test(lineBefore(text, start)) || API_DESCRIPTION.test(text.slice(0, 200))) return true;
  if (role === 'seed')
    return !CONNECTS.test(nearby(text, start, 150)) && !KEY_CONSTANT.test(lineBefore(text, start, 60));
  return role === 'rust' && isInTestModule(text, start);
}

/** A file of settings for development or CI, or that part of one which has a section for each environment. */
export function isForDevelopment(role: FileRole, text: string, start: number): boolean {
  const sections = text.slice(Math.max(0, start - 1000), start).match(/^\w+(?=:)/gm);
  return role === 'development' || /^(?:development|dev|test)$/.test(sections?.at(-1) ?? '');
}
