// Which paths a recursive removal is aimed at.
import { basename, dirname, join } from 'node:path';
import { ancestors, realPath } from '../../../project/root.ts';
import { isKnown, UNKNOWN, type Run } from '../../../readers/shell/analysis.ts';
import { hasWildcard, matchFiles, pathOf, wildcard } from '../../../readers/shell/files.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import { pathFilter } from '../../../readers/shell/programs/search-tests.ts';
import { holds } from '../places.ts';

export interface Target {
  path: string;
  /** For a search: the names that it takes, at any depth below the path. `UNKNOWN` where it picks by something else. */
  names?: string;
  /** For a search: whether its other tests let it take a file of such a name. */
  takes?: (file: string) => boolean;
}

/** The shell reader gives what these find as a glob. */
const LISTS_FILES = /^(find|[ef]?grep|rg|ls|git)$/;
const PLAIN_TESTS = /^(-type f |-m(in|ax)depth \d+ |((!|-not) )?-path \S+ )*(-delete|-exec|-print|$)/;

/** A link itself is removed, unless a slash follows its name. */
const removedAt = (path: string, word: string): string =>
  word.endsWith('/') ? realPath(path) : join(realPath(dirname(path)), basename(path));

function foundBy({ program, args, cwd }: Run, path: string, names: string): Target {
  if (program !== 'find') {
    const listsAll = program === 'ls' || (args.includes('ls-files') && parseOptions(args).has('-o', '--others'));
    return { path, names: names !== '*' || listsAll ? names : UNKNOWN };
  }
  const firstTest = args.findIndex((arg) => /^[-(!]/.test(arg));
  const [folders, tests] = firstTest === -1 ? [args, []] : [args.slice(0, firstTest), args.slice(firstTest)];
  if (names === '*' && !PLAIN_TESTS.test(`${tests.join(' ')} `.trimStart())) return { path, names: UNKNOWN };
  const passes = pathFilter(folders, tests, cwd && realPath(cwd));
  if (!passes || names.includes('[')) return { path, names };
  const isFound = (each: string): boolean => holds(path, each) && wildcard(names).test(basename(each)) && passes(each);
  const isFileOnly = tests.join(' ').includes('-type f');
  return { path, names, takes: (file) => (isFileOnly ? [file] : ancestors(file)).some(isFound) };
}

function targetsOfWord(word: string, cwd: string | undefined, search: Run | undefined): Target[] {
  const path = pathOf(word, cwd);
  if (path === undefined) return [];
  const [folder = '', names] = path.split(/[\\/]\*\*[\\/]/);
  if (names !== undefined) {
    const folders = (hasWildcard(folder) ? matchFiles(folder) : [folder]).map((each) => realPath(each));
    return folders.map((each) => (search ? foundBy(search, each, names) : { path: each, names }));
  }
  if (!isKnown(word)) {
    const knownFolder = dirname(pathOf(`${word.slice(0, word.indexOf(UNKNOWN))}x`, cwd) ?? path);
    return [{ path: realPath(knownFolder), names: UNKNOWN }];
  }
  return (hasWildcard(word) ? matchFiles(path) : [path]).map((each) => ({ path: removedAt(each, word) }));
}

export function removalTargets({ args, cwd }: Run, earlier: Run[]): Target[] {
  const search = earlier.findLast(({ program }) => LISTS_FILES.test(program));
  return parseOptions(args).operands.flatMap((word) => targetsOfWord(word, cwd, search));
}
