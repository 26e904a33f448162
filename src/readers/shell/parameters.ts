import type { ParameterExpansionPart, ParameterRemoveOperation, SyntaxNode, Word, WordPart } from 'unbash';
import { homeFolder } from '../../project/state/folders.ts';
import { isKnown, UNKNOWN } from './analysis.ts';
import { hasWildcard, topFolder } from './files.ts';
import { ARGUMENTS, assign, type Scope } from './scope.ts';
import { patternOf } from './patterns.ts';
import { SOME } from './trace.ts';

/** `${…}` holds words of its own, which the caller knows how to expand. */
export interface Expander {
  expandText(word: Word | { parts: readonly WordPart[] }, scope: Scope): string;
  valuesOf(part: WordPart, scope: Scope): readonly string[];
  runSubstitutions(node: SyntaxNode, scope: Scope): void;
}

/** The agent's shell and the hook get these from the same parent. Any other may differ between them. */
const INHERITED = ['HOOKCTL_STATE_DIR', 'XDG_STATE_HOME', 'XDG_CONFIG_HOME', 'TMPDIR'];
const MAX_TRIMMED_LENGTH = 256;

/** An unknown word or a glob may stand for any number of words. */
const isOneWord = (word: string): boolean => isKnown(word) && !hasWildcard(word);

function item(list: readonly string[], index: number): string {
  return list.at(index) ?? list.find((value) => !isOneWord(value)) ?? '';
}

function listOf(name: string, scope: Scope): readonly string[] {
  const own = scope.variables.get(name === '*' ? ARGUMENTS : name);
  if (name === 'PWD') return [scope.cwd ?? UNKNOWN];
  if (own) return scope.trace.unsteadyVariables.has(name) ? [scope.trace.unknown(...own)] : own;
  if (name === '_') return [scope.trace.analysis.runs.at(-1)?.args.at(-1) ?? UNKNOWN];
  if (name === 'SHELL' || name === 'BASH') return [`${UNKNOWN}/bash`];
  if (name === 'CLAUDE_PROJECT_DIR') return [process.env[name] || topFolder(scope.trace)];
  if (name === 'HOME') return [homeFolder()];
  if (name === 'BASH_SOURCE') return listOf('0', scope);
  return [INHERITED.includes(name) ? (process.env[name] ?? (name === 'TMPDIR' ? UNKNOWN : '')) : UNKNOWN];
}

/** The words that `$name` stands for: several only for `$@`. */
export function lookUp(name: string, scope: Scope): readonly string[] {
  const args = listOf(ARGUMENTS, scope);
  if (name === '@') return args;
  if (name === '*') return [args.join(' ')];
  if (name === '#') return [args.every(isOneWord) ? String(args.length) : args.some(isOneWord) ? SOME : UNKNOWN];
  return [/^[1-9]\d*$/.test(name) ? item(args, Number(name) - 1) : item(listOf(name, scope), 0)];
}

function indexed({ parameter, index }: ParameterExpansionPart, scope: Scope, expander: Expander): readonly string[] {
  if (!index) return lookUp(parameter, scope);
  const list = listOf(parameter, scope);
  const position = expander.expandText(index, scope);
  if (index.text === '@') return list;
  if (index.text === '*') return [list.join(' ')];
  return [/^-?\d+$/.test(position) ? item(list, Number(position)) : scope.trace.unknown(...list)];
}

function trimmed(
  value: string,
  { operator, operand }: ParameterRemoveOperation,
  scope: Scope,
  expander: Expander,
): string {
  const pattern = patternOf(operand, (part) => expander.valuesOf(part, scope));
  if (!pattern || !isKnown(value) || value.length > MAX_TRIMMED_LENGTH) return scope.trace.unknown(value);
  const isPrefix = operator.startsWith('#');
  for (let step = 0; step <= value.length; step++) {
    const length = operator.length === 1 ? step : value.length - step;
    const cut = isPrefix ? length : value.length - length;
    const [head, tail] = [value.slice(0, cut), value.slice(cut)];
    if (pattern.test(isPrefix ? head : tail)) return isPrefix ? tail : head;
  }
  return value;
}

/** The words that `${…}` stands for. */
export function expandParameter(part: ParameterExpansionPart, scope: Scope, expander: Expander): readonly string[] {
  const { operation, parameter, prefix } = part;
  const values = indexed(part, scope, expander);
  const value = values.join(' ');
  if (prefix === '!' && !operation && /^\w+$/.test(value)) return lookUp(value, scope);
  if (!prefix && !operation) return values;
  if (!prefix && operation?.type === 'Remove') return values.map((each) => trimmed(each, operation, scope, expander));
  if (prefix || operation?.type !== 'Default') {
    if (operation) expander.runSubstitutions(operation, scope);
    return [scope.trace.unknown(value)];
  }

  const { operator, operand } = operation;
  if (operator.endsWith('?')) return values;
  // An empty variable is not told from an unset one, which only the forms without a colon need.
  const isUncertain = value.startsWith(UNKNOWN) || value.includes('**') || (value === '' && !operator.startsWith(':'));
  if (!isUncertain && (value === '') === operator.endsWith('+')) return values;
  const other = expander.expandText(operand, scope);
  const result = isUncertain ? scope.trace.unknown(value, other) : other;
  if (operator.endsWith('=')) assign(scope, parameter, [result]);
  return [result];
}
