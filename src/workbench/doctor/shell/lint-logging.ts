import type { Command, SyntaxNode, Word } from 'unbash';
import { rawPayloadLog, type CodeFault } from '../code-faults.ts';
import { destinationOf, readsHookInput } from './streams.ts';
import { assignmentsIn, commandsIn, nodesIn, programOf, wordsOf, type Placed } from '../../../readers/shell/tree.ts';

const operandsOf = (command: Command): Word[] =>
  wordsOf(command)
    .slice(1)
    .filter(({ value }) => !/^-|^\/dev\/stdin$/.test(value));

/** Whether all that a command reads on standard input comes out again. */
function copiesInput(command: Command): boolean {
  const program = programOf(command.name);
  const operands = operandsOf(command).map((word) => word.value);
  if (program === 'jq')
    return operands.length === 0 || /^\.(tool_input|tool_response)?$|^\. *\+|\+ *\.$/.test(operands.at(-1) ?? '');
  return program === 'tee' || (program === 'cat' && operands.length === 0);
}

/** A file that is only written over may be a scratch copy, so it must be named like a log. */
function isLog(target: Word | undefined, isAppended: boolean): boolean {
  if (!target || /^\/dev\/|^\d$/.test(target.value)) return false;
  return isAppended || /log|audit|\.jsonl/i.test(target.value);
}

function reachesLog(placed: Placed<SyntaxNode>): boolean {
  const { node } = placed;
  if (node.type === 'Command' && programOf(node.name) === 'tee') {
    const isAppended = wordsOf(node).some((word) => word.value === '-a' || word.value === '--append');
    if (operandsOf(node).some((word) => isLog(word, isAppended))) return true;
  }
  const destination = destinationOf(placed);
  if (destination.kind === 'redirect')
    return isLog(destination.redirect.target, destination.redirect.operator.endsWith('>>'));
  if (destination.kind !== 'pipe') return false;
  const { next } = destination;
  return next.node.type === 'Command' && copiesInput(next.node) && reachesLog(next);
}

/** The first place where the whole payload goes into a log. */
export function lintLogging(script: SyntaxNode): CodeFault[] {
  const commands = commandsIn(script);
  const copiers = new Set(
    commands.filter((each) => copiesInput(each.node) && readsHookInput(each)).map((each) => each.node),
  );
  const values = assignmentsIn(script);

  function isPayload(node: SyntaxNode, visiting: string[] = []): boolean {
    const holdsPayload = (name: string): boolean =>
      !visiting.includes(name) && (values.get(name) ?? []).some((value) => isPayload(value, [...visiting, name]));
    switch (node.type) {
      case 'Word':
      case 'DoubleQuoted':
        return (node.parts ?? []).some((part) => isPayload(part, visiting));
      case 'SimpleExpansion':
        return holdsPayload(node.text.slice(1));
      case 'ParameterExpansion':
        return !node.prefix && (node.operation?.type ?? 'Default') === 'Default' && holdsPayload(node.parameter);
      case 'CommandExpansion': {
        const last = commandsIn(node).at(-1)?.node;
        return node.text.replace(/\s/g, '') === '$(</dev/stdin)' || (last !== undefined && copiers.has(last));
      }
      case 'Command':
        return commands.some((each) => each.node === node && readsHookInput(each));
      default:
        return false;
    }
  }

  function printsPayload(command: Command): boolean {
    if (copiers.has(command)) return true;
    if (['echo', 'printf'].includes(programOf(command.name))) return wordsOf(command).some((word) => isPayload(word));
    return (
      copiesInput(command) && nodesIn(command, 'HereString').some(({ node }) => node.target && isPayload(node.target))
    );
  }

  const leak = commands.find((each) => printsPayload(each.node) && reachesLog(each));
  return leak ? [rawPayloadLog(leak.node.pos)] : [];
}
