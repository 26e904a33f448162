import type { Command, Redirect, Redirection, SyntaxNode } from 'unbash';
import { commandsIn, programOf, wordsOf, type Placed } from '../../../readers/shell/tree.ts';

const redirectsOf = (node: SyntaxNode): readonly Redirection[] =>
  node.type === 'Command' || node.type === 'Redirected' ? node.redirects : [];

function outputRedirect(node: SyntaxNode): Redirect | undefined {
  return redirectsOf(node).findLast((redirect): redirect is Redirect => {
    const { descriptor, operator } = redirect;
    const isStdout = !descriptor || (descriptor.type === 'FileDescriptor' && descriptor.value === 1);
    return isStdout && /^&?>/.test(operator);
  });
}

type Destination =
  | { kind: 'hook' }
  | { kind: 'redirect'; redirect: Redirect }
  | { kind: 'pipe'; next: Placed<SyntaxNode> }
  /** A substitution, or a function whose caller decides. */
  | { kind: 'captured' };

/** Where a command's standard output goes. */
export function destinationOf({ node, parents }: Placed<SyntaxNode>): Destination {
  const redirect = outputRedirect(node);
  if (redirect) return { kind: 'redirect', redirect };
  const [parent, ...above] = parents;
  if (!parent) return { kind: 'hook' };
  if (/Expansion$|^ProcessSubstitution$|^Function$/.test(parent.type)) return { kind: 'captured' };
  const next = parent.type === 'Pipeline' && parent.commands[parent.commands.indexOf(node as Command) + 1];
  if (next) return { kind: 'pipe', next: { node: next, parents } };
  // After `exec >file`, everything goes there.
  for (const statement of parent.type === 'Script' ? parent.commands : []) {
    const { command } = statement;
    const isExec = statement.pos < node.pos && command.type === 'Command' && command.name?.value === 'exec';
    const moved = isExec && outputRedirect(command);
    if (moved) return { kind: 'redirect', redirect: moved };
  }
  return destinationOf({ node: parent, parents: above });
}

/** Whether a command's standard input is the hook's own. */
export function readsHookInput({ node, parents }: Placed<SyntaxNode>): boolean {
  if (redirectsOf(node).some(({ operator }) => operator.startsWith('<'))) return false;
  const [parent, ...above] = parents;
  if (parent?.type === 'Pipeline' && parent.commands[0] !== node) return false;
  return !parent || readsHookInput({ node: parent, parents: above });
}

/** The text that an `echo`, a `printf` or a `cat` of a here-document prints, with expansions as written. */
export function printedText(command: Command): string | undefined {
  const [name, ...args] = wordsOf(command);
  const values = args.map((word) => word.value);
  switch (programOf(name)) {
    case 'echo':
      return values.filter((value) => !/^-[neE]+$/.test(value)).join(' ');
    case 'printf':
      return values[0] === '-v' ? undefined : values.slice(/^%[sb]/.test(values[0] ?? '') ? 1 : 0).join(' ');
    case 'cat':
      return command.redirects.find((redirect) => redirect.type === 'HereDoc')?.body.text;
    default:
      return undefined;
  }
}

/** All that the commands under a node print, wherever it goes. */
export function messagesIn(node: SyntaxNode): string {
  return commandsIn(node)
    .map((command) => printedText(command.node) ?? '')
    .join('\n');
}
