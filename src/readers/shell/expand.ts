import { forEachChild, type Assignment, type ParsedScript, type SyntaxNode, type Word, type WordPart } from 'unbash';
import { escapeRegExp } from '../../base/format.ts';
import { isKnown, UNKNOWN } from './analysis.ts';
import { enforce } from './limits.ts';
import { expandParameter, lookUp } from './parameters.ts';
import { assign, forget, subshell, substitution, type Scope } from './scope.ts';

const MAX_BRACE_WORDS = 256;
const MAX_BRACED_PARTS = 64;

/** Runs the commands inside a node whose own value is not worked out, such as arithmetic. */
export function runSubstitutions(node: SyntaxNode, scope: Scope): void {
  if (node.type === 'Script') scope.evaluator.runScript(node, substitution(scope));
  else forEachChild(node, (child) => runSubstitutions(child, scope));
}

export function forgetArithmeticTargets(expression: string, scope: Scope): void {
  if (/[^=!<>]=(?!=)|\+\+|--|<<=|>>=/.test(expression)) forget(scope, expression.match(/[A-Za-z_]\w*/g) ?? []);
}

function withoutFinalNewlines(text: string): string {
  let end = text.length;
  while (text[end - 1] === '\n') end--;
  return text.slice(0, end);
}

/** In `./bump; [ "$(cat VERSION)" = 1 ]`, what the file holds now says nothing certain. */
function outputOf(script: ParsedScript, scope: Scope): string {
  const { trace } = scope;
  const { output } = scope.evaluator.runScript(script, substitution(scope));
  const readsBefore = trace.doubtfulReads;
  const text = withoutFinalNewlines(output());
  return trace.doubtfulReads === readsBefore ? text : trace.unknown(text);
}

function joinParts(parts: readonly WordPart[], scope: Scope): string {
  const texts = parts.map((part) => valuesOf(part, scope).join(' '));
  enforce(
    'wordLength',
    texts.reduce((length, text) => length + text.length, 0),
  );
  return texts.join('');
}

/** Appends words to a list so that the first continues the list's last, as `a"$@"` does. */
function extend(words: string[], values: readonly string[]): void {
  for (const [index, value] of values.entries()) words.push(index === 0 ? (words.pop() ?? '') + value : value);
  enforce('wordLength', words.at(-1)?.length ?? 0);
  enforce('words', words.length);
}

export function valuesOf(part: WordPart, scope: Scope): readonly string[] {
  switch (part.type) {
    case 'Literal':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return [part.value];
    case 'DoubleQuoted':
    case 'LocaleString': {
      const words = part.parts.length === 0 ? [''] : [];
      for (const child of part.parts) extend(words, valuesOf(child, scope));
      return words;
    }
    case 'SimpleExpansion':
      return lookUp(part.text.slice(1), scope);
    case 'ParameterExpansion':
      return expandParameter(part, scope, { expandText, valuesOf, runSubstitutions });
    case 'CommandExpansion':
      return [part.script ? outputOf(part.script, scope) : UNKNOWN];
    case 'ProcessSubstitution': {
      const path = `/dev/fd/${100 + part.pos}`;
      const inner = part.operator === '<' ? subshell(scope) : { ...subshell(scope), stdin: () => UNKNOWN };
      if (part.script) scope.trace.setFile(path, scope.evaluator.runScript(part.script, inner).output);
      return [path];
    }
    case 'Glob':
      runSubstitutions(part, scope);
      return [part.text];
    default:
      runSubstitutions(part, scope);
      if (part.type === 'ArithmeticExpansion') forgetArithmeticTargets(part.text, scope);
      return [scope.trace.unknown(part.type === 'BraceExpansion' ? part.text : '')];
  }
}

function withHome(word: Word, value: string, scope: Scope): string {
  return /^~(\/|$)/.test(word.text) ? lookUp('HOME', scope).join('') + value.slice(1) : value;
}

/** A word as one string, as in an assignment or a here-document. */
export function expandText(word: Word | { parts: readonly WordPart[] }, scope: Scope): string {
  if (!('type' in word)) return joinParts(word.parts, scope);
  return withHome(word, word.parts ? joinParts(word.parts, scope) : word.value, scope);
}

/** `a{b,c}` as the parts of `ab` and of `ac`. Other brace forms stay, and become unknown. */
function expandBraces(parts: readonly WordPart[]): (readonly WordPart[])[] {
  let words = [parts];
  if (parts.length > MAX_BRACED_PARTS) return words;
  for (const [index, part] of parts.entries()) {
    if (part.type !== 'BraceExpansion' || !/^\{[^{}$`'"\\]*\}$/.test(part.text)) continue;
    const choices = part.text.slice(1, -1).split(',');
    if (choices.length === 1 || words.length * choices.length > MAX_BRACE_WORDS) continue;
    words = words.flatMap((word) => choices.map((value) => word.with(index, { ...part, type: 'Literal', value })));
  }
  return words;
}

function splitFields(value: string, scope: Scope): string[] {
  const separators = scope.variables.get('IFS')?.[0] ?? UNKNOWN;
  if (!isKnown(separators)) return value.split(/[ \t\n]+/);
  return separators === '' ? [value] : value.split(new RegExp([...separators].map(escapeRegExp).join('|')));
}

function fieldsOf(parts: readonly WordPart[], scope: Scope): string[] {
  const fields: string[] = [];
  // An empty field survives only where it was quoted.
  const quoted = new Set<number>();
  for (const part of parts) {
    const values = valuesOf(part, scope);
    const isQuoted = /Quoted|Locale/.test(part.type);
    const isSplit = part.type.endsWith('Expansion');
    extend(fields, isSplit ? values.flatMap((value) => splitFields(value, scope)) : values);
    if (isQuoted) for (let back = 1; back <= values.length; back++) quoted.add(fields.length - back);
  }
  return fields.filter((field, index) => field !== '' || quoted.has(index));
}

/** The arguments that a word becomes. Globs stay as they are: only the targets of writes are matched to files. */
export function expandWord(word: Word, scope: Scope): string[] {
  const fields = word.parts ? expandBraces(word.parts).flatMap((parts) => fieldsOf(parts, scope)) : [word.value];
  return fields.map((field) => (field.startsWith('~') ? withHome(word, field, scope) : field));
}

export function runAssignment({ name, value, append, index }: Assignment, scope: Scope): void {
  const earlier = scope.variables.get(name) ?? [UNKNOWN];
  if (value.type === 'ArrayValue') {
    const values = value.elements.flatMap((element) => expandWord(element, scope));
    const hasKeys = value.elements.some((element) => element.text.startsWith('['));
    assign(scope, name, hasKeys ? [scope.trace.unknown(...values)] : [...(append ? earlier : []), ...values]);
  } else if (index) {
    runSubstitutions(index, scope);
    assign(scope, name, [scope.trace.unknown(...earlier, expandText(value, scope))]);
  } else {
    assign(scope, name, [(append ? (earlier[0] ?? '') : '') + expandText(value, scope), ...earlier.slice(1)]);
  }
}
