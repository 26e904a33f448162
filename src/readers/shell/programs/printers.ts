// Programs whose output can be worked out, so that it can be followed into a file, a variable or a shell.
import { basename, dirname } from 'node:path';
import { isKnown, UNKNOWN } from '../analysis.ts';
import { pathOf, readOperand } from '../files.ts';
import { parseOptions } from '../options.ts';
import { combined, prints, type Outcome } from '../scope.ts';
import { named, type Call, type Programs } from './program.ts';

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', '\\': '\\', '"': '"', "'": "'" };

function unescape(text: string): string {
  const bytes = (run: string): string => {
    const codes = run.split('\\').slice(1);
    return Buffer.from(
      codes.map((code) => (code[0] === 'x' ? parseInt(code.slice(1), 16) : parseInt(code, 8))),
    ).toString();
  };
  return text.replace(/((?:\\x[\da-f]{1,2}|\\0?[0-7]{1,3})+)|\\u([\da-f]{4})|\\(.)/gi, (whole, run, unit, char) => {
    if (run) return bytes(run);
    return unit ? String.fromCharCode(parseInt(unit, 16)) : (ESCAPES[char] ?? whole);
  });
}

export function formatPrintf(words: string[]): string {
  const [format = '', ...args] = words[0] === '--' ? words.slice(1) : words;
  const template = unescape(format);
  let used = 0;
  const fill = (directive: string): string => {
    if (directive === '%%') return '%';
    const arg = args[used++] ?? '';
    return directive === '%b' ? unescape(arg) : /^%[sd]$/.test(directive) ? arg : UNKNOWN + arg;
  };
  let text = '';
  do text += template.replace(/%[-+ #\d.*]{0,20}[a-zA-Z%]/g, fill);
  while (used > 0 && used < args.length);
  return text;
}

function echo({ args }: Call): Outcome {
  const start = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const flags = args.slice(0, start === -1 ? undefined : start).join('');
  const text = start === -1 ? '' : args.slice(start).join(' ');
  return prints(() => (flags.includes('e') ? unescape(text) : text) + (flags.includes('n') ? '' : '\n'));
}

function cat({ args, scope }: Call): Outcome {
  const { operands, options } = parseOptions(args);
  const texts = (operands.length > 0 ? operands : ['-']).map((operand) => readOperand(operand, scope));
  return prints(combined(scope, texts, options.length === 0));
}

function ofPath(transform: (path: string, call: Call) => string | undefined): (call: Call) => Outcome {
  return (call) => {
    const [path = ''] = parseOptions(call.args).operands;
    return prints(() => `${(isKnown(path) ? transform(path, call) : undefined) ?? UNKNOWN}\n`);
  };
}

function mktemp({ args, scope: { trace } }: Call): Outcome {
  const name = `/tmp/tmp.${UNKNOWN}${trace.analysis.runs.length}`;
  if (parseOptions(args).has('-d', '--directory')) trace.filledFolders.add(pathOf(name, '/') ?? name);
  return prints(() => `${name}\n`);
}

export const PRINTERS: Programs = {
  echo,
  cat,
  printf: ({ args }) => prints(() => formatPrintf(args)),
  pwd: ({ scope }) => prints(() => `${scope.cwd ?? UNKNOWN}\n`),
  dirname: ofPath(dirname),
  basename: ofPath((path, { args }) => (args[0] === path ? basename(path, args[1]) : undefined)),
  realpath: ofPath((path, { scope }) => pathOf(path, scope.cwd)),
  readlink: ofPath((path, { args, scope }) => (args[0] === '-f' ? pathOf(path, scope.cwd) : undefined)),
  ...named('which type', ({ args }) => prints(() => `${UNKNOWN}/${args.at(-1)}\n`)),
  mktemp,
  base64({ args, scope }) {
    const { has, operands } = parseOptions(args);
    const input = readOperand(operands[0] ?? '-', scope);
    const decoded = (text: string): string => (isKnown(text) ? Buffer.from(text, 'base64').toString() : UNKNOWN);
    return has('-d', '-D', '--decode') ? prints(() => decoded(input())) : undefined;
  },
};
