import type { SyntaxNode, Word, WordPart } from 'unbash';
import type { CodeFault } from '../code-faults.ts';
import { assignmentsIn, commandsIn, nodesIn, programOf, variablesIn, wordsOf } from '../../../readers/shell/tree.ts';

const PROJECT_VARIABLES = ['CLAUDE_PROJECT_DIR', 'CLAUDE_PLUGIN_ROOT'];
const NUMBERS = /^([?#$!-]|RANDOM|SECONDS|LINENO|E?UID|PPID|BASHPID|PIPESTATUS|OPTIND)$/;
const PRINTS_ONE_WORD = ['wc', 'expr', 'id', 'nproc', 'seq', 'uname'];
const TAKES_NUMBERS = ['exit', 'return', 'shift', 'sleep', 'kill', 'wait'];

function printsOneWord(substitution: SyntaxNode): boolean {
  return commandsIn(substitution).some(({ node }) => {
    const [name, ...args] = wordsOf(node);
    const program = programOf(name);
    if (program === 'date') return args.some((word) => /^\+\S+$/.test(word.value));
    return PRINTS_ONE_WORD.includes(program) || (program === 'grep' && args.some((word) => /^-\w*c/.test(word.value)));
  });
}

/** Whether the script itself fixes a variable's value, so that any splitting is meant. */
function isSettled(name: string, values: Map<string, SyntaxNode[]>, visiting: string[] = []): boolean {
  if (NUMBERS.test(name) || visiting.includes(name)) return true;
  const isSettledPart = (part: WordPart): boolean => {
    if (part.type === 'DoubleQuoted') return part.parts.every(isSettledPart);
    if (part.type === 'CommandExpansion') return printsOneWord(part);
    if (part.type === 'ArithmeticExpansion' || (part.type === 'ParameterExpansion' && part.prefix === '#')) return true;
    return part.type !== 'Glob' && variablesIn(part).every((other) => isSettled(other, values, [...visiting, name]));
  };
  const isSettledValue = (value: SyntaxNode): boolean =>
    value.type === 'Word' ? (value.parts ?? []).every(isSettledPart) : value.type === 'ArrayValue';
  return values.get(name)?.every(isSettledValue) ?? false;
}

/** The words that the shell splits and expands as globs. */
function splitWords(script: SyntaxNode): Word[] {
  const words = commandsIn(script).flatMap(({ node }) =>
    TAKES_NUMBERS.includes(node.name?.value ?? '') ? [] : wordsOf(node),
  );
  return [...words, ...nodesIn(script, 'Redirect').flatMap(({ node }) => node.target ?? [])];
}

function looseVariable(part: WordPart): string | undefined {
  if (part.type === 'SimpleExpansion') return part.text.slice(1);
  if (part.type !== 'ParameterExpansion' || part.prefix === '#') return undefined;
  return part.operation?.operator.endsWith('+') ? undefined : part.parameter;
}

/** Each unquoted use of the project's path. */
export function looseProjectPaths(script: SyntaxNode): WordPart[] {
  const parts = splitWords(script).flatMap((word) => word.parts ?? []);
  return parts.filter((part) => PROJECT_VARIABLES.includes(looseVariable(part) ?? ''));
}

function unquoted(part: WordPart, root: string): CodeFault {
  const fix = `Write "${part.text}", in double quotes.`;
  if (!PROJECT_VARIABLES.includes(looseVariable(part) ?? '')) {
    const message = `${part.text} is not quoted, so a space or a * in it becomes other words.`;
    return { offset: part.pos, severity: 'warning', code: 'unquoted-variable', message, fix };
  }
  const breaksHere = /\s/.test(root);
  const where = breaksHere ? 'here, where the path has a space' : 'in any checkout whose path has a space';
  const message = `${part.text} is not quoted, so the hook breaks ${where}.`;
  return { offset: part.pos, severity: breaksHere ? 'error' : 'warning', code: 'unquoted-project-path', message, fix };
}

/** The first unquoted use of each variable that may hold anything, and of each value taken from the payload. */
export function lintQuoting(script: SyntaxNode, source: string, root: string): CodeFault[] {
  const values = assignmentsIn(script);
  const isExcused = (part: WordPart): boolean =>
    /shellcheck disable=\S*SC20[48]6.*\n.*$/.test(source.slice(Math.max(0, part.pos - 400), part.pos));
  const faults = new Map<string, CodeFault>();
  for (const part of splitWords(script).flatMap((word) => word.parts ?? [])) {
    const variable = looseVariable(part);
    const runsJq =
      part.type === 'CommandExpansion' && commandsIn(part).some(({ node }) => programOf(node.name) === 'jq');
    const isRisky = variable ? !isSettled(variable, values) : runsJq && !printsOneWord(part);
    const key = variable ?? part.text;
    if (isRisky && !faults.has(key) && !isExcused(part)) faults.set(key, unquoted(part, root));
  }
  return [...faults.values()];
}
