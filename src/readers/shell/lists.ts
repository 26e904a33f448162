// Commands that follow one another: after `;`, `&&`, `||` or a pipe.
import type { AndOr, Pipeline, Statement } from 'unbash';
import { not } from './conditions.ts';
import { join } from './join.ts';
import { combined, silent, subshell, type Outcome, type Scope } from './scope.ts';
import type { Text } from './trace.ts';

export function runSequence(statements: readonly Statement[], scope: Scope): Outcome {
  const outputs: Text[] = [];
  let status: Outcome['status'] = true;
  const countExits = (): number => scope.returns.length + scope.loopExits.length;
  const exitsBefore = countExits();
  let isCertain = true;
  for (const { command, background } of statements) {
    if (scope.isHalted) break;
    isCertain &&= countExits() === exitsBefore;
    const outcome = scope.evaluator.runNode(command, background ? subshell(scope) : scope);
    outputs.push(outcome.output);
    status = background ? true : outcome.status;
  }
  return { status, output: combined(scope, outputs, isCertain) };
}

export function runAndOr({ commands, operators }: AndOr, scope: Scope): Outcome {
  const paths = { '&&': [{ ...scope }], '||': [] as Scope[] };
  const outputs: Text[] = [];
  let isCertain = true;
  for (const [index, command] of commands.entries()) {
    const arriving = paths[operators[index - 1] ?? '&&'].splice(0);
    const path = { ...scope };
    join(path, arriving);
    if (path.isHalted) continue;
    isCertain &&= paths['&&'].length + paths['||'].length === 0;
    const { cwd } = path;
    const { status, output } = scope.evaluator.runNode(command, path);
    const isMove = command.type === 'Command' && command.name?.value === 'cd';
    outputs.push(output);
    if (status !== false) paths['&&'].push(path);
    if (status !== true) paths['||'].push({ ...path, cwd: isMove ? cwd : path.cwd });
  }
  join(scope, [...paths['&&'], ...paths['||']]);
  const status = paths['||'].length === 0 ? true : paths['&&'].length === 0 ? false : undefined;
  return { status, output: combined(scope, outputs, isCertain) };
}

export function runPipeline({ commands, prefixes }: Pipeline, scope: Scope): Outcome {
  let outcome = silent(true);
  let input = scope.streams?.input;
  for (const [index, command] of commands.entries()) {
    const stdin = index === 0 ? scope.stdin : outcome.output;
    const isLast = index === commands.length - 1;
    const output = isLast ? scope.streams?.output : { kind: 'pipe' as const, id: scope.trace.countPipe() };
    outcome = scope.evaluator.runNode(
      command,
      commands.length === 1 ? scope : { ...subshell(scope), stdin, streams: { input, output } },
    );
    input = output;
  }
  // Under `pipefail`, any part of a pipeline can fail it.
  const status = commands.length === 1 ? outcome.status : undefined;
  return { ...outcome, status: prefixes.filter(({ type }) => type === 'Negation').reduce(not, status) };
}
