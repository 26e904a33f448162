// Programs that run another command.
import { UNKNOWN } from '../analysis.ts';
import { pathOf } from '../files.ts';
import { parseOptions } from '../options.ts';
import { assign, exportVariable, prints, subshell, type Outcome, type Scope } from '../scope.ts';
import { elsewhere } from './guesses.ts';
import { named, type Call, type Program, type Programs } from './program.ts';
import { runShellText } from './shells.ts';

interface Wrapper {
  /** The options that take a value. */
  values?: string;
  /** The subcommands after which the command comes. */
  after?: string;
  /** How many operands of its own come before the command. */
  skips?: number;
  /** The options whose value is shell text. */
  shell?: string;
  /** The options that name the folder to run in. */
  folder?: string;
  /** The operands are joined and given to a shell. */
  joins?: boolean;
}

const PLAIN =
  'nohup setsid chronic unbuffer busybox cross-env torsocks tsocks noglob nocorrect winpty corepack ssh-agent shx';
const WRAPPERS: Record<string, Wrapper> = {
  env: { values: '-u --unset', shell: '-S --split-string', folder: '-C --chdir' },
  sudo: { values: '-u -g -h -p -C -r -t -T -U --user --group --host --prompt', folder: '-D --chdir' },
  doas: { values: '-u -C' },
  su: { values: '-s -g', shell: '-c --command', skips: 1 },
  runuser: { values: '-u -s -g', shell: '-c --command' },
  timeout: { values: '-k -s --kill-after --signal', skips: 1 },
  gtimeout: { values: '-k -s --kill-after --signal', skips: 1 },
  time: { values: '-f -o --format --output' },
  nice: { values: '-n --adjustment' },
  ionice: { values: '-c -n --class --classdata' },
  chrt: { skips: 1 },
  taskset: { skips: 1 },
  stdbuf: { values: '-i -o -e --input --output --error' },
  flock: { values: '-w -E --timeout --wait', shell: '-c --command', skips: 1 },
  script: { values: '-t -O -I -B', shell: '-c --command', skips: 1 },
  watch: { values: '-n --interval', joins: true },
  strace: { values: '-e -o -p -s -E -u' },
  caffeinate: { values: '-t -w' },
  sshpass: { values: '-p -f -d -P' },
  proxychains: { values: '-f' },
  dotenv: { values: '-e -v -f' },
  'nix-shell': { shell: '--run --command', skips: Infinity },
  'xvfb-run': { values: '-n -s -e -f' },
  volta: { after: 'run', values: '--node --npm --yarn' },
  fnm: { after: 'exec', values: '--using' },
  direnv: { after: 'exec', skips: 1 },
  bundle: { after: 'exec' },
  asdf: { after: 'exec' },
  poetry: { after: 'run' },
  pipenv: { after: 'run' },
  pdm: { after: 'run' },
  hatch: { after: 'run' },
  pixi: { after: 'run', values: '-e --environment' },
  conda: { after: 'run', values: '-n -p --name --prefix' },
  pipx: { after: 'run', values: '--spec --python' },
  uvx: { values: '--from --with --python -p' },
  uv: { after: 'run', values: '--with --python -p --extra --group --package --env-file', folder: '--directory' },
};

/** Runs a command that may start with assignments, as `env` and `sudo` allow. */
function runWithAssignments(words: string[], scope: Scope): Outcome {
  const start = words.findIndex((word) => word !== '-' && word !== '--' && !/^\w+=/.test(word));
  for (const [name = '', ...value] of words.slice(0, Math.max(start, 0)).map((word) => word.split('='))) {
    assign(scope, name, [value.join('=')]);
    exportVariable(scope, name);
  }
  return start === -1 ? prints(() => UNKNOWN) : scope.evaluator.invokeProgram(words.slice(start), scope);
}

