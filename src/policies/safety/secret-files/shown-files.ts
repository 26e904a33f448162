// Which files' text a command line prints for the agent to read.
import { isKnown, type Run } from '../../../readers/shell/analysis.ts';
import { hasWildcard, isFolder, matchFiles, pathOf } from '../../../readers/shell/files.ts';
import { parseGitCall } from '../../../readers/shell/git-call.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import { hidesValues } from './hides-values.ts';
import { INTERPRETER, LOADS_FILES, PRINTS_FILES } from './names.ts';
import { fileWordsOf, optionsOf, SEARCH } from './printer-options.ts';
import { reachesAgent } from './reaches-agent.ts';
import { foundIn } from './searched-files.ts';
import { wouldMatch } from './would-match.ts';

/** Such as `print(open('.env').read())`. */
const PRINTED_IN_CODE =
  /\b(?:print|puts|console\.log|stdout\.write)[( ]\s*(?:require\(\S{1,12}\)|[\w.]{0,20}?)\.?\b(?:open|readFileSync|File\.read|Path)\(\s*['"]([^'"]+)['"]/g;

function pathsOf(word: string, cwd: string | undefined): string[] {
  const path = isKnown(word) ? pathOf(word, cwd) : undefined;
  if (path === undefined) return [];
  // A search that names no file could stand for every file there is.
  if (word.endsWith('**/*')) return [];
  return hasWildcard(word) ? matchFiles(path) : [path];
}

function shownByGit(run: Run): string[] {
  const { subcommand, args, cwd } = parseGitCall(run.args, run.cwd);
  const inRevision = (arg: string): string => /^[^-:][^:]*:(.+)/.exec(arg)?.[1] ?? '';
  if (subcommand === 'show' || subcommand === 'cat-file') return args.flatMap((arg) => pathsOf(inRevision(arg), cwd));
  if (!args.includes('--no-index') || (subcommand !== 'diff' && subcommand !== 'grep')) return [];
  const plain = { ...run, program: subcommand, args, cwd };
  return hidesValues(plain) ? [] : namedBy(plain);
}

function shownByDd({ args, cwd }: Run): string[] {
  if (args.some((arg) => arg.startsWith('of='))) return [];
  return args.flatMap((arg) => pathsOf(/^if=(.*)/.exec(arg)?.[1] ?? '', cwd));
}

function namedBy(run: Run): string[] {
  const { program, cwd } = run;
  if (program === 'git') return shownByGit(run);
  if (program === 'dd') return shownByDd(run);
  if (program === 'tee' || program === 'tr' || program === 'xargs') return [];
  const options = optionsOf(run);
  const words = fileWordsOf(run, options);
  if (!SEARCH.test(program)) return words.flatMap((word) => pathsOf(word, cwd));
  const paths = (words.length === 0 && !run.streams?.input ? ['.'] : words).flatMap((word) => pathsOf(word, cwd));
  return paths.flatMap((path) => (isFolder(path) ? foundIn(path, run, options) : path));
}

function printedByCode(args: string[]): string[] {
  if (args.includes('json.tool')) return args.slice(args.indexOf('json.tool') + 1);
  return [...args.join('\n').matchAll(PRINTED_IN_CODE)].map(([, word = '']) => word);
}

/** `env` alone prints every variable, and `printenv` those that it names, if any. */
function printsVariablesOf(path: string, { program, args }: Run): boolean {
  if (program !== 'env' && program !== 'printenv') return false;
  if (args.length === 0) return true;
  const patterns = args.map((name) => `${name}=`);
  return program === 'printenv' && wouldMatch(path, patterns, 'fgrep', parseOptions([]));
}

function printedBy(run: Run, runs: Run[]): string[] {
  const { program, args, cwd, streams } = run;
  if (LOADS_FILES.test(program)) {
    const later = runs.slice(runs.indexOf(run));
    return pathsOf(args[0] ?? '', cwd).filter((path) =>
      later.some((next) => printsVariablesOf(path, next) && reachesAgent(next, runs)),
    );
  }
  if (INTERPRETER.test(program)) return printedByCode(args).flatMap((word) => pathsOf(word, cwd));
  if (!PRINTS_FILES.test(program) || hidesValues(run)) return [];
  const input = streams?.input;
  return [...(input?.kind === 'file' && input.path ? [input.path] : []), ...namedBy(run)];
}

export function shownFiles(runs: Run[]): string[] {
  return runs.flatMap((run) => {
    const paths = printedBy(run, runs);
    return paths.length > 0 && reachesAgent(run, runs) ? paths : [];
  });
}
