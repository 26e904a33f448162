import type { Run } from '../../../readers/shell/analysis.ts';
import type { ParsedOptions } from '../../../readers/shell/options.ts';
import { optionsOf, scriptsOf, SEARCH } from './printer-options.ts';

/** Such as `^[A-Z_]*=` or `^[^=]+`. */
const ONLY_A_NAME = /^\^(\[\^#?=#?\]|\[[\w-]+\]|\\w|[\w*+])+=?$/;
/** `=.*` at a pattern's end, where a group may close before the value but none holds it. */
const WHOLE_VALUE = /^[^.]*=(\\?\))?\.(\*|\\?\+)\$?$/;

function masksValues(script: string): boolean {
  const [command, pattern = '', replacement = ''] = script.split(script[1] ?? '/');
  return command === 's' && WHOLE_VALUE.test(pattern) && !replacement.includes('&');
}

/** It prints the first field, and names no other. */
const printsOnlyNames = (script: string): boolean =>
  /\bprintf?\b[^;}]*\$1\b/.test(script) && !/\$(?!1\b|\/)/.test(script);

const HIDES: Record<string, (options: ParsedOptions, scripts: string[]) => boolean> = {
  grep: ({ has }, scripts) =>
    has('-q', '-c', '-l', '-L', '--quiet', '--count', '--files-with-matches', '--files-without-match', '--files') ||
    (has('-o', '--only-matching') && scripts.every((script) => ONLY_A_NAME.test(script))),
  sed: ({ has }, scripts) => has('-i', '--in-place') || scripts.some(masksValues),
  perl: ({ has }, scripts) => has('-i') || !has('-n', '-p') || scripts.some(masksValues),
  cut: ({ value }) => value('-d') === '=' && value('-f') === '1',
  awk: ({ value }, scripts) => value('-F') === '=' && scripts.every(printsOnlyNames),
  diff: ({ has }) => has('-q', '--brief'),
  sort: ({ has }) => has('-o', '--output'),
  xargs: ({ operands: [program = 'echo'] }) => !/^(echo|printf)$/.test(program),
};

/** Whether it prints no text of its input, or only the names of the variables in it. */
export function hidesValues(run: Run): boolean {
  const options = optionsOf(run);
  return HIDES[SEARCH.test(run.program) ? 'grep' : run.program]?.(options, scriptsOf(options)) ?? false;
}
