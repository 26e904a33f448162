import { isKnown, UNKNOWN } from './analysis.ts';
import { join } from './join.ts';
import { enforce } from './limits.ts';
import { ARGUMENTS, assign, forgetAll, prints, restored, type Outcome, type Scope } from './scope.ts';
import { withoutClues } from './trace.ts';

const EXACT_ENTRIES = 3;
const EXACT_COMMANDS = 3000;

const keyOf = (words: string[], { cwd }: Scope): string => [cwd, ...words.map((word) => withoutClues(word))].join('\n');

/**
 * Follows a function or a script, which `words` names first. Recursion, and in a long script any repeat with the same
 * arguments, is followed a few times, then once with every variable unknown, which covers all later ones.
 */
export function enter(words: string[], scope: Scope, follow: () => Outcome): Outcome {
  const { entries, stack, commands } = scope.trace;
  const [name = ''] = words;
  const key = keyOf(words, scope);
  // Unknown arguments can differ at each level of a recursion without ever ending it.
  const isRepeat = ([outerName, outerKey]: string[]): boolean =>
    outerKey === key || (outerName === name && !isKnown(key));
  const repeats = commands > EXACT_COMMANDS ? (entries.get(key) ?? 0) : 0;
  const count = Math.max(repeats, stack.filter(isRepeat).length);
  if (commands > EXACT_COMMANDS) entries.set(key, repeats + 1);
  if (count >= EXACT_ENTRIES) forgetAll(scope);
  if (count > EXACT_ENTRIES) return prints(() => UNKNOWN);
  stack.push([name, key]);
  try {
    return follow();
  } finally {
    stack.pop();
  }
}

/** Follows a package script or a recipe. One that reaches itself is a loop, of which all has been seen. */
export function enterTask(name: string, args: string[], scope: Scope, follow: () => void): void {
  const words = [name, ...args];
  const outer = scope.trace.stack.filter(([outerName]) => outerName === name);
  if (outer.length > 1 || outer[0]?.[1] === keyOf(words, scope)) return;
  enter(words, scope, () => {
    follow();
    return prints(() => UNKNOWN);
  });
}

/** Runs a function's body or a sourced file in this shell, where `return` ends it. */
export function inFrame(
  scope: Scope,
  step: string,
  args: string[] | undefined,
  run: (frame: Scope) => Outcome,
): Outcome {
  enforce('nesting', scope.depth + 1);
  const hidden: Scope['hidden'] = new Map(args && [[ARGUMENTS, scope.variables.get(ARGUMENTS)]]);
  const frame: Scope = { ...scope, hidden, returns: [], via: [...scope.via, step], depth: scope.depth + 1 };
  if (args) assign(frame, ARGUMENTS, args);
  const { output } = run(frame);
  join(scope, [frame, ...frame.returns]);
  for (const name of hidden.keys()) scope.variables = restored(scope.variables, hidden, name);
  return prints(output);
}
