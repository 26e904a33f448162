import { pathOf } from './files.ts';
import { parseOptions, type ParsedOptions } from './options.ts';

export interface GitCall {
  /** Missing when git only prints something, such as its version or help. */
  subcommand: string | undefined;
  args: string[];
  /** What stands before the subcommand. */
  globalArgs: string[];
  globals: ParsedOptions;
  /** After any `-C`. */
  cwd: string | undefined;
}

const GLOBAL_VALUES = '-C -c --git-dir --work-tree --namespace --super-prefix --config-env --attr-source';

/** Splits git's arguments at the subcommand. */
export function parseGitCall(args: string[], cwd: string | undefined): GitCall {
  const globals = parseOptions(args, { values: GLOBAL_VALUES, stopsAtOperand: true });
  const [subcommand, ...rest] = globals.operands;
  return {
    subcommand: globals.has('--help', '-h', '--version', '-v') ? undefined : subcommand,
    args: rest,
    globalArgs: args.slice(0, args.length - globals.operands.length),
    globals,
    cwd: globals.values('-C').reduce((folder, next) => (next === '' ? folder : pathOf(next, folder)), cwd),
  };
}
