// The environment files in which a search of a whole folder would print a line.
import { basename, join, relative, sep } from 'node:path';
import type { Run } from '../../../readers/shell/analysis.ts';
import { matchFiles, wildcard } from '../../../readers/shell/files.ts';
import type { ParsedOptions } from '../../../readers/shell/options.ts';
import { scriptsOf } from './printer-options.ts';
import { wouldMatch } from './would-match.ts';

/** Deep enough for a monorepo's `apps/web/.env`. The front door looks as far. */
const PLACES = ['.env*', '*/.env*', '*/*/.env*'];

const fits = (globs: string[], name: string): boolean =>
  globs.some((glob) => wildcard(glob.replace(/^\*\*\/|\/(\*\*)?$/g, '')).test(name));

/** Ripgrep leaves out hidden and ignored files unless it is told otherwise. */
function readsHiddenFiles({ program, args }: Run, { has }: ParsedOptions, wanted: string[]): boolean {
  if (program !== 'rg') return has('-r', '-R', '--recursive');
  if (args.some((arg) => arg.startsWith('-uu')) || wanted.some((glob) => glob.includes('.env'))) return true;
  return has('--hidden', '-.') && has('--no-ignore', '-u');
}

export function foundIn(folder: string, run: Run, options: ParsedOptions): string[] {
  const globs = options.values('--include', '-g', '--glob');
  const wanted = globs.filter((glob) => !glob.startsWith('!'));
  if (!readsHiddenFiles(run, options, wanted)) return [];
  const negated = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const unwanted = ['node_modules', ...negated, ...options.values('--exclude', '--exclude-dir')];
  const isLeftOut = (path: string): boolean =>
    relative(folder, path)
      .split(sep)
      .some((name) => fits(unwanted, name));
  return PLACES.flatMap((place) => matchFiles(join(folder, place)))
    .filter((path) => (wanted.length === 0 || fits(wanted, basename(path))) && !isLeftOut(path))
    .filter((path) => wouldMatch(path, scriptsOf(options), run.program, options));
}
