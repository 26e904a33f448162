// Where paths through a script meet again, whatever differs between them becomes unknown.
import type { Function as FunctionNode } from 'unbash';
import { isKnown } from './analysis.ts';
import { folderExists } from './files.ts';
import { areEqual, envFrom, type Scope } from './scope.ts';
import type { Trace } from './trace.ts';

/** Whether another round of a loop could show anything new. */
export function hasSameVariables(a: Scope, b: Scope): boolean {
  const isSettled = (values: readonly string[] | undefined): boolean =>
    !values || (values.length > 0 && !values.some(isKnown));
  return [...b.variables].every(([name, values]) => {
    const earlier = a.variables.get(name);
    return areEqual(earlier, values) || (isSettled(earlier) && isSettled(values));
  });
}

function mergedFunctions(a: Scope['functions'], b: Scope['functions']): Scope['functions'] {
  if (a === b) return a;
  const of = (functions: Scope['functions'], name: string): readonly (FunctionNode | undefined)[] =>
    functions.get(name) ?? [undefined];
  return new Map([...a.keys(), ...b.keys()].map((name) => [name, [...new Set([...of(a, name), ...of(b, name)])]]));
}

function mergedVariables(a: Scope['variables'], b: Scope['variables'], trace: Trace): Scope['variables'] {
  if (a === b) return a;
  let merged: Map<string, readonly string[]> | undefined;
  const merge = (name: string, ours: readonly string[] = [], theirs: readonly string[] = []): void =>
    void (merged ??= new Map(a)).set(name, [trace.unknown(...ours, ...theirs)]);
  let shared = 0;
  b.forEach((theirs, name) => {
    const ours = a.get(name);
    if (ours) shared++;
    if (!areEqual(ours, theirs)) merge(name, ours, theirs);
  });
  if (shared < a.size) a.forEach((ours, name) => b.has(name) || merge(name, ours));
  return merged ?? a;
}

const isThere = (folder: string, trace: Trace): boolean =>
  trace.filledFolders.has(folder) || folderExists(folder, trace);

/** Makes `scope` the state after any one of `paths`. Where their folders differ, the first that exists is taken. */
export function join(scope: Scope, paths: Scope[]): void {
  const [first, ...others] = paths.filter((path) => !path.isHalted);
  if (!first) {
    // A trap may still call the functions that these paths defined.
    Object.assign(scope, { isHalted: true, functions: paths[0]?.functions ?? scope.functions });
    return;
  }
  let { variables, env, functions, cwd } = first;
  for (const other of others) {
    if (cwd !== undefined && other.cwd !== cwd && !isThere(cwd, scope.trace)) cwd = other.cwd;
    functions = mergedFunctions(functions, other.functions);
    variables = mergedVariables(variables, other.variables, scope.trace);
    if (other.env !== env) env = envFrom([...env.keys(), ...other.env.keys()], variables);
  }
  Object.assign(scope, { cwd, aliases: first.aliases, variables, env, functions, isHalted: false });
}
