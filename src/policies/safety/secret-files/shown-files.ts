// Which files' text a command line prints for the agent to read.
import { join } from 'node:path';
import { namesIn } from '../../../base/list-folder.ts';
import { isKnown, type Run } from '../../../readers/shell/analysis.ts';
import { hasWildcard, isFolder, matchFiles, pathOf, wildcard } from '../../../readers/shell/files.ts';
import { parseGitCall } from '../../../readers/shell/git-call.ts';
import { parseOptions, type ParsedOptions } from '../../../readers/shell/options.ts';
import { PRINTS_FILES } from './names.ts';
import { wouldMatch } from './would-match.ts';

const SEARCH = /^([ef]?grep|rg|ag)$/;
/** Their first operand is a pattern or a script, unless an option gives that. */
const SCRIPTED = /^([ef]?grep|rg|ag|sed|[gm]?awk|jq|yq)$/;
const SEARCH_VALUES = '-e -f -A -B -C -m -g -t --regexp --file --glob --include --exclude --exclude-dir';
const VALUES: Record<string, string> = {
  sed: '-e -f',
  awk: '-F -v -f',
  cut: '-d -f -c -b',
  sort: '-o -k -t',
  jq: '-f',
};

const optionsOf = ({ program, args }: Run): ParsedOptions =>
  parseOptions(args, {
    values: SEARCH.test(program) ? SEARCH_VALUES : VALUES[program],
    joined: program === 'sed' ? '-i' : '',
  });

function scriptOf(options: ParsedOptions): string {
  return options.value('-e', '--regexp') ?? options.operands[0] ?? '';
}

/** Whether it prints no text of its input, or only the names of the variables in it. */
function hidesValues(run: Run): boolean {
  const options = optionsOf(run);
  const { has, value } = options;
  if (SEARCH.test(run.program)) {
    const isQuiet = has('-q', '-c', '-l', '-L', '--quiet', '--count', '--files-with-matches', '--files');
    return isQuiet || (has('-o') && /^\^(\[\^#?=#?\]|\[[\w-]+\]|\\w|[\w*+])+=?$/.test(scriptOf(options)));
  }
  if (run.program === 'sed') return has('-i', '--in-place') || /^s(.)=\.[*+]\$?\1[^&\\]*$/.test(scriptOf(options));
  if (run.program === 'cut') return value('-d') === '=' && value('-f') === '1';
  if (run.program === 'awk') return value('-F') === '=' && /\{ *print \$1 *\}$/.test(scriptOf(options));
  return run.program === 'diff' && has('-q', '--brief');
}

function reachesAgent(run: Run, runs: Run[]): boolean {
  const output = run.streams?.output;
  if (!output) return true;
  if (output.kind === 'file') return false;
  const later = runs.slice(runs.indexOf(run) + 1);
  if (output.kind === 'substitution') {
    const user = later.find(({ streams }) => !streams?.output || streams.output.kind === 'file');
    return (
      /^(echo|printf)$/.test(user?.program ?? '') && user?.streams?.output === undefined && !user?.args.every(isPlain)
    );
  }
  const readers = later.filter(({ streams }) => streams?.input?.kind === 'pipe' && streams.input.id === output.id);
  return readers.some((next) => PRINTS_FILES.test(next.program) && !hidesValues(next) && reachesAgent(next, runs));
}

/** A word that can hold no file's text. */
const isPlain = (word: string): boolean => isKnown(word) && !/[=\n]/.test(word);

function pathsOf(word: string, cwd: string | undefined): string[] {
  const path = isKnown(word) ? pathOf(word, cwd) : undefined;
  if (path === undefined) return [];
  // A search that names no file could stand for every file there is.
  if (word.endsWith('**/*')) return [];
  return hasWildcard(word) ? matchFiles(path) : [path];
}

/** The environment files at the top of a folder in which a search of it would print a line. */
function foundIn(folder: string, run: Run, options: ParsedOptions): string[] {
  const { has, values } = options;
  const wanted = values('--include', '-g', '--glob').filter((glob) => !glob.startsWith('!'));
  const isRipgrep = run.program === 'rg';
  const searchesAll = isRipgrep
    ? run.args.some((arg) => /^-uu/.test(arg)) || (has('--hidden', '-.') && has('--no-ignore', '-u'))
    : has('-r', '-R', '--recursive');
  if (!searchesAll && !(isRipgrep && wanted.some((glob) => glob.includes('.env')))) return [];
  const fits = (globs: string[], name: string): boolean =>
    globs.some((glob) => wildcard(glob.replace(/^\*\*\//, '')).test(name));
  return namesIn(folder)
    .filter(
      (name) =>
        name.startsWith('.env') && (wanted.length === 0 || fits(wanted, name)) && !fits(values('--exclude'), name),
    )
    .map((name) => join(folder, name))
    .filter((path) =>
      wouldMatch(path, has('-e', '--regexp') ? values('-e', '--regexp') : [scriptOf(options)], run.program, options),
    );
}

function namedBy(run: Run): string[] {
  const { program, args, cwd } = run;
  if (program === 'git') {
    const git = parseGitCall(args, cwd);
    if (git.subcommand !== 'show' && git.subcommand !== 'cat-file') return [];
    return git.args.flatMap((arg) => pathsOf(/^[^-:][^:]*:(.+)/.exec(arg)?.[1] ?? '', git.cwd));
  }
  if (program === 'tee' || program === 'tr') return [];
  if (program === 'dd')
    return args.some((arg) => arg.startsWith('of='))
      ? []
      : args.flatMap((arg) => pathsOf(/^if=(.*)/.exec(arg)?.[1] ?? '', cwd));
  const options = optionsOf(run);
  const words = options.operands.slice(
    SCRIPTED.test(program) && !options.has('-e', '-f', '--regexp', '--file') ? 1 : 0,
  );
  if (!SEARCH.test(program)) return words.flatMap((word) => pathsOf(word, cwd));
  const paths = (words.length === 0 && !run.streams?.input ? ['.'] : words).flatMap((word) => pathsOf(word, cwd));
  return paths.flatMap((path) => (isFolder(path) ? foundIn(path, run, options) : path));
}

export function shownFiles(runs: Run[]): string[] {
  return runs.flatMap((run) => {
    if (!PRINTS_FILES.test(run.program) || hidesValues(run) || !reachesAgent(run, runs)) return [];
    const input = run.streams?.input;
    return [...(input?.kind === 'file' && input.path ? [input.path] : []), ...namedBy(run)];
  });
}
