import { isKnown, UNKNOWN } from '../analysis.ts';
import { headAt } from '../disk.ts';
import { likelyFolder, pathOf, scriptPaths } from '../files.ts';
import { parseOptions } from '../options.ts';
import { runPowerShell } from '../powershell.ts';
import { childShell, silent, subshell, type Outcome, type Scope } from '../scope.ts';
import { named, type Call, type Programs } from './program.ts';
import { enter } from '../frames.ts';

const HEAD_BYTES = 256;

/** Shell text that another program hands to `sh -c`. `args` starts with `$0`. */
export function runShellText(text: string, scope: Scope, step: string, args = ['sh']): Outcome {
  return scope.evaluator.runShell(text, childShell(scope, step, args));
}

function runScriptFile([file = '', ...args]: string[], scope: Scope): Outcome | undefined {
  const outcomes = scriptPaths(file, scope).map((path) => {
    const text = scope.trace.readScript(path);
    if (text === undefined) return undefined;
    const child = childShell(scope, file, [file, ...args]);
    return enter([path, ...args], child, () => scope.evaluator.runShell(text, child));
  });
  return outcomes.length === 1 ? outcomes[0] : undefined;
}

function shell({ program, args, scope }: Call): Outcome | undefined {
  const firstOperand = args.findIndex(
    (arg, index) => !/^[-+]/.test(arg) && !/^[-+]\w*[oO]$/.test(args[index - 1] ?? ''),
  );
  const flags = args.map((arg, index) => (firstOperand === -1 || index < firstOperand ? arg.replace(/^\+/, '-') : arg));
  const { operands, has, values } = parseOptions(flags, { values: '-o -O --rcfile --init-file', stopsAtOperand: true });
  if ((has('-n') || values('-o').includes('noexec')) && !args.some((arg) => arg.startsWith('+'))) return silent();
  if (has('--version', '--help')) return undefined;
  const [first = '-', ...rest] = operands;
  if (has('-c')) return runShellText(first, scope, `${program} -c`, rest.length > 0 ? rest : [program]);
  const isInput = first === '-' || first === '/dev/stdin';
  if (!isInput && !has('-s')) return runScriptFile(operands, scope);
  const input = scope.stdin?.() ?? '';
  return runShellText(input, { ...scope, stdin: undefined }, `input to ${program}`, [
    program,
    ...(isInput ? rest : operands),
  ]);
}

function headOf(path: string, { trace }: Scope): string | undefined {
  return trace.isWritten(path) ? trace.likelyText(path)?.slice(0, HEAD_BYTES) : headAt(path, HEAD_BYTES);
}

/** Follows `./deploy.sh` through its shebang. Gives nothing for a binary, or a file that is not there. */
export function runExecutable({ path: word, args, scope }: Call): Outcome | undefined {
  const [path] = scriptPaths(word, scope);
  const head = path && headOf(path, scope);
  if (head === undefined) return undefined;
  const shebang = /^\ufeff?#!(.*)/.exec(head)?.[1]?.trim().split(/\s+/);
  const interpreter = shebang?.filter((each) => each !== '-S') ?? [word.endsWith('.ps1') ? 'pwsh' : 'sh'];
  return scope.evaluator.invokeProgram([...interpreter, word, ...args], subshell(scope));
}

/** A script in a folder that the line itself put on `PATH`. */
export function runFromPath(call: Call): Outcome | undefined {
  const folders = call.path.includes('/') ? [] : (call.scope.variables.get('PATH')?.[0]?.split(':') ?? []);
  for (const folder of folders.filter((each) => isKnown(each) && !/^$|^\/(usr|s?bin|opt|nix)\b/.test(each))) {
    const outcome = runExecutable({ ...call, path: `${folder}/${call.path}` });
    if (outcome) return outcome;
  }
  return undefined;
}

function powerShell({ program, args, scope }: Call): void {
  const flagAt = (pattern: RegExp): number => args.findIndex((arg) => pattern.test(arg));
  const [command, encoded] = [flagAt(/^-c(om\w*)?$/i), flagAt(/^-e(c|nc\w*)?$/i)];
  const file = pathOf(args.find((arg) => /\.ps1$/i.test(arg)) ?? '', likelyFolder(scope));
  let text: string | undefined;
  if (command !== -1) text = args.slice(command + 1).join(' ');
  else if (encoded !== -1) text = Buffer.from(args[encoded + 1] ?? '', 'base64').toString('utf16le');
  else if (file) text = scope.trace.readScript(file);
  else text = args.filter((arg) => !arg.startsWith('-')).join(' ') || scope.stdin?.();
  runPowerShell(text ?? UNKNOWN, subshell(scope, program));
}

export const SHELLS: Programs = {
  ...named('sh bash dash zsh ksh ash fish', shell),
  ...named('pwsh powershell', powerShell),
  cmd({ args, scope }) {
    const start = args.findIndex((arg) => /^\/+[ck]$/i.test(arg));
    if (start !== -1) runPowerShell(args.slice(start + 1).join(' '), subshell(scope, 'cmd'));
  },
};
