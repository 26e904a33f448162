import type { ParsedOptions } from '../../readers/shell/options.ts';

export const PUSH_VALUES = '-o --push-option --repo --receive-pack --exec';

/** Git accepts a long option cut short, as long as it stays unambiguous. */
export const abbreviates = (name: string, shortest: string, option: string): boolean =>
  name.startsWith(shortest) && option.startsWith(name);

export function changesNothing({ options, has }: ParsedOptions): boolean {
  const isDry = (name: string): boolean => name === '-n' || abbreviates(name, '--dr', '--dry-run');
  const last = options.findLast(({ name }) => isDry(name) || abbreviates(name, '--no-dr', '--no-dry-run'));
  return has('-h', '--help') || isDry(last?.name ?? '');
}
