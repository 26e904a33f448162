// How the programs that print files read their arguments.
import type { Run } from '../../../readers/shell/analysis.ts';
import { parseOptions, type ParsedOptions } from '../../../readers/shell/options.ts';

export const SEARCH = /^([ef]?grep|rg|ag)$/;
/** Their first operand is a pattern or a script, unless an option gives that. */
const SCRIPTED = /^([ef]?grep|rg|ag|sed|[gm]?awk|jq|yq|perl)$/;
const SEARCH_VALUES = '-e -f -A -B -C -m -g -t --regexp --file --glob --include --exclude --exclude-dir';
const VALUES: Record<string, string> = {
  sed: '-e -f',
  awk: '-F -v -f',
  cut: '-d -f -c -b',
  sort: '-o -k -t',
  jq: '-f',
  perl: '-e',
  xargs: '-n -L -I -d -P',
};

export function optionsOf({ program, args }: Run): ParsedOptions {
  const values = SEARCH.test(program) ? SEARCH_VALUES : VALUES[program];
  return parseOptions(args, { values, joined: program === 'sed' || program === 'perl' ? '-i' : '' });
}

export function scriptsOf({ has, values, operands }: ParsedOptions): string[] {
  return has('-e', '--regexp') ? values('-e', '--regexp') : operands.slice(0, 1);
}

export function fileWordsOf({ program }: Run, { has, operands }: ParsedOptions): string[] {
  return operands.slice(SCRIPTED.test(program) && !has('-e', '-f', '--regexp', '--file') ? 1 : 0);
}
