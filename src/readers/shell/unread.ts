// Text that a limit or a syntax error kept from being followed is skimmed, so that each gate can judge what is in it.
import { forEachChild, type SyntaxNode } from 'unbash';
import { UNKNOWN } from './analysis.ts';
import { pathOf } from './files.ts';
import { LimitError } from './limits.ts';
import { ARGUMENTS, newScope, silent, type Outcome, type Scope } from './scope.ts';

const MAX_SKIMMED_TEXTS = 300;
const TOKEN = /#.*|[\n;&|()`]|>[>|]?|(?:"[^"\n]*"|'[^'\n]*'|[^\s;&|()`<>])+/g;
const BEFORE_COMMAND = /^(if|then|elif|else|do|while|until|time|!|\{|\w+=.*)$/s;

const plainWord = (token: string): string => token.replace(/["'\\]/g, '').replace(/\$(\{[^}]*\}?|\w+|.?)/g, UNKNOWN);

function skimCommand(tokens: string[], text: string, scope: Scope): void {
  const words: string[] = [];
  for (const [index, token] of tokens.entries()) {
    const isTarget = tokens[index - 1]?.startsWith('>');
    const path = isTarget ? pathOf(plainWord(token), scope.cwd) : undefined;
    if (path && !path.startsWith('/dev/')) scope.trace.addWrite(path, { kind: 'unknown', fragment: text });
    const isWord = !isTarget && !/^[>#]/.test(token) && (words.length > 0 || !BEFORE_COMMAND.test(token));
    if (isWord) words.push(plainWord(token));
  }
  scope.evaluator.runBuiltinOrProgram(words, scope);
}

/** Takes each stretch between two operators for a command, once, with no regard to conditions or variables. */
export function skim(text: string, outer: Scope): void {
  const { skimmed } = outer.trace;
  if (skimmed.has(text) || skimmed.size >= MAX_SKIMMED_TEXTS) return;
  skimmed.add(text);
  const scope = { ...newScope(outer, outer.cwd), via: outer.via, isSkimming: true };
  let tokens: string[] = [];
  for (const token of [...(text.match(TOKEN) ?? []), '\n']) {
    if (!/^[\n;&|()`]$/.test(token)) {
      tokens.push(token);
      continue;
    }
    try {
      if (tokens.length > 0) skimCommand(tokens, text, scope);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    tokens = [];
  }
}

/** What the text seems to run is a suspicion. What it seems to write counts as written, with unknown text. */
export function noteUnread(text: string, why: string, scope: Scope, hidesWrites = false): void {
  const { trace } = scope;
  if (trace.skimmed.has(text)) return;
  const runs = trace.runsOf(() => skim(text, scope));
  trace.analysis.blindSpots.push({ text: trace.withClues(text), why, runs, hidesWrites });
}

function textOf(node: SyntaxNode): string {
  if ('text' in node) return node.text;
  const parts: string[] = node.type === 'Redirect' ? [node.operator] : [];
  forEachChild(node, (child) => void parts.push(textOf(child)));
  return parts.join(node.type === 'Command' || node.type === 'Redirect' ? ' ' : '\n');
}

/** A stack or a string that outgrows the runtime is a limit too. */
export function asLimitError(error: unknown): LimitError {
  if (error instanceof LimitError) return error;
  if (error instanceof RangeError) return new LimitError('commands', 'it is nested too deeply');
  throw error;
}

/** Gives up on one command that ran into a limit, so that those beside it are still followed. */
export function giveUpOn(node: SyntaxNode, thrown: unknown, scope: Scope): Outcome {
  const error = asLimitError(thrown);
  const texts = [...error.unread];
  if (error.limit === 'commands') {
    // Whatever used them up would do so again, so all of the typed command is given up.
    if (scope.depth > 0 || scope.isInLoop || scope.via.length > 0) throw error;
    scope.trace.allowMoreCommands();
    for (const definition of [...scope.functions.values()].flat()) if (definition) texts.push(textOf(definition));
  }
  const hidesWrites = node.type !== 'For' && (error.limit === 'files' || error.limit === 'folders');
  noteUnread([textOf(node), ...texts].join('\n'), error.why, scope, hidesWrites);
  scope.variables = new Map([[ARGUMENTS, [UNKNOWN]]]);
  return { ...silent(), output: () => UNKNOWN };
}
