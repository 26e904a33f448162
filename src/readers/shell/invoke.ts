// From a command's words to what it does: a function, a builtin, a program that is understood, or a local script.
import type { Function as FunctionNode } from 'unbash';
import { shellQuote } from '../../base/format.ts';
import { isKnown, UNKNOWN } from './analysis.ts';
import { runNode, runSource } from './interpret.ts';
import { join } from './join.ts';
import { BUILTINS } from './programs/builtins.ts';
import { GIT } from './programs/git.ts';
import { interpreterNamed } from './programs/interpreters.ts';
import { PACKAGE_RUNNERS } from './programs/packages.ts';
import { PRINTERS } from './programs/printers.ts';
import type { Call, Program, Programs } from './programs/program.ts';
import { SEARCHES } from './programs/searches.ts';
import { runExecutable, runFromPath, SHELLS } from './programs/shells.ts';
import { TASK_RUNNERS } from './programs/task-runners.ts';
import { noteUnknownWrapper } from './programs/guesses.ts';
import { wrapperNamed } from './programs/wrappers.ts';
import { WRITERS } from './programs/writers.ts';
import { enforce } from './limits.ts';
import { ARGUMENTS, assign, combined, forgetAll, prints, restored, type Outcome, type Scope } from './scope.ts';
import { withoutClues } from './trace.ts';

const EXACT_ENTRIES = 3;
const EXACT_COMMANDS = 3000;

function lookUp(name: string, ...tables: Programs[]): Program | undefined {
  return tables.find((table) => Object.hasOwn(table, name))?.[name];
}

function programName(word: string): string {
  const name = word.slice(Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\')) + 1);
  // The file systems of Windows and macOS find `git` for `Git`.
  return name.replace(/\.(exe|cmd)$/i, '').replace(/^(git|gh|glab)$/i, (match) => match.toLowerCase());
}

function record(words: string[], scope: Scope): Call {
  const [path = '', ...args] = words;
  const call = { program: programName(path), path, args, scope };
  const { cwd, via, env: variables } = scope;
  const shownArgs = args.map((arg) => withoutClues(arg));
  scope.trace.countCommand();
  scope.trace.analysis.runs.push({ program: withoutClues(call.program), args: shownArgs, cwd, via, variables });
  return call;
}

/** What a program prints is unknown, but it may pass on what it was given. */
export function opaque({ args, scope: { stdin, trace } }: Call): Outcome {
  return prints(() => trace.unknown(...args, stdin?.() ?? ''));
}

/**
 * Follows a function or a script, which `words` names first. Recursion, and in a long script any repeat with the same
 * arguments, is followed a few times, then once with every variable unknown, which covers all later ones.
 */
export function enter(words: string[], scope: Scope, follow: () => Outcome): Outcome {
  const { entries, stack, commands } = scope.trace;
  const [name = ''] = words;
  const key = [scope.cwd, ...words.map((word) => withoutClues(word))].join('\n');
  // Unknown arguments can differ at each level of a recursion without ever ending it.
  const isRepeat = ([outerName, outerKey]: string[]): boolean =>
    outerKey === key || (outerName === name && !isKnown(key));
  const repeats = commands > EXACT_COMMANDS ? (entries.get(key) ?? 0) : 0;
  const count = Math.max(repeats, stack.filter(isRepeat).length);
  if (commands > EXACT_COMMANDS) entries.set(key, repeats + 1);
  if (count >= EXACT_ENTRIES) forgetAll(scope);
  if (count > EXACT_ENTRIES) return prints(() => UNKNOWN);
  stack.push([name, key]);
  const outcome = follow();
  stack.pop();
  return outcome;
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

/** A command as another program would start it: functions and builtins do not apply. */
export function runProgram(words: string[], scope: Scope): Outcome {
  if (words.length === 0) return prints(() => '');
  const call = record(words, scope);
  const { program, path } = call;
  if (!isKnown(program)) {
    scope.trace.addBlindSpot(words.join(' '), 'its name is only known when it runs');
    return opaque(call);
  }
  const known =
    lookUp(program, GIT, SHELLS, PACKAGE_RUNNERS, TASK_RUNNERS, PRINTERS, SEARCHES, WRITERS) ??
    wrapperNamed(program) ??
    interpreterNamed(program);
  if (!lookUp(program, PRINTERS)) scope.trace.areFilesInDoubt = true;
  const isLocal = path.includes('/') && !/^\/(usr|bin|opt|nix)\/|node_modules\//.test(path) && program !== 'hookctl';
  // A project's own ./bin/test or ./script/install is not the standard program of that name.
  const outcome = (isLocal && program !== 'git' ? runExecutable(call) : undefined) ?? (known ?? runFromPath)(call);
  if (!outcome && !known) noteUnknownWrapper(call);
  return outcome ?? opaque(call);
}

export function runBuiltinOrProgram(words: string[], scope: Scope): Outcome {
  const builtin = lookUp(words[0] ?? '', BUILTINS);
  if (!builtin) {
    const outcome = runProgram(words, { ...scope });
    // A word that is unknown could be `eval`, `source` or `read`.
    if (words[0]?.startsWith(UNKNOWN) && words.length === 1) forgetAll(scope);
    return outcome;
  }
  const call = record(words, scope);
  return builtin(call) ?? opaque(call);
}

/** A command as the shell itself resolves it. */
export function runInShell(words: string[], scope: Scope): Outcome {
  const [name = '', ...args] = words;
  const alias = scope.aliases.get(name);
  if (alias !== undefined) {
    // Only some shells expand aliases, so the plain command counts as well.
    const aliases = restored(scope.aliases, new Map(), name);
    runSource([alias, ...args.map(shellQuote)].join(' '), { ...scope, aliases, via: [...scope.via, `alias ${name}`] });
  }
  const run = (definition: FunctionNode | undefined, path: Scope): Outcome =>
    definition
      ? enter([`function ${name} ${definition.pos}`, ...args], path, () =>
          inFrame(path, `function ${name}`, args, (frame) => runNode(definition.body, frame)),
        )
      : runBuiltinOrProgram(words, path);
  const definitions = scope.functions.get(name) ?? [];
  if (definitions.length <= 1) return run(definitions[0], scope);
  const paths = definitions.map((definition) => ({ definition, path: { ...scope } }));
  const outputs = paths.map(({ definition, path }) => run(definition, path).output);
  join(
    scope,
    paths.map(({ path }) => path),
  );
  return prints(combined(scope, outputs, false));
}