function runWrapped({ values, after, skips = 0, shell, folder, joins }: Wrapper, call: Call): Outcome | undefined {
  const { program, args } = call;
  if (program === 'uv' && args[0] === 'tool' && args[1] === 'run')
    return call.scope.evaluator.invokeProgram(['uvx', ...args.slice(2)], subshell(call.scope, program));
  if (after && args[0] !== after) return undefined;
  const syntax = { values: [values, shell, folder].join(' '), stopsAtOperand: true };
  const own = parseOptions(args.slice(after || args[0] === '-' ? 1 : 0), syntax);
  const later = parseOptions(own.operands.slice(Math.min(skips, 1)), syntax);
  if (own.has('--help', '--version')) return undefined;
  const scope = subshell(call.scope, program);
  const target = own.value(...(folder?.split(' ') ?? []));
  if (target !== undefined) scope.cwd = pathOf(target, scope.cwd);
  if (program === 'env')
    for (const name of own.has('-i') ? scope.env.keys() : own.values('-u', '--unset')) assign(scope, name, []);

  const shellOptions = shell?.split(' ') ?? [];
  const text = own.value(...shellOptions) ?? later.value(...shellOptions);
  if (text !== undefined)
    return runShellText(program === 'env' ? [text, ...own.operands].join(' ') : text, scope, 'sh -c');
  const words = own.operands.slice(skips);
  if (program === 'uvx' || program === 'pipx')
    words.splice(0, 1, ...words.slice(0, 1).map((spec) => spec.replace(/[@=[].*/, '')));
  if (program === 'uv' && words[0]?.endsWith('.py')) words.unshift('python');
  return joins ? runShellText(words.join(' '), scope, 'sh -c') : runWithAssignments(words, scope);
}

function xargs({ program, args, scope }: Call): void {
  const values = '-I -J -n -P -L -s -d -E -a -j --max-args --max-procs --delimiter --arg-file --jobs';
  const { operands, value, has } = parseOptions(args, { values, joined: '-i -l -e', stopsAtOperand: true });
  const listAt = operands.includes(':::') ? operands.indexOf(':::') : operands.length;
  const input = listAt < operands.length ? operands.slice(listAt + 1).join('\n') : scope.stdin?.();
  const lines = (has('-a', '--arg-file') ? UNKNOWN : (input ?? UNKNOWN)).split('\n').filter(Boolean);
  const command = operands.slice(0, listAt);
  const usesBraces = has('-i', '--replace') || (program === 'parallel' && command.join(' ').includes('{}'));
  const placeholder = value('-I', '-J', '-i', '--replace') || (usesBraces ? '{}' : undefined);
  const wordsOf = (line: string): string[] =>
    has('-0', '-d')
      ? [line]
      : (line.match(/"[^"]*"|'[^']*'|\S+/g) ?? []).map((word) => word.replace(/^["']|["']$/g, ''));

  let commands = [[...command, ...lines.flatMap(wordsOf)]];
  if (placeholder) commands = lines.map((line) => command.map((word) => word.split(placeholder).join(line)));
  else if (program === 'parallel' || has('-L', '-l')) commands = lines.map((line) => [...command, ...wordsOf(line)]);
  else if (value('-n') === '1') commands = lines.flatMap(wordsOf).map((word) => [...command, word]);
  for (const words of commands) {
    const inner = { ...subshell(scope, program), stdin: undefined };
    if (program === 'parallel') runShellText(words.join(' '), inner, 'sh -c');
    else if (command.length > 0) scope.evaluator.invokeProgram(words, inner);
  }
}

/** `tool [options] -- command`. */
function afterDashes({ program, args, scope }: Call): Outcome | undefined {
  if (!args.includes('--')) return undefined;
  return runWithAssignments(args.slice(args.indexOf('--') + 1), subshell(scope, program));
}

/** rtk runs the command and shortens its output. */
function rtk({ args, scope }: Call): void {
  const [first = '', ...rest] = parseOptions(args, { stopsAtOperand: true }).operands;
  const inner = subshell(scope, 'rtk');
  if (['proxy', 'err', 'test', 'summary', 'run'].includes(first)) {
    const words = parseOptions(rest, { stopsAtOperand: true }).operands;
    if (words.length === 1) runShellText(words.join(''), scope, 'rtk');
    else scope.evaluator.invokeProgram(words, inner);
  } else if (first !== '') {
    scope.evaluator.invokeProgram([first === 'read' ? 'cat' : first, ...rest], inner);
  }
}

const SPECIAL: Programs = {
  rtk,
  ...named('xargs parallel', xargs),
  ...named('ssh tmux screen at', elsewhere),
  ...named('op doppler dotenvx infisical aws-vault', afterDashes),
  ...named('docker podman kubectl', (call) =>
    call.args.some((arg) => arg === 'run' || arg === 'exec') ? elsewhere(call) : undefined,
  ),
};

export function wrapperNamed(name: string): Program | undefined {
  if (Object.hasOwn(SPECIAL, name)) return SPECIAL[name];
  const wrapper = Object.hasOwn(WRAPPERS, name) ? WRAPPERS[name] : PLAIN.split(' ').includes(name) ? {} : undefined;
  return wrapper && ((call) => runWrapped(wrapper, call));
}
