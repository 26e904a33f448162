import { UserError } from '../../base/errors.ts';

/** Each is far above real use. Past one, the command that reached it is only skimmed. */
export const LIMITS = {
  nesting: { most: 64, of: 'levels of nested shells, scripts and substitutions' },
  scripts: { most: 200, of: 'scripts followed' },
  scriptBytes: { most: 4_000_000, of: 'bytes in one script' },
  commands: { most: 100_000, of: 'commands' },
  variables: { most: 2000, of: 'variables or functions' },
  words: { most: 500_000, of: 'words in one list' },
  wordLength: { most: 32_000_000, of: 'characters in one word' },
  matches: { most: 500_000, of: 'files searched' },
  folders: { most: 200_000, of: 'folders searched' },
  files: { most: 10_000, of: 'files written' },
} as const;

export class LimitError extends UserError {
  /** The scripts that it cut short. */
  readonly unread = new Set<string>();

  constructor(
    readonly limit: keyof typeof LIMITS,
    readonly why: string,
  ) {
    super(`${why}.`);
  }
}

export function enforce(limit: keyof typeof LIMITS, count: number, unread?: string): void {
  const { most, of } = LIMITS[limit];
  if (count <= most) return;
  const error = new LimitError(limit, `the command is past the limit of ${most.toLocaleString('en')} ${of}`);
  if (unread !== undefined) error.unread.add(unread);
  throw error;
}
