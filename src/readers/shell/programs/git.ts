import { UserError } from '../../../base/errors.ts';
import { shellQuote } from '../../../base/format.ts';
import { isKnown, UNKNOWN } from '../analysis.ts';
import { checkoutTop, gitAliasesAt } from '../disk.ts';
import { isFolder } from '../files.ts';
import { isBuiltIn, newRepoOf, parseGitCall, type GitCall } from '../git-call.ts';
import { parseOptions } from '../options.ts';
import { prints, subshell, type Outcome, type Scope } from '../scope.ts';
import { named, type Call, type Programs } from './program.ts';
import { listFiles, listMatches } from './searches.ts';
import { runShellText } from './shells.ts';
import { enter } from '../frames.ts';

function savedAlias(name: string, { cwd, globals }: GitCall, scope: Scope): string | undefined {
  const folder = cwd !== undefined && isFolder(cwd) ? cwd : scope.trace.startFolder;
  const gitDir = globals
    .values('--git-dir')
    .filter(isKnown)
    .map((path) => `--git-dir=${path}`);
  const locations = [...scope.env].filter(
    ([key, value]) => /^(GIT_(DIR|CONFIG_\w+)|HOME)$/.test(key) && isKnown(value),
  );
  const place = JSON.stringify([folder, gitDir, locations]);
  let listing = scope.trace.aliasListings.get(place);
  if (listing === undefined) {
    const stdout = gitAliasesAt(folder, gitDir, locations);
    if (stdout === undefined)
      throw new UserError(`"git ${name}" may be an alias, and git could not be run to look it up. Put git on PATH.`);
    scope.trace.aliasListings.set(place, (listing = stdout));
  }
  const start = `alias.${name.toLowerCase()}\n`;
  return listing
    .split('\0')
    .findLast((entry) => entry.startsWith(start))
    ?.slice(start.length)
    .trim();
}

function aliasOf(name: string, git: GitCall, scope: Scope): string | undefined {
  const key = `alias.${name.toLowerCase()}`;
  const valueIn = (option: string): string | undefined =>
    git.globals
      .values(option)
      .findLast((setting) => setting.toLowerCase().startsWith(`${key}=`))
      ?.slice(key.length + 1);
  const variable = valueIn('--config-env');
  const fromEnv = variable && (scope.env.get(variable) ?? UNKNOWN);

  return valueIn('-c') ?? fromEnv ?? scope.trace.gitAliases.get(key) ?? savedAlias(name, git, scope);
}

function runAlias(name: string, git: GitCall, scope: Scope): Outcome | undefined {
  const alias = aliasOf(name, git, scope);
  if (alias === undefined) return undefined;
  const step = `git alias ${name}`;
  const top = git.cwd && (checkoutTop(git.cwd) ?? git.cwd);
  return enter([step, ...git.args], scope, () => {
    if (alias.startsWith('!')) {
      const text = alias.slice(1) + (git.args.length > 0 ? ' "$@"' : '');
      return runShellText(text, { ...scope, cwd: top }, step, [name, ...git.args]);
    }
    const words = ['git', ...git.globalArgs.map(shellQuote), alias, ...git.args.map(shellQuote)];
    return runShellText(words.join(' '), scope, step);
  });
}

/** The subcommands that run other commands, write files, or print something that scripts build on. */
function runSubcommand({ subcommand, args, cwd }: GitCall, outer: Scope): Outcome | undefined {
  const scope = { ...outer, cwd };
  const step = `git ${subcommand}`;
  const operandsAfter = (word: string): string[] =>
    args.includes(word) ? parseOptions(args.slice(args.indexOf(word) + 1), { stopsAtOperand: true }).operands : [];
  switch (subcommand) {
    case 'submodule':
      return runShellText(operandsAfter('foreach').join(' '), { ...scope, cwd: undefined }, step);
    case 'bisect':
      return scope.evaluator.invokeProgram(operandsAfter('run'), subshell(scope, step));
    case 'rebase':
      for (const text of parseOptions(args, { values: '-x --exec' }).values('-x', '--exec'))
        runShellText(text, scope, step);
      return undefined;
    case 'mv':
    case 'rm':
      return parseOptions(args).has('--cached', '-n', '--dry-run')
        ? undefined
        : scope.evaluator.invokeProgram([subcommand, ...args], subshell(scope, step));
    case 'apply':
      return scope.evaluator.invokeProgram(
        ['patch', '-p1', ...args.map((arg) => (/^[^-]/.test(arg) ? `--input=${arg}` : arg))],
        subshell(scope, step),
      );
    case 'config': {
      const at = args.findIndex((arg) => /^alias\./i.test(arg));
      const [key, value] = at === -1 ? [] : args.slice(at);
      if (key && value !== undefined) scope.trace.gitAliases.set(key.toLowerCase(), value);
      return undefined;
    }
    case 'rev-parse':
      return args[0] === '--show-toplevel' ? prints(() => `${(cwd && checkoutTop(cwd)) ?? UNKNOWN}\n`) : undefined;
    case 'grep':
      return listMatches(args, scope);
    case 'ls-files':
      return listFiles(parseOptions(args).operands, scope);
    default:
      return undefined;
  }
}

function git({ args, scope }: Call): Outcome | undefined {
  const call = parseGitCall(args, scope.cwd);
  const { subcommand } = call;
  if (subcommand === undefined || !isKnown(subcommand)) return undefined;
  const made = newRepoOf(call);
  if (made) scope.trace.filledFolders.add(made.path);
  return isBuiltIn(subcommand) ? runSubcommand(call, scope) : runAlias(subcommand, call, scope);
}

export const GIT: Programs = {
  git,
  hub: ({ args, scope }) => scope.evaluator.invokeProgram(['git', ...args], subshell(scope, 'hub')),
  ...named('git-push git-send-pack', ({ program, args, scope }) =>
    scope.evaluator.invokeProgram(['git', program.slice(4), ...args], subshell(scope, program)),
  ),
};
