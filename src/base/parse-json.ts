import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { conflictLine } from './conflict-line.ts';
import { UserError } from './errors.ts';
import { positionAt } from './format.ts';

/**
 * Parses a user's JSON file, or throws an error that names the line. Comments and trailing commas are
 * accepted unless `strict`, which is for files that another program must read too. An empty file is `{}`.
 */
export function parseJson(text: string, fileName: string, { strict = false } = {}): unknown {
  const errors: ParseError[] = [];
  const options = { allowTrailingComma: !strict, disallowComments: strict, allowEmptyContent: true };
  const value: unknown = parse(text, errors, options);
  const [error] = errors;
  if (!error) return value === undefined ? {} : value;

  const conflict = conflictLine(text);
  if (conflict) {
    const cure = 'resolve them, or undo the merge with `git merge --abort` (in a rebase, `git rebase --abort`)';
    throw new UserError(`${fileName} has conflict markers at line ${conflict}: ${cure}.`);
  }
  const before = text.slice(0, error.offset).trimEnd();
  const isTrailingComma = before.endsWith(',') && /[}\]]/.test(text.charAt(error.offset));
  const { line, column } = positionAt(text, isTrailingComma ? before.length - 1 : error.offset);
  const problem = printParseErrorCode(error.error)
    .replace('InvalidCommentToken', 'CommentsAreNotAllowed')
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const cause = isTrailingComma ? 'a trailing comma' : problem;
  throw new UserError(`${fileName} is not valid JSON at line ${line}, column ${column}: ${cause}. Fix that line.`);
}
