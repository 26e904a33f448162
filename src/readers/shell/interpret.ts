// Follows a Bash syntax tree as the shell would, without running anything.
import { forEachChild, type Command, type ParsedScript, type SyntaxNode } from 'unbash';
import { not, testArithmetic, testExpression } from './conditions.ts';
import { runCase, runFor, runIf, runLoop } from './control-flow.ts';
import { expandText, expandWord, forgetArithmeticTargets, runAssignment, runSubstitutions } from './expand.ts';
import { runInShell } from './invoke.ts';
import { enforce, LimitError } from './limits.ts';
import { runAndOr, runPipeline, runSequence } from './lists.ts';
import { parseLeniently } from './mend.ts';
import { declaresLocal } from './programs/builtins.ts';
import { withRedirects } from './redirect.ts';
import {
  exportVariable,
  forget,
  forgetAll,
  prints,
  restored,
  silent,
  subshell,
  type Outcome,
  type Scope,
} from './scope.ts';
import { giveUpOn, noteUnread, skim } from './unread.ts';

function runCommand(node: Command, scope: Scope): Outcome {
  const words = node.name ? expandWord(node.name, scope) : [];
  for (const arg of node.args) {
    if (arg.type === 'Word') {
      for (const word of expandWord(arg, scope)) words.push(word);
      continue;
    }
    if (words[0] === 'alias' && arg.value.type === 'Word') {
      words.push(`${arg.name}=${expandText(arg.value, scope)}`);
      continue;
    }
    if (declaresLocal(words) && !scope.hidden.has(arg.name)) scope.hidden.set(arg.name, scope.variables.get(arg.name));
    runAssignment(arg, scope);
    words.push(`${arg.name}=`);
  }
  const assignments = node.prefix.filter((prefix) => prefix.type === 'Assignment');
  return withRedirects(node.redirects, scope, () => {
    const { variables, env } = scope;
    for (const assignment of assignments) runAssignment(assignment, scope);
    // `$(< file)` gives the file's text.
    if (words.length + assignments.length === 0 && scope.stdin && /^</.test(node.redirects[0]?.operator ?? ''))
      return prints(scope.stdin);
    if (words.length === 0) return silent(assignments.some(({ text }) => /\$\(|`/.test(text)) ? undefined : true);

    for (const { name } of assignments) exportVariable(scope, name);
    if (scope.via.length === 0) scope.at = node.pos;
    const outcome = runInShell(words, scope);
    for (const { name } of assignments) {
      scope.variables = restored(scope.variables, variables, name);
      scope.env = restored(scope.env, env, name);
    }
    return outcome;
  });
}

/** The variables that an arithmetic expression names, and so may change. */
function assignedNames(node: SyntaxNode | undefined): string[] {
  const names = node?.type === 'ArithmeticWord' ? (node.value.match(/^\w+/) ?? []).slice() : [];
  if (node) forEachChild(node, (child) => void names.push(...assignedNames(child)));
  return names;
}

function followNode(node: SyntaxNode, scope: Scope): Outcome {
  scope.trace.countCommand();
  switch (node.type) {
    case 'Command':
      return runCommand(node, scope);
    case 'CompoundList':
      return runSequence(node.commands, scope);
    case 'AndOr':
      return runAndOr(node, scope);
    case 'Pipeline':
      return runPipeline(node, scope);
    case 'Redirected':
      return withRedirects(node.redirects, scope, () => runNode(node.command, scope));
    case 'BraceGroup':
      return runNode(node.body, scope);
    case 'Subshell':
    case 'Coproc':
      // Some path through it may `exit`, with any status.
      return { ...runNode(node.body, subshell(scope)), status: undefined };
    case 'Function':
      enforce('variables', scope.functions.size);
      scope.functions = new Map(scope.functions).set(node.name.value, [node]);
      return silent(true);
    case 'If':
      return runIf(node, scope);
    case 'Case':
      return runCase(node, scope);
    case 'For':
    case 'Select':
      return runFor(node, scope);
    case 'While': {
      const goesOn = (): Outcome['status'] => runNode(node.clause, scope).status;
      return runLoop(node.body, scope, node.kind === 'while' ? goesOn : () => not(goesOn()));
    }
    case 'ArithmeticFor':
      for (const part of [node.initialize, node.test, node.update]) if (part) runSubstitutions(part, scope);
      return runLoop(
        node.body,
        scope,
        () => void forget(scope, [node.initialize, node.test, node.update].flatMap(assignedNames)),
      );
    case 'TestCommand':
      return silent(testExpression(node.expression, scope));
    default:
      runSubstitutions(node, scope);
      if (node.type !== 'ArithmeticCommand') return silent();
      forgetArithmeticTargets(node.body, scope);
      return silent(testArithmetic(node.body, scope));
  }
}

export function runNode(node: SyntaxNode, scope: Scope): Outcome {
  const { stdin, streams } = scope;
  try {
    return followNode(node, scope);
  } catch (error) {
    Object.assign(scope, { stdin, streams });
    return giveUpOn(node, error, scope);
  }
}

const sources = new WeakMap<Scope['via'], string>();

export function runScript(script: ParsedScript, scope: Scope): Outcome {
  const [error] = script.errors ?? [];
  if (!error) return runSequence(script.commands, scope);
  const start = script.commands.findLast(({ pos }) => pos < error.pos)?.pos ?? script.pos;
  const why = `${scope.via.at(-1) ?? 'the command'} is not valid Bash (${error.message})`;
  noteUnread(sources.get(scope.via)?.slice(start, script.end) ?? '', why, scope);
  return runSequence(script.commands, scope);
}

/** Follows shell text in the given shell, as `eval` does. */
export function runSource(source: string, scope: Scope): Outcome {
  if (scope.isSkimming) {
    skim(source, scope);
    return silent();
  }
  sources.set(scope.via, source);
  try {
    return { ...runScript(parseLeniently(source), scope), status: undefined };
  } catch (error) {
    if (error instanceof LimitError) error.unread.add(source);
    throw error;
  }
}

/** Follows all that one shell process runs. Its traps come last, when every function that they call is defined. */
export function runShell(source: string, scope: Scope): Outcome {
  const outcome = runSource(source, scope);
  for (const handler of new Set(scope.traps)) {
    const path = { ...subshell(scope, 'trap'), traps: [], isHalted: false };
    forgetAll(path);
    runSource(handler, path);
  }
  return outcome;
}
