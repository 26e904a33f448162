import { parseArgs } from 'node:util';

export interface PushArguments {
  /** As they were given, less those that only set how much git prints. */
  flags: string[];
  remote?: string;
  refspecs: string[];
  isForced: boolean;
  isDryRun: boolean;
  /** A flag such as --all or --tags says what is pushed. */
  selectsRefs: boolean;
  /** The arguments for another try, which must not force again. */
  unforced: string[];
}

const OPTIONS = {
  repo: { type: 'string' },
  exec: { type: 'string' },
  'receive-pack': { type: 'string' },
  'recurse-submodules': { type: 'string' },
  'push-option': { type: 'string', short: 'o' },
  force: { type: 'boolean', short: 'f' },
  'dry-run': { type: 'boolean', short: 'n' },
  delete: { type: 'boolean', short: 'd' },
  quiet: { type: 'boolean', short: 'q' },
  verbose: { type: 'boolean', short: 'v' },
} as const;

/** Reads only what push-watch must know. Which refs the arguments would update is left to git itself. */
export function parsePushArguments(args: string[]): PushArguments {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, allowPositionals: true, tokens: true });
  const options = tokens.filter((token) => token.kind === 'option');
  const [named, ...refspecs] = tokens.flatMap((token) => (token.kind === 'positional' ? token.value : []));
  const remote = named ?? options.find(({ name }) => name === 'repo')?.value;

  // git takes any unambiguous start of a long option.
  const has = (...names: string[]): boolean =>
    options.some(({ name }) => names.some((whole) => name.length > 1 && whole.startsWith(name)));
  const flags = options
    .filter(({ name }) => !['quiet', 'verbose', 'porcelain', 'progress', 'repo'].includes(name))
    .flatMap(({ name, rawName, value }) => (value === undefined ? rawName : `--${name}=${value}`));
  return {
    flags,
    remote,
    refspecs,
    isForced: has('force', 'force-with-lease', 'mirror') || refspecs.some((refspec) => refspec.startsWith('+')),
    isDryRun: has('dry-run'),
    selectsRefs: has('all', 'branches', 'mirror', 'tags', 'delete'),
    unforced: [
      ...flags.filter((flag) => !/^(?:-f$|--force|--no-verify)/.test(flag)),
      ...(remote ? [remote] : []),
      ...refspecs.map((refspec) => refspec.replace(/^\+/, '')),
    ],
  };
}
