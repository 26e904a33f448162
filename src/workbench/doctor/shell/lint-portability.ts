import type { SyntaxNode } from 'unbash';
import { realPath } from '../../../project/root.ts';
import { commandsIn, nodesIn, wordsOf } from '../../../readers/shell/tree.ts';
import type { CodeFault } from '../code-faults.ts';

const BASH_NODES: Partial<Record<SyntaxNode['type'], string>> = {
  TestCommand: '[[ … ]]',
  HereString: '<<<',
  ProcessSubstitution: '<( … )',
  ArrayValue: 'An array',
  ArithmeticCommand: '(( … ))',
  ArithmeticFor: 'for (( … ))',
  AnsiCQuoted: "$'…'",
};
const BASH_OPERATIONS = ['Replace', 'Slice', 'CaseModification', 'Transform'];
const BASH_COMMANDS =
  /^(source|declare|shopt|mapfile|readarray|let|pushd)\b|^(\[|test) .* (==)(?= )|^set .*\b(pipefail)/;

function bashSyntaxIn(script: SyntaxNode, source: string): { pos: number; name: string }[] {
  const types = Object.entries(BASH_NODES) as [SyntaxNode['type'], string][];
  const named = (name: string, found: { node: SyntaxNode }[]): { pos: number; name: string }[] =>
    found.map(({ node }) => ({ pos: node.pos, name }));
  return [
    ...types.flatMap(([type, name]) => named(name, nodesIn(script, type))),
    ...named(
      '&>',
      nodesIn(script, 'Redirect').filter(({ node }) => node.operator.startsWith('&>')),
    ),
    ...named(
      'The word function',
      nodesIn(script, 'Function').filter(({ node }) => source.startsWith('function ', node.pos)),
    ),
    ...nodesIn(script, 'ParameterExpansion')
      .filter(
        ({ node }) =>
          BASH_OPERATIONS.includes(node.operation?.type ?? '') || /^(BASH_SOURCE|PIPESTATUS)$/.test(node.parameter),
      )
      .map(({ node }) => ({ pos: node.pos, name: node.text })),
    ...commandsIn(script).flatMap(({ node }) => {
      const match = BASH_COMMANDS.exec(
        wordsOf(node)
          .map(({ text }) => text)
          .join(' '),
      );
      return match ? [{ pos: node.pos, name: match.findLast(Boolean) ?? '' }] : [];
    }),
  ];
}

/** The first piece of Bash in code that /bin/sh runs. */
export function lintPortability(script: SyntaxNode, source: string): CodeFault[] {
  const [first] = bashSyntaxIn(script, source).sort((a, b) => a.pos - b.pos);
  // A script that looks at this starts itself again in Bash.
  if (!first || source.includes('BASH_VERSION')) return [];
  const breaksHere = realPath('/bin/sh').endsWith('/dash');
  return [
    {
      offset: first.pos,
      severity: breaksHere ? 'error' : 'warning',
      code: 'bash-in-sh',
      message: `${first.name} needs Bash, but /bin/sh runs this. That is dash ${breaksHere ? 'here, as ' : ''}on Debian, Ubuntu and WSL.`,
      fix: 'Put the code in a script that starts with "#!/usr/bin/env bash", and run that by its path, without sh.',
    },
  ];
}
