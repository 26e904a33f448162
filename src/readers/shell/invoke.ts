// From a command's words to what it does: a function, a builtin, a program that is understood, or a local script.
import type { Function as FunctionNode } from 'unbash';
import { shellQuote } from '../../base/format.ts';
import { isKnown, UNKNOWN, type Run } from './analysis.ts';
import { join } from './join.ts';
import { BUILTINS } from './programs/builtins.ts';
import { GIT } from './programs/git.ts';
import { interpreterNamed } from './programs/interpreters.ts';
import { PACKAGE_RUNNERS } from './programs/packages.ts';
import { PRINTERS } from './programs/printers.ts';
import { opaque, type Call, type Program, type Programs } from './programs/program.ts';
import { SEARCHES } from './programs/searches.ts';
import { runExecutable, runFromPath, SHELLS } from './programs/shells.ts';
import { TASK_RUNNERS } from './programs/task-runners.ts';
import { noteUnknownWrapper } from './programs/guesses.ts';
import { wrapperNamed } from './programs/wrappers.ts';
import { WRITERS } from './programs/writers.ts';
import { runnerNamed } from './runners/load.ts';
import { combined, forgetAll, prints, restored, type Outcome, type Scope } from './scope.ts';
import { withoutClues } from './trace.ts';
import { enter, inFrame } from './frames.ts';

function lookUp(name: string, ...tables: Programs[]): Program | undefined {
  return tables.find((table) => Object.hasOwn(table, name))?.[name];
}

function programName(word: string): string {
  const name = word.slice(Math.max(word.lastIndexOf('/'), word.lastIndexOf('\\')) + 1);
  // The file systems of Windows and macOS find `git` for `Git`.
  return name.replace(/\.(exe|cmd)$/i, '').replace(/^(git|gh|glab)$/i, (match) => match.toLowerCase());
}

function record([path = '', ...args]: string[], scope: Scope): Run {
  const { cwd, via, streams, env: variables, startedBy, at, trace } = scope;
  const program = withoutClues(programName(path));
  const run = { program, args: args.map((arg) => withoutClues(arg)), cwd, via, variables, streams, startedBy, at };
  if (!scope.isSkimming) trace.countCommand();
  trace.analysis.runs.push(run);
  return run;
}

const callOf = ([path = '', ...args]: string[], scope: Scope): Call => ({
  program: programName(path),
  path,
  args,
  scope,
});

/** A command as another program would start it: functions and builtins do not apply. */
export function invokeProgram(words: string[], scope: Scope): Outcome {
  if (words.length === 0) return prints(() => '');
  const call = callOf(words, { ...scope, startedBy: record(words, scope) });
  const { program, path } = call;
  if (!isKnown(program)) {
    scope.trace.addBlindSpot(words.join(' '), 'its name is only known when it runs');
    return opaque(call);
  }
  const known =
    lookUp(program, GIT, SHELLS, PACKAGE_RUNNERS, TASK_RUNNERS, PRINTERS, SEARCHES, WRITERS) ??
    wrapperNamed(program) ??
    runnerNamed(program) ??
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
    const outcome = invokeProgram(words, { ...scope });
    // A word that is unknown could be `eval`, `source` or `read`.
    if (words[0]?.startsWith(UNKNOWN) && words.length === 1) forgetAll(scope);
    return outcome;
  }
  record(words, scope);
  const call = callOf(words, scope);
  return builtin(call) ?? opaque(call);
}

/** A command as the shell itself resolves it. */
export function runInShell(words: string[], scope: Scope): Outcome {
  const [name = '', ...args] = words;
  const alias = scope.aliases.get(name);
  if (alias !== undefined) {
    // Only some shells expand aliases, so the plain command counts as well.
    const aliases = restored(scope.aliases, new Map(), name);
    scope.evaluator.runSource([alias, ...args.map(shellQuote)].join(' '), {
      ...scope,
      aliases,
      via: [...scope.via, `alias ${name}`],
    });
  }
  const run = (definition: FunctionNode | undefined, path: Scope): Outcome =>
    definition
      ? enter([`function ${name} ${definition.pos}`, ...args], path, () =>
          inFrame(path, `function ${name}`, args, (frame) => scope.evaluator.runNode(definition.body, frame)),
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
