import { UserError } from '../../base/errors.ts';

/** Each is far above real use. Past one, the analysis stops at once and the gate asks. */
export const LIMITS = {
  nesting: { most: 64, of: 'levels of nested shells, scripts and substitutions' },
  scripts: { most: 200, of: 'scripts followed' },
  scriptBytes: { most: 4_000_000, of: 'bytes in one script' },
  commands: { most: 100_000, of: 'commands' },
  variables: { most: 2000, of: 'variables or functions' },
  words: { most: 500_000, of: 'words in one list' },
  wordLength: { most: 32_000_000, of: 'characters in one word' },
  folders: { most: 50_000, of: 'folders searched' },
  files: { most: 10_000, of: 'files written' },
} as const;

export function enforce(limit: keyof typeof LIMITS, count: number): void {
  const { most, of } = LIMITS[limit];
  if (count > most) throw new UserError(`the command is past the limit of ${most.toLocaleString('en')} ${of}.`);
}
