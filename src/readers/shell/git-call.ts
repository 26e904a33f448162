import { UNKNOWN } from './analysis.ts';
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

/** Git ignores an alias that has a builtin's name, so these need no look-up, which would cost a process. */
const BUILT_IN = `add am apply archive bisect blame branch bundle cat-file check-ignore checkout cherry cherry-pick
  clean clone commit config count-objects describe diff diff-files diff-index diff-tree fetch for-each-ref
  format-patch fsck gc grep hash-object help init log ls-files ls-remote ls-tree merge merge-base merge-tree mv
  name-rev notes pull push range-diff rebase reflog remote reset restore rev-list rev-parse revert rm send-pack
  shortlog show show-ref sparse-checkout stash status submodule subtree switch symbolic-ref tag update-index
  update-ref version worktree`;
const CREATE_VALUES = `-b -o -c -j -u --branch --origin --config --depth --template --reference --filter --jobs
  --initial-branch --object-format --separate-git-dir`.replace(/\s+/g, ' ');

export const isBuiltIn = (subcommand: string): boolean => BUILT_IN.split(/\s+/).includes(subcommand);

/** The repository that `git init` or `git clone` makes, with the remote that a clone gets. */
export function newRepoOf({ subcommand, args, cwd }: GitCall): { path: string; remote?: [string, string] } | undefined {
  if (subcommand !== 'init' && subcommand !== 'clone') return undefined;
  const { operands, value, has } = parseOptions(args, { values: CREATE_VALUES });
  const [first = '.', second] = operands;
  const ownName = (): string =>
    (/([^/:]+?)(\/?\.git)?\/?$/.exec(first)?.[1] ?? '') + (has('--bare', '--mirror') ? '.git' : '');
  const path = pathOf(subcommand === 'init' ? first : (second ?? ownName()), cwd);
  if (path === undefined) return undefined;
  return subcommand === 'init' ? { path } : { path, remote: [value('-o', '--origin') ?? 'origin', first] };
}

/** Splits git's arguments at the subcommand. */
export function parseGitCall(args: string[], cwd: string | undefined): GitCall {
  const globals = parseOptions(args, { values: GLOBAL_VALUES, stopsAtOperand: true });
  const [first, second = ''] = globals.operands;
  // In `git $FLAGS status`, what is unknown can only be options. In `git $X push` it may be `stash`.
  const operands = globals.operands.slice(first?.startsWith(UNKNOWN) && second !== 'push' && isBuiltIn(second) ? 1 : 0);
  const [subcommand, ...rest] = operands;
  return {
    subcommand: globals.has('--help', '-h', '--version', '-v') ? undefined : subcommand,
    args: rest,
    globalArgs: args.slice(0, args.length - operands.length),
    globals,
    cwd: globals.values('-C').reduce((folder, next) => (next === '' ? folder : pathOf(next, folder)), cwd),
  };
}
