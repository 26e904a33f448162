// The PowerShell cmdlets that read and remove files, as the POSIX commands that do the same.
import { homeFolder } from '../../project/state/folders.ts';
import { UNKNOWN } from './analysis.ts';

const HOME = /^(~|\$HOME|\$env:USERPROFILE)(?=$|[\\/])/i;
const NAMES_PATH = /^-(literal)?path$/i;
const TAKES_VALUE =
  /^-(erroraction|ea|filter|include|exclude|encoding|totalcount|head|first|tail|last|pattern|context)$/i;

export function slashed(word: string): string {
  const path = word.replace(HOME, homeFolder);
  return path.startsWith('$') ? UNKNOWN : path.replaceAll('\\', '/');
}

/** The words that are neither a parameter nor its value. Commas join a list. */
function pathsIn(args: string[]): string[] {
  return args
    .filter((arg, index) => !/^(-\w|\/[a-z]$)/i.test(arg) && !TAKES_VALUE.test(args[index - 1] ?? ''))
    .flatMap((arg) => arg.split(','))
    .filter(Boolean)
    .map(slashed);
}

function removal(args: string[]): string[] {
  if (args.some((arg) => /^-whatif$/i.test(arg))) return [];
  const isRecursive = args.some((arg) => /^(-r(f|e\w*)?|-fr|\/s)$/i.test(arg));
  return ['rm', ...(isRecursive ? ['-r'] : []), ...pathsIn(args)];
}

function search(args: string[]): string[] {
  const at = args.findIndex((arg) => /^-pattern$/i.test(arg));
  const unnamed = args.findIndex((arg, index) => !arg.startsWith('-') && !NAMES_PATH.test(args[index - 1] ?? ''));
  const place = at === -1 ? unnamed : at + 1;
  const flags = args.some((arg) => /^-quiet$/i.test(arg)) ? '-iq' : '-i';
  return [
    'grep',
    flags,
    '-e',
    args[place] ?? '',
    ...pathsIn(args.filter((_, index) => index !== place && index !== at)),
  ];
}

/** Nothing for any other cmdlet, and no words for one that does nothing. */
export function asPosixCommand(cmdlet: string, args: string[]): string[] | undefined {
  if (/^(remove-item|ri|rm|rmdir|rd|del|erase)$/.test(cmdlet)) return removal(args);
  if (/^(get-content|gc|cat|type)$/.test(cmdlet)) return ['cat', ...pathsIn(args)];
  return /^(select-string|sls)$/.test(cmdlet) ? search(args) : undefined;
}
