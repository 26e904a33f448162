import type { Run } from '../readers/shell/analysis.ts';

/** The hookctl command that a run carries out, if it is one. Asking for help or a dry run carries out none. */
export function hookctlCommandOf({ program, args }: Run): string | undefined {
  if (program !== 'hookctl') return undefined;
  const words = args[0] === '--' ? args.slice(1) : args;
  const own = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  return own.some((arg) => ['--help', '-h', '--dry-run'].includes(arg)) ? undefined : own[0];
}
