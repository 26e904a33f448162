// The builtins that change the shell's own state.
import { isKnown, UNKNOWN } from '../analysis.ts';
import { IGNORES_CASE, testWords } from '../conditions.ts';
import { forgetArithmeticTargets } from '../expand.ts';
import { hasWildcard, isFolder, pathOf, scriptPaths, targetsOf } from '../files.ts';
import { getopts, holdsKnownFlag } from '../flags.ts';
import { parseOptions } from '../options.ts';
import { lookUp } from '../parameters.ts';
import { ARGUMENTS, assign, exportVariable, forgetAll, prints, restored, silent, subshell } from '../scope.ts';
import type { Outcome, Scope } from '../scope.ts';
import { formatPrintf } from './printers.ts';
import { named, type Call, type Programs } from './program.ts';
import { enter, inFrame } from '../frames.ts';

/** Not a name that a script can use. */
const FOLDER_STACK = ' folders';

function moveTo(folder: string | undefined, scope: Scope): Outcome {
  assign(scope, 'OLDPWD', [scope.cwd ?? UNKNOWN]);
  scope.cwd = folder;
  return silent((folder !== undefined && isFolder(folder)) || undefined);
}

function changeFolder({ args, scope }: Call): Outcome {
  const [word = lookUp('HOME', scope).join('')] = parseOptions(args).operands;
  const target = word === '-' ? lookUp('OLDPWD', scope).join('') : word;
  if (hasWildcard(target)) return moveTo(targetsOf(target, scope).find(isFolder), scope);
  return moveTo(target === '' ? scope.cwd : pathOf(target, scope.cwd), scope);
}

/** In a function, `declare` makes a local variable too. */
export const declaresLocal = ([program = '', ...args]: string[]): boolean =>
  /^(local|declare|typeset)$/.test(program) && !args.some((arg) => /^-\w*[gpfF]/.test(arg));

function declare({ program, args, scope }: Call): Outcome {
  const { operands, has } = parseOptions(args);
  for (const operand of operands) {
    const [name = '', ...value] = operand.split('=');
    if (!isKnown(name)) forgetAll(scope);
    // An assignment that was written out has been made already, and arrives as `name=`.
    if (value.join('=') !== '') assign(scope, name, [value.join('=')]);
    if (value.length === 0 && declaresLocal([program, ...args]) && scope.hidden.has(ARGUMENTS)) {
      if (!scope.hidden.has(name)) {
        scope.hidden.set(name, scope.variables.get(name));
        assign(scope, name, ['']);
      }
    }
    // A reference changes the variable that it names.
    if (has('-n')) scope.trace.unsteadyVariables.add(lookUp(name, scope).join(''));
    if (has('-i', '-n', '-l', '-u')) scope.trace.unsteadyVariables.add(name);
    if (program === 'export' || has('-x')) exportVariable(scope, name);
  }
  return silent(true);
}

function read({ args, scope }: Call): Outcome {
  const { operands, values } = parseOptions(args, { values: '-a -d -i -n -N -p -t -u' });
  const input = scope.stdin?.() ?? '';
  // The list of files from a search stays a glob, so that writes to them can be followed.
  const value = input.includes('**') && /^[^\s\0]*\n$/.test(input) ? input.trim() : scope.trace.unknown(input);
  for (const name of [...operands, ...values('-a'), 'REPLY', 'MAPFILE']) assign(scope, name, [value]);
  return silent();
}

function leave(scope: Scope, exits?: Scope[]): Outcome {
  exits?.push({ ...scope });
  scope.isHalted = true;
  return silent();
}

function source({ args: [file = '', ...args], scope }: Call): Outcome {
  const paths = scriptPaths(file, scope);
  const texts = file === '/dev/stdin' ? [scope.stdin?.()] : paths.map((path) => scope.trace.readScript(path));
  if (texts.every((text) => text === undefined)) {
    forgetAll(scope);
    return silent();
  }
  const follow = (frame: Scope): Outcome => {
    frame.hidden.set('BASH_SOURCE', frame.variables.get('BASH_SOURCE'));
    assign(frame, 'BASH_SOURCE', [file]);
    return scope.evaluator.runSource(texts.join('\n'), frame);
  };
  return enter([paths[0] ?? file, ...args], scope, () =>
    inFrame(scope, file, args.length > 0 ? args : undefined, follow),
  );
}

