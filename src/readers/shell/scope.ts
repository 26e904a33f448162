import type { Function as FunctionNode, ParsedScript, SyntaxNode } from 'unbash';
import { UNKNOWN, type Run } from './analysis.ts';
import { enforce } from './limits.ts';
import type { Text, Trace } from './trace.ts';

/** The positional parameters are kept as the variable of this name. */
export const ARGUMENTS = '@';

/** The state of one shell at one point. Its maps are never changed in place, so a shallow copy is a fork. */
export interface Scope {
  trace: Trace;
  evaluator: Evaluator;
  cwd: string | undefined;
  /** Every value is a list, as in Bash. A name that is missing may hold anything. */
  variables: ReadonlyMap<string, readonly string[]>;
  /** What child processes inherit from the line. */
  env: ReadonlyMap<string, string>;
  /** Each definition that a name may have here. `undefined` among them means that it may have none. */
  functions: ReadonlyMap<string, readonly (FunctionNode | undefined)[]>;
  aliases: ReadonlyMap<string, string>;
  stdin: Text | undefined;
  streams?: Run['streams'];
  via: string[];
  startedBy?: Run;
  at?: number;
  depth: number;
  /** Shell text is skimmed here, not followed. */
  isSkimming?: boolean;
  /** After `exit`, `return`, `break` or `continue`, nothing more runs on this path. */
  isHalted: boolean;
  /** The paths that left the enclosing loop, and the enclosing function, early. */
  loopExits: Scope[];
  returns: Scope[];
  isInLoop: boolean;
  /** The handlers that `trap` has set in this shell. */
  traps: string[];
  /** What the enclosing function's `local` variables hid. */
  hidden: Map<string, readonly string[] | undefined>;
}

/** Commands, words and programs all hold further commands. They get back to the interpreter through this. */
export interface Evaluator {
  runNode(node: SyntaxNode, scope: Scope): Outcome;
  runScript(script: ParsedScript, scope: Scope): Outcome;
  runSource(source: string, scope: Scope): Outcome;
  runShell(source: string, scope: Scope): Outcome;
  invokeProgram(words: string[], scope: Scope): Outcome;
  runBuiltinOrProgram(words: string[], scope: Scope): Outcome;
}

/** What a command did. */
export interface Outcome {
  /** Whether it succeeds, where that is certain. */
  status: boolean | undefined;
  output: Text;
}

export const silent = (status?: boolean): Outcome => ({ status, output: () => '' });
export const prints = (output: Text): Outcome => ({ status: undefined, output });

/** Outputs one after another. Unless `isCertain`, some may not happen, and they are only clues. */
export function combined(scope: Scope, outputs: Text[], isCertain: boolean): Text {
  return () => {
    const texts = outputs.map((output) => output()).filter(Boolean);
    return isCertain || texts.length === 0 ? texts.join('') : scope.trace.unknown(...texts);
  };
}

export function newScope(
  { trace, evaluator }: Pick<Scope, 'trace' | 'evaluator'>,
  cwd: string | undefined,
  env: Scope['env'] = new Map(),
): Scope {
  const variables = new Map([...env].map(([name, value]) => [name, [value]]));
  const frames = {
    loopExits: [],
    returns: [],
    traps: [],
    hidden: new Map(),
    isInLoop: false,
    isHalted: false,
    depth: 0,
    via: [],
  };
  return {
    trace,
    evaluator,
    cwd,
    env,
    variables,
    functions: new Map(),
    aliases: new Map(),
    stdin: undefined,
    ...frames,
  };
}

/** A subshell: nothing that it changes comes back. */
export function subshell(scope: Scope, step?: string): Scope {
  enforce('nesting', scope.depth + 1);
  const via = step === undefined ? scope.via : [...scope.via, step];
  return { ...scope, via, depth: scope.depth + 1, loopExits: [], returns: [], hidden: new Map(), isInLoop: false };
}

/** The subshell of `$(…)`, whose output becomes a word. */
export function substitution(scope: Scope): Scope {
  return { ...subshell(scope), streams: { ...scope.streams, output: { kind: 'substitution' } } };
}

/** A new shell process, which sees only what was exported. `args` starts with `$0`. */
export function childShell(scope: Scope, step: string, args: string[]): Scope {
  const child = {
    ...subshell(scope, step),
    traps: [],
    // A function comes along only if it was exported.
    functions: new Map([...scope.functions].map(([name, nodes]) => [name, [...new Set([...nodes, undefined])]])),
    variables: newScope(scope, scope.cwd, scope.env).variables,
  };
  assign(child, '0', args.slice(0, 1));
  assign(child, ARGUMENTS, args.slice(1));
  return child;
}

export function assign(scope: Scope, name: string, values: readonly string[]): void {
  enforce('variables', scope.variables.size);
  enforce('words', values.length);
  if (areEqual(scope.variables.get(name), values)) return;
  scope.variables = new Map(scope.variables).set(name, values);
  if (scope.env.has(name)) exportVariable(scope, name);
}

export function exportVariable(scope: Scope, name: string): void {
  scope.env = new Map(scope.env).set(name, scope.variables.get(name)?.[0] ?? UNKNOWN);
}

const isVague = (values: readonly string[] | undefined): boolean => values?.length === 1 && values[0]?.[0] === UNKNOWN;

/** For when something may have changed these variables unseen. Their old values remain as clues. */
export function forget(scope: Scope, names: Iterable<string>): void {
  let variables: Map<string, readonly string[]> | undefined;
  for (const name of names) {
    const values = scope.variables.get(name);
    if (values && !isVague(values))
      (variables ??= new Map(scope.variables)).set(name, [scope.trace.unknown(...values)]);
  }
  if (variables) Object.assign(scope, { variables, env: envFrom(scope.env.keys(), variables) });
}

export function forgetAll(scope: Scope): void {
  forget(
    scope,
    [...scope.variables.keys()].filter((name) => /^[A-Za-z_]/.test(name)),
  );
}

export function envFrom(names: Iterable<string>, variables: Scope['variables']): Scope['env'] {
  return new Map([...names].map((name) => [name, variables.get(name)?.[0] ?? UNKNOWN]));
}

export function areEqual(a: readonly string[] | undefined, b: readonly string[] | undefined): boolean {
  return a === b || (a?.length === b?.length && (a ?? []).every((value, index) => value === b?.[index]));
}

/** `now`, with one name as it was earlier. */
export function restored<T>(
  now: ReadonlyMap<string, T>,
  earlier: ReadonlyMap<string, T | undefined>,
  name: string,
): Map<string, T> {
  const map = new Map(now);
  const value = earlier.get(name);
  if (value === undefined) map.delete(name);
  else map.set(name, value);
  return map;
}
