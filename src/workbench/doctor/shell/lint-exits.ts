import type { SyntaxNode } from 'unbash';
import type { WiredHook } from '../../../agents/claude/parse-hooks.ts';
import { exitOne, JSON_DECISION, REFUSAL, type CodeFault } from '../code-faults.ts';
import { messagesIn } from './streams.ts';
import { commandsIn, nodesIn, programOf, wordsOf, type Placed } from '../../../readers/shell/tree.ts';

/** A failure of one of these is a breakdown of the hook, for which exit 1 is right. */
const HOUSEKEEPING = 'command type which hash cd pushd mkdir mktemp touch source . cat jq read echo printf'.split(' ');
const COMPARISONS = ['=', '==', '!=', '=~'];
/** What a check found: its exit status, or its list or count of faults. */
const OUTCOME = /^\$\{?(\?|\w*(err|fail|issue|violation|problem|status|exit|result)\w*|rc)\}?$/i;

export function exitsWith(script: SyntaxNode, code: string): Placed[] {
  return commandsIn(script).filter(({ node }) => node.name?.value === 'exit' && wordsOf(node)[1]?.value === code);
}

/** The branch that an exit is in: what decides that it runs, and the statements that lead up to it. */
function branchOf({ node, parents }: Placed): { condition?: SyntaxNode; before: SyntaxNode[]; isInFunction: boolean } {
  const before: SyntaxNode[] = [];
  let child: SyntaxNode = node;
  for (const parent of parents) {
    const found = (condition?: SyntaxNode): ReturnType<typeof branchOf> => ({ condition, before, isInFunction: false });
    if (parent.type === 'Function') return { before, isInFunction: true };
    if (parent.type === 'CaseItem') return found(parent);
    if (parent.type === 'If' || parent.type === 'Elif') return found(parent.clause);
    if (parent.type === 'AndOr' || parent.type === 'CompoundList' || parent.type === 'Script') {
      const { pos } = child;
      const earlier = (parent.commands as readonly SyntaxNode[]).filter((each) => each.pos < pos);
      const isPlain = (each: SyntaxNode): boolean => each.type !== 'Statement' || each.command.type === 'Command';
      before.push(...earlier.slice(earlier.findLastIndex((each) => !isPlain(each)) + 1));
      const condition =
        parent.type === 'AndOr' &&
        earlier.findLast((each) => messagesIn(each).trim() === '' || each.type === 'Pipeline');
      if (condition) return found(condition);
    }
    child = parent;
  }
  return { before, isInFunction: false };
}

/** Whether a condition judges the call, rather than checking that the hook can work. */
function isJudgement(condition: SyntaxNode): boolean {
  if (condition.type === 'CaseItem') return condition.pattern.some((word) => word.text !== '*');
  const isTest = nodesIn(condition, 'TestCommand').length > 0 || commandsIn(condition)[0]?.node.name?.value === '[';
  if (isTest && nodesIn(condition, 'Word').some(({ node }) => OUTCOME.test(node.value))) return true;
  if (nodesIn(condition, 'TestBinary').some(({ node }) => COMPARISONS.includes(node.operator))) return true;
  return commandsIn(condition).some(({ node }) => {
    const program = programOf(node.name);
    if (program === '[' || program === 'test') return wordsOf(node).some((word) => COMPARISONS.includes(word.value));
    if (program === 'jq') return wordsOf(node).some((word) => /test\(|contains\(|with\(|==/.test(word.value));
    return program !== '' && !HOUSEKEEPING.includes(program);
  });
}

/** Each `exit 1` that reads as a block. */
export function lintExits(script: SyntaxNode, source: string, hook: WiredHook): CodeFault[] {
  const textOf = (nodes: SyntaxNode[]): string => nodes.map(({ pos, end }) => source.slice(pos, end)).join('\n');
  const commands = commandsIn(script).map(({ node }) => node);
  const blocksProperly = exitsWith(script, '2').length > 0 || JSON_DECISION.test(textOf(commands));
  return exitsWith(script, '1').flatMap((exit) => {
    const { condition, before, isInFunction } = branchOf(exit);
    const message = before.map(messagesIn).join('\n');
    // Valid JSON decides whatever the exit code.
    if (JSON_DECISION.test(textOf(before) + message)) return [];
    if (REFUSAL.test(message.replace(/permission denied|(not|non-?) ?blocking/gi, ''))) {
      return exitOne(hook, exit.node.pos, true);
    }
    const looksLikeBlock = condition ? isJudgement(condition) : !isInFunction;
    return looksLikeBlock && !blocksProperly ? exitOne(hook, exit.node.pos, false) : [];
  });
}
