// The plain forms of PowerShell: statements, quoting, blocks and redirects. No parser for it is published on npm.
import { UNKNOWN } from './analysis.ts';
import { asPosixCommand, slashed } from './cmdlets.ts';
import { pathOf, targetsOf } from './files.ts';
import { subshell, type Scope } from './scope.ts';

const TOKEN = new RegExp(
  [
    String.raw`(?<comment><#[^]*?(?:#>|$)|(?<=^|[\s;])#.*)`,
    String.raw`(?<here>@(?<hereQuote>['"])\r?\n[^]*?(?:\n\k<hereQuote>@|$))`,
    String.raw`(?<single>'[^']*(?:''[^']*)*'?)`,
    String.raw`(?<double>"[^"\x60]*(?:\x60[^][^"\x60]*)*"?)`,
    String.raw`(?<space>\x60\r?\n|[ \t\r]+|[\d*]?>&\d)`,
    String.raw`(?<redirect>[\d*]?>>?)`,
    String.raw`(?<end>\|\||[$@]?[({]|[;\n|&)}])`,
    String.raw`(?<bare>\x60[^]|[^\s'"\x60;|&(){}>$@]+|[^])`,
  ].join('|'),
  'g',
);

interface Statement {
  words: string[];
  /** It starts with a string that is a value, not a command. */
  isValue: boolean;
  isPiped: boolean;
  redirect?: { at: number; isAppend: boolean };
}

function interpolate(text: string, scope: Scope): string {
  for (const [, inner = ''] of text.matchAll(/(?<!`)\$\(([^()]*)\)/g)) runPowerShell(inner, subshell(scope));
  return text.replace(/`([^])|\$[\w:]+/g, (name, escaped?: string) =>
    escaped === 'n' ? '\n' : (escaped ?? slashed(name)),
  );
}

function splitStatements(source: string, scope: Scope): Statement[] {
  let current: Statement = { words: [], isValue: false, isPiped: false };
  const statements = [current];
  let [isInWord, isCall] = [false, false];
  for (const { 0: text, groups: kind = {} } of source.matchAll(TOKEN)) {
    if (kind.end) statements.push((current = { words: [], isValue: false, isPiped: text === '|' }));
    if (kind.end) isCall = text === '&';
    if (kind.redirect && !/^[2-6]/.test(text))
      current.redirect = { at: current.words.length, isAppend: text.endsWith('>>') };
    let piece = kind.bare?.replace(/^`/, '');
    if (kind.single) piece = text.slice(1, -1).replaceAll("''", "'");
    if (kind.double) piece = interpolate(text.slice(1, -1), scope);
    if (kind.here) piece = text.slice(2, -3).trimStart();
    if (piece !== undefined) {
      if (current.words.length === 0) current.isValue = !kind.bare && !isCall;
      current.words.push((isInWord ? current.words.pop() : '') + piece);
      // What follows `$name =` is a statement of its own.
      const assigned = current.words.length <= 2 && /^\$[\w:]+ ?\+?=(.*)$/s.exec(current.words.join(' '));
      if (assigned) current.words = assigned[1] ? [assigned[1]] : [];
    }
    isInWord = piece !== undefined && current.words.length > 0;
  }
  return statements.filter(({ words }) => words.length > 0);
}

/** A cmdlet's two main parameters, given by name or by position. */
function parameters(args: string[], first: RegExp, second: RegExp): (string | undefined)[] {
  const isValueOf = (index: number, name: RegExp): boolean => name.test(args[index - 1] ?? '');
  const takesValue = /^-(encoding|itemtype|workingdirectory|windowstyle)$/i;
  const positional = args.filter(
    (arg, index) => !/^-\w/.test(arg) && ![first, second, takesValue].some((name) => isValueOf(index, name)),
  );
  return [first, second].map((name) => args.find((_, index) => isValueOf(index, name)) ?? positional.shift());
}

const PATH = /^-(literal|file)?path$/i;

/** Follows one statement, and gives the text that it outputs. */
function runStatement([name = '', ...args]: string[], input: string, scope: Scope): string {
  const cmdlet = name.toLowerCase();
  const posix = asPosixCommand(cmdlet, args);
  const [path = '', value] = parameters(args, PATH, /^-(value|inputobject|destination|argumentlist)$/i);
  if (/^(echo|write-output|write-host)$/.test(cmdlet)) return args.join('\n');
  if (/^(iex|invoke-expression)$/.test(cmdlet)) runPowerShell(args.at(-1) ?? input, subshell(scope, name));
  else if (/^(cd|sl|set-location|push-location|pushd)$/.test(cmdlet)) scope.cwd = pathOf(slashed(path), scope.cwd);
  else if (/^(start|start-process)$/.test(cmdlet)) {
    const words = args.filter((arg) => !/^-[A-Z]\w{3,}$/.test(arg)).flatMap((arg) => arg.split(/[,\s]+/));
    scope.evaluator.invokeProgram(words.filter(Boolean), subshell(scope, name));
  } else if (/^(set-content|add-content|out-file|tee-object)$/.test(cmdlet)) {
    const isAppend = cmdlet === 'add-content' || args.some((arg) => /^-append$/i.test(arg));
    const text = value?.startsWith('$') ? UNKNOWN : (value ?? input);
    for (const target of targetsOf(slashed(path), scope)) scope.trace.addTextWrite(target, `${text}\n`, isAppend);
  } else if (/^(copy|move)(-item)?$/.test(cmdlet)) {
    const program = cmdlet.startsWith('c') ? 'cp' : 'mv';
    scope.evaluator.invokeProgram([program, slashed(path), slashed(value ?? '')], subshell(scope, name));
  } else {
    const words = [slashed(name), ...args.map((arg) => (arg.startsWith('$') ? UNKNOWN : arg.replace(/^\.\\/, './')))];
    // A rule may name the cmdlet itself. `rm` and `cat` would be read with the wrong options.
    if (!posix || !/^(rm|cat)$/.test(name)) scope.evaluator.invokeProgram(words, { ...scope });
    if (posix) scope.evaluator.invokeProgram(posix, subshell(scope, name));
  }
  return UNKNOWN;
}

export function runPowerShell(source: string, scope: Scope): void {
  let output = UNKNOWN;
  for (const { words, isValue, isPiped, redirect } of splitStatements(source, scope)) {
    const command = words.slice(0, redirect?.at);
    output = isValue ? command.join(' ') : runStatement(command, isPiped ? output : UNKNOWN, scope);
    if (!redirect) continue;
    for (const path of targetsOf(slashed(words[redirect.at] ?? ''), scope)) {
      scope.trace.addTextWrite(path, `${output}\n`, redirect.isAppend);
    }
  }
}