export const BUILTINS: Programs = {
  ...named('true :', () => silent(true)),
  false: () => silent(false),
  test: ({ args }) => silent(testWords(args)),
  '[': ({ args }) => silent(testWords(args.slice(0, -1))),
  cd: changeFolder,
  pushd(call) {
    const { scope } = call;
    assign(scope, FOLDER_STACK, [...(scope.variables.get(FOLDER_STACK) ?? []), scope.cwd ?? UNKNOWN]);
    return changeFolder(call);
  },
  popd({ scope }) {
    const stack = scope.variables.get(FOLDER_STACK) ?? [];
    assign(scope, FOLDER_STACK, stack.slice(0, -1));
    return moveTo(pathOf(stack.at(-1) ?? '.', scope.cwd), scope);
  },
  ...named('export declare typeset local readonly', declare),
  ...named('read mapfile readarray', read),
  getopts,
  shopt: ({ args, scope }) => (args.includes('nocasematch') ? assign(scope, IGNORES_CASE, []) : undefined),
  let: ({ args, scope }) => forgetArithmeticTargets(args.join(' '), scope),
  unset({ args, scope }) {
    const { operands, has } = parseOptions(args);
    for (const name of operands) {
      if (!has('-f')) assign(scope, name.replace(/\[.*/, ''), name.includes('[') || name === 'IFS' ? [UNKNOWN] : []);
      if (!has('-v')) scope.functions = restored(scope.functions, new Map(), name);
    }
    return silent(true);
  },
  set({ args, scope }) {
    const end = args.includes('--') ? args.indexOf('--') : args.length;
    const flags = args.map((arg, index) => (index < end ? arg.replace(/^\+/, '-') : arg));
    const { operands } = parseOptions(flags, { values: '-o', stopsAtOperand: true });
    if (operands.length > 0 || args.includes('--')) assign(scope, ARGUMENTS, operands);
    return silent(true);
  },
  shift({ args: [count = '1'], scope }) {
    const args = lookUp(ARGUMENTS, scope);
    const isOneWord = (arg: string): boolean => !arg.startsWith(UNKNOWN) && !/^\S*\*/.test(arg);
    const isCertain =
      /^\d+$/.test(count) &&
      (args.slice(0, Number(count)).every(isOneWord) || holdsKnownFlag(args.slice(Number(count))));
    assign(scope, ARGUMENTS, isCertain ? args.slice(Number(count)) : [scope.trace.unknown(...args)]);
    return silent();
  },
  printf({ args, scope }) {
    const [flag, name = '', ...rest] = args;
    if (flag !== '-v') return prints(() => formatPrintf(args));
    assign(scope, name, [formatPrintf(rest)]);
    return silent(true);
  },
  alias({ args, scope }) {
    for (const [name = '', ...value] of args.map((arg) => arg.split('='))) {
      if (value.length > 0) scope.aliases = new Map(scope.aliases).set(name, value.join('='));
    }
    return silent(true);
  },
  exit: ({ scope }) => leave(scope),
  // Outside a function or a loop these are errors, and the script goes on.
  return: ({ scope }) =>
    scope.hidden.has(ARGUMENTS) || scope.hidden.has('BASH_SOURCE') ? leave(scope, scope.returns) : silent(),
  ...named('break continue', ({ scope }) => (scope.isInLoop ? leave(scope, scope.loopExits) : silent())),
  ...named('source .', source),
  eval: ({ args, scope }) => {
    const frame = {
      ...subshell(scope, 'eval'),
      returns: scope.returns,
      loopExits: scope.loopExits,
      hidden: scope.hidden,
    };
    const outcome = scope.evaluator.runSource(args.slice(args[0] === '--' ? 1 : 0).join(' '), frame);
    const { cwd, variables, env, functions, aliases } = frame;
    Object.assign(scope, { cwd, variables, env, functions, aliases });
    return outcome;
  },
  trap({ args, scope }) {
    const [handler = '', ...signals] = parseOptions(args).operands;
    if (signals.length > 0) scope.traps.push(handler);
    return silent(true);
  },
  builtin: ({ args, scope }) => scope.evaluator.runBuiltinOrProgram(args, scope),
  command({ args, scope }) {
    const { operands, has } = parseOptions(args, { stopsAtOperand: true });
    return has('-v', '-V')
      ? prints(() => `${UNKNOWN}/${operands[0]}\n`)
      : scope.evaluator.runBuiltinOrProgram(operands, scope);
  },
  exec({ args, scope }) {
    const { operands } = parseOptions(args, { values: '-a', stopsAtOperand: true });
    return operands.length > 0 ? scope.evaluator.invokeProgram(operands, { ...scope }) : undefined;
  },
};
