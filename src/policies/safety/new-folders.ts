// The folders that a command is about to make and fill, as far as its words say.
import { existsSync } from 'node:fs';
import { ancestors, realPath } from '../../project/root.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { pathOf } from '../../readers/shell/files.ts';
import { newRepoOf, parseGitCall } from '../../readers/shell/git-call.ts';
import { parseOptions } from '../../readers/shell/options.ts';

/** Commands whose operands name what they make. */
const MAKER =
  /^(mkdir|virtualenv|degit|create-[\w-]+|(npm|pnpm|yarn|bun) create|(cargo|uv|poetry|rails|ng) (new|init|venv)|python[\d.]* -m venv|gh repo clone) /;
const OUTPUT_OPTION = /^--(out|output|out-?dir|output-?(dir|path)|dest|destination)$/i;

function madeWords({ program, args, cwd }: Run): string[] {
  if (program === 'git') return [newRepoOf(parseGitCall(args, cwd))?.path ?? ''];
  const maker = MAKER.exec(`${[program, ...args.slice(0, 2)].join(' ')} `)?.[1];
  if (maker) return parseOptions(args.slice(maker.split(' ').length - 1), { values: '-m -t --template' }).operands;
  const words = args.flatMap((arg) => (arg.startsWith('--') ? arg.split(/=(.*)/s, 2) : arg));
  const isOutput = (option = ''): boolean => OUTPUT_OPTION.test(option) || (program === 'unzip' && option === '-d');
  return words.filter((_, index) => isOutput(words[index - 1]));
}

/** Real paths. For each, the outermost folder that is not there yet. */
export function newFolders(run: Run): string[] {
  return madeWords(run)
    .filter(isKnown)
    .flatMap((word) => pathOf(word, run.cwd) ?? [])
    .flatMap((path) => ancestors(realPath(path)).findLast((folder) => !existsSync(folder)) ?? []);
}
