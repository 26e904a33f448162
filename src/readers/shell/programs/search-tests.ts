// What `grep -l` and `find` ask of a file beside its name. A test that is not understood lets every file through.
import { relativeTo } from '../../../project/root.ts';
import { isKnown } from '../analysis.ts';
import { statAt, textAt } from '../disk.ts';
import { hasWildcard, pathOf, wildcard } from '../files.ts';
import type { ParsedOptions } from '../options.ts';
import { requiredPieces } from '../required-texts.ts';
import type { FileFilter } from '../search-filters.ts';
import type { Trace } from '../trace.ts';

export const GREP_VALUES = '-e -f -m -g -t -T --regexp --include --exclude --exclude-dir --glob --type --type-not';
/** With any other option, such as -v, a file that lacks the pattern may be listed. */
const NARROWING_OPTION =
  /^(-[lrRiISsEFGPwxzZ0nHuaemgtT]|--(files-with-matches|name-only|recursive|ignore-case|smart-case|fixed-strings|(extended|perl|word|line)-regexp|regexp|null|include|exclude(-dir)?|glob|type(-not)?|hidden|no-ignore|no-messages|untracked|colou?r))$/;
const MAX_SEARCHED_BYTES = 8_000_000;

export function contentFilter(parsed: ParsedOptions, isFixed: boolean, trace: Trace): FileFilter | undefined {
  const { options, operands, values, has } = parsed;
  if (!options.every(({ name }) => NARROWING_OPTION.test(name))) return undefined;
  const patterns = has('-e', '--regexp') ? values('-e', '--regexp') : operands.slice(0, 1);
  const isLiteral = isFixed || has('-F', '--fixed-strings');
  const choices = patterns.flatMap((pattern) =>
    isLiteral ? pattern.split('\n').map((line) => [line]) : (requiredPieces(pattern) ?? [[]]),
  );
  if (choices.length === 0 || !patterns.every(isKnown) || choices.some(({ length }) => length === 0)) return undefined;
  const ignoresCase = has('-i', '-S', '--ignore-case', '--smart-case');
  const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
  return (path) => {
    if (trace.isWritten(path) || (statAt(path)?.size ?? 0) > MAX_SEARCHED_BYTES) return true;
    const content = fold(textAt(path) ?? '');
    return choices.some((texts) => texts.every((text) => content.includes(fold(text))));
  };
}

/** `-maxdepth`, and each `-path` that must hold, or must not, before the first action. */
export function pathFilter(folders: string[], args: string[], cwd: string | undefined): FileFilter | undefined {
  const firstAction = args.findIndex((arg) => /^-(exec|ok|print|delete)/.test(arg));
  const tests = args.slice(0, firstAction === -1 ? undefined : firstAction);
  if (![...folders, ...tests].every(isKnown) || folders.some(hasWildcard)) return undefined;
  const deepest = Number(tests.includes('-maxdepth') ? tests[tests.indexOf('-maxdepth') + 1] : Infinity);
  const hasChoice = args.some((arg) => ['-o', '-or', '(', ','].includes(arg));
  const paths = tests.flatMap((arg, index) => {
    const glob = tests[index + 1] ?? '';
    const isNegated = ['!', '-not'].includes(tests[index - 1] ?? '');
    return arg === '-path' && !hasChoice && !/[[\\]/.test(glob) ? [{ pattern: wildcard(glob), isNegated }] : [];
  });
  return (path) =>
    (folders.length > 0 ? folders : ['.']).some((folder) => {
      const inside = relativeTo(pathOf(folder, cwd) ?? path, path);
      if (inside === undefined || inside.split('/').length > Math.max(deepest, 1)) return false;
      const printed = `${folder.replace(/\/$/, '')}/${inside}`;
      return inside === '' || paths.every(({ pattern, isNegated }) => pattern.test(printed) !== isNegated);
    });
}
