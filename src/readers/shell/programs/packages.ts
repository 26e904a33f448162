// npm and its kin: package scripts, and programs that they fetch or find.
import { likelyFolder, pathOf } from '../files.ts';
import { parseOptions, type ParsedOptions } from '../options.ts';
import { subshell, type Outcome, type Scope } from '../scope.ts';
import { isOwnCommand } from './own-commands.ts';
import { nearestPackage, runLifecycle, runPackageScript, workspacePackages, type Package } from './package-scripts.ts';
import { named, type Call, type Programs } from './program.ts';
import { runShellText } from './shells.ts';

const COMMON_VALUES =
  '--prefix -C --dir --cwd --filter -F --workspace --loglevel --registry --reporter --cache --userconfig';
const EXEC_VALUES = '-p --package --call';
const RUN = ['run', 'run-script', 'rum', 'urn'];
const SHORT_FOR: Record<string, string> = {
  t: 'test',
  tst: 'test',
  test: 'test',
  start: 'start',
  stop: 'stop',
  restart: 'restart',
};

/** The scripts that a package manager's own commands set off. */
function lifecycleOf(command: string, hasOperands: boolean): string[] | undefined {
  if (command === 'version') return hasOperands ? ['version'] : [];
  if (command === 'publish') return ['prepublishOnly', 'pack', 'prepare', 'publish'];
  if (command === 'pack') return ['pack', 'prepare'];
  if (['install', 'i', 'ci'].includes(command)) return hasOperands ? [] : ['install', 'prepare'];
  return undefined;
}

/** `hookctl@latest`, `github:acme/hookctl#main` and `./hookctl-1.0.0.tgz` all run `hookctl`. */
function binaryOf(spec: string): string {
  if (/^@changesets\/cli(@|$)/.test(spec)) return 'changeset';
  if (spec.startsWith('.') && !spec.endsWith('.tgz')) return spec;
  return (spec.replace(/#.*/, '').split('/').at(-1) ?? '').replace(/@.*|-\d+\.\d+.*\.tgz$|\.git$/, '');
}

function execute(program: string, args: string[], scope: Scope): Outcome {
  const isNpm = program.startsWith('np');
  const values = `${COMMON_VALUES} ${EXEC_VALUES}${isNpm ? ' -c -w' : ''}`;
  const { operands, value, has } = parseOptions(args, { values, stopsAtOperand: true });
  const [spec, ...rest] = operands;
  const text =
    value('-c', '--call') ?? (has('-c', '--shell-mode') || spec?.includes(' ') ? operands.join(' ') : undefined);
  if (text !== undefined) return runShellText(text, scope, program);
  const words = spec === undefined ? [] : [binaryOf(spec), ...(rest[0] === '--' ? rest.slice(1) : rest)];
  return scope.evaluator.invokeProgram(words, subshell(scope, program));
}

function selectPackages(options: ParsedOptions, scope: Scope): Package[] {
  const folder = likelyFolder(scope);
  const filters = options.values('--filter', '-F', '--workspace', '-w');
  const isRecursive = options.has('--workspaces', '--ws', '-r', '--recursive');
  if (isRecursive || filters.length > 0) return workspacePackages(folder, filters, scope);
  const own = nearestPackage(folder, scope);
  return own ? [own] : [];
}

/** pnpm takes `/pattern/` for all the scripts that match it. */
function scriptsNamed(name: string, { scripts }: Package, program: string): string[] {
  const source = program === 'pnpm' ? /^\/(.{1,200})\/$/.exec(name)?.[1] : undefined;
  if (source === undefined) return [name];
  try {
    const pattern = new RegExp(source);
    return Object.keys(scripts).filter((script) => pattern.test(script));
  } catch {
    return [name];
  }
}

function packageManager({ program, args, scope: outer }: Call): Outcome | undefined {
  const isNpm = program === 'npm';
  const values = `${COMMON_VALUES}${isNpm ? ' -w' : ''}`;
  let words = args.map((arg) => (isNpm && arg === '-ws' ? '--workspaces' : arg));
  if (words[0] === 'workspace') words = [`--workspace=${words[1]}`, ...words.slice(2)];
  if (words[0] === 'recursive') words = ['--recursive', ...words.slice(1)];
  if (words[0] === 'workspaces') words = ['--workspaces', ...words.slice(words[1] === 'foreach' ? 2 : 1)];
  const leading = parseOptions(words, { values, stopsAtOperand: true });
  const [command = 'install', ...rest] = leading.operands;
  const afterCommand = parseOptions(rest, { values, stopsAtOperand: !isNpm });
  // npm reads its own options anywhere before `--`; the others, only before the script's name.
  const options = parseOptions(isNpm ? words : words.slice(0, words.length - afterCommand.operands.length), { values });
  const scope = { ...outer, cwd: pathOf(options.value('--prefix', '-C', '--dir', '--cwd') ?? '.', outer.cwd) };
  if (['exec', 'x', 'dlx'].includes(command)) return execute(program, rest, scope);
  if (options.has('--help', '-h') || leading.has('--version', '-v')) return undefined;

  const lifecycle = lifecycleOf(command, afterCommand.operands.length > 0);
  if (!lifecycle && isOwnCommand(program, command, scope)) return undefined;
  const isRun = RUN.includes(command);
  const [name = '', ...scriptArgs] = isRun
    ? afterCommand.operands
    : [command, ...(isNpm ? afterCommand.operands : rest)];
  const script = Object.hasOwn(SHORT_FOR, name) && !isRun ? SHORT_FOR[name] : isRun || !isNpm ? name : undefined;
  if (!lifecycle && !script) return undefined;

  const owners = selectPackages(options, scope);
  const skipsHooks = options.has('--ignore-scripts');
  for (const owner of owners) {
    if (lifecycle) for (const each of skipsHooks ? [] : lifecycle) runLifecycle(owner, each, [], scope);
    else
      for (const each of scriptsNamed(script ?? '', owner, program))
        (skipsHooks ? runPackageScript : runLifecycle)(
          owner,
          each,
          scriptArgs.slice(scriptArgs[0] === '--' ? 1 : 0),
          scope,
        );
  }
  if (isNpm || lifecycle || (isRun && program === 'pnpm') || owners.some(({ scripts }) => Object.hasOwn(scripts, name)))
    return undefined;
  // The others take any further word as a program to run, and Bun runs code too.
  const isCode = program === 'bun' && (/\.[cm]?[jt]sx?$/.test(name) || leading.has('-e', '--eval'));
  return scope.evaluator.invokeProgram(
    isCode ? ['node', ...args.slice(isRun ? 1 : 0)] : [name, ...scriptArgs],
    subshell(scope, program),
  );
}

export const PACKAGE_RUNNERS: Programs = {
  ...named('npm pnpm yarn bun', packageManager),
  ...named('npx pnpx bunx', ({ program, args, scope }) => execute(program, args, scope)),
};
