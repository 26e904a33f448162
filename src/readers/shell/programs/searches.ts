// A search stands for the glob of all the files that it could find, so that what is done to them can be followed.
import { isKnown } from '../analysis.ts';
import { hasWildcard } from '../files.ts';
import { parseOptions } from '../options.ts';
import { prints, subshell, type Outcome, type Scope } from '../scope.ts';
import { named, opaque, type Call, type Programs } from './program.ts';
import { noteSearch } from '../search-filters.ts';
import { contentFilter, GREP_VALUES, pathFilter } from './search-tests.ts';

const listing = (globs: string[]): Outcome => prints(() => `${globs.join('\n')}\n`);

/** A folder that starts with `*` is one of git's path patterns, which match at any depth. */
function searchGlobs(folders: string[], names: string[]): string[] {
  const patterns = names.length > 0 ? names : ['*'];
  return (folders.length > 0 ? folders : ['.']).flatMap((folder) =>
    folder.startsWith('*.') ? `./**/${folder}` : patterns.map((name) => `${folder}/**/${name}`),
  );
}

/** `git ls-files`. */
export function listFiles(folders: string[], { trace }: Scope): Outcome {
  return listing(noteSearch(trace, searchGlobs(folders, [])));
}

/** `grep -l` and its kin. */
export function listMatches(args: string[], { trace }: Scope, isFixed = false): Outcome | undefined {
  const options = parseOptions(args, { values: GREP_VALUES });
  const { operands, has, values } = options;
  if (!has('-l', '--files-with-matches', '--name-only')) return undefined;
  const names = values('--include', '--glob', '-g').filter((name) => !/[!/{]/.test(name));
  const globs = searchGlobs(operands.slice(has('-e', '--regexp', '-f') ? 0 : 1), names);
  return listing(noteSearch(trace, globs, contentFilter(options, isFixed, trace)));
}

/** What is left of a search's results is still among them. */
export function filterList(call: Call): Outcome {
  return prints(() => {
    const input = call.scope.stdin?.() ?? '';
    const isList = input !== '' && input.split('\n').every((line) => line === '' || /\/\*\*\/\S+$/.test(line));
    return isList && isKnown(input) ? input : opaque(call).output();
  });
}

function find({ args, scope }: Call): Outcome {
  const firstTest = args.findIndex((arg) => /^(-..|[(!])/.test(arg));
  const folders = args.slice(0, firstTest === -1 ? undefined : firstTest).filter((arg) => !arg.startsWith('-'));
  const isWanted = (index: number): boolean =>
    !['!', '-not'].includes(args[index - 2] ?? '') && !(args[index + 1] === '-prune' && args[index + 2] === '-o');
  const names = args.filter((_, index) => /^-i?name$/.test(args[index - 1] ?? '') && isWanted(index));
  const tests = firstTest === -1 ? [] : args.slice(firstTest);
  const globs = noteSearch(scope.trace, searchGlobs(folders, names), pathFilter(folders, tests, scope.cwd));
  const takesAll = /^(-type f |-mindepth 1 )*-delete$/.test(args.slice(firstTest).join(' '));
  for (const [index, arg] of args.entries()) {
    if (arg === '-delete')
      scope.evaluator.invokeProgram(['rm', ...(takesAll ? folders : globs)], subshell(scope, 'find'));
    if (!/^-(exec|ok)(dir)?$/.test(arg)) continue;
    let end = index + 1;
    while (end < args.length && args[end] !== ';' && args[end] !== '+') end++;
    for (const glob of globs) {
      const words = args.slice(index + 1, end).map((word) => word.split('{}').join(glob));
      scope.evaluator.invokeProgram(words, subshell(scope, 'find'));
    }
  }
  return listing(globs);
}

export const SEARCHES: Programs = {
  find,
  ...named(
    'grep egrep fgrep rg',
    (call) => listMatches(call.args, call.scope, call.program === 'fgrep') ?? filterList(call),
  ),
  ...named('uniq head tail', filterList),
  ls({ args, scope }) {
    const { operands, options } = parseOptions(args);
    const isPlain = operands.length > 0 && operands.every(hasWildcard) && options.every(({ name }) => name === '-1');
    return isPlain
      ? listing(
          noteSearch(
            scope.trace,
            operands.map((glob) => `${glob}/**/*`),
          ),
        )
      : undefined;
  },
};
