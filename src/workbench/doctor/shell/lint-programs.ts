import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { SyntaxNode } from 'unbash';
import { EVENT_FACTS } from '../../../agents/claude/events.ts';
import { escapeRegExp } from '../../../base/format.ts';
import { isOnPath } from '../../../base/is-on-path.ts';
import { commandsIn, nodesIn, unwrapped, type Placed } from '../../../readers/shell/tree.ts';
import type { CodeContext, CodeFault } from '../code-faults.ts';
import { scriptIn } from './find-scripts.ts';

const BUILT_IN =
  `alias bg break builtin cd command continue declare disown echo eval exec exit export false getopts hash kill let local
  mapfile popd printf pushd pwd read readarray readonly return set setopt shift shopt source test time trap true type typeset
  ulimit umask unalias unset wait`.split(/\s+/);
/** After one of these, the programs and functions at hand are not known. */
const WIDENS_PATH = /\bPATH=|(^|[;&|{(]|then)\s*(source|\.|eval)\s/m;

/** A program that a hook names without a path, and that is not installed. */
export function missingProgram(name: string, offset: number, context: CodeContext, isCertain: boolean): CodeFault[] {
  const isPlainName = /^[a-z][\w.+-]*$/i.test(name) && scriptIn([name]) === undefined;
  if (!isPlainName || BUILT_IN.includes(name) || context.environment.includes('PATH') || isOnPath(name)) return [];
  const local = `node_modules/.bin/${name}`;
  return [
    {
      offset,
      // Elsewhere the hook may be meant for another system, as a sound or a notice is.
      severity: isCertain && EVENT_FACTS[context.hook.event].objectsBy ? 'error' : 'warning',
      code: 'missing-program',
      message: `The hook runs ${name}, which is not on PATH here, so that part of it does nothing.`,
      fix: existsSync(join(context.root, local))
        ? `Run it as "\${CLAUDE_PROJECT_DIR}/${local}".`
        : `Install ${name}, correct its name, or remove the hook.`,
    },
  ];
}

/** As in `afplay a || paplay a`, where either will do. */
function hasAlternative({ node, parents }: Placed): boolean {
  const [parent] = parents;
  if (parent?.type !== 'AndOr') return false;
  const index = parent.commands.indexOf(node);
  const next = parent.operators[index] === '||' && parent.commands[index + 1];
  const nextName = next && commandsIn(next)[0]?.node.name?.value;
  return parent.operators[index - 1] === '||' || (!!nextName && ![...BUILT_IN, ':'].includes(nextName));
}

/** In a script, a branch may be there for other systems or other kinds of project. */
function mayNotRun({ node, parents }: Placed): boolean {
  return parents.some((parent) =>
    parent.type === 'If' ? node.pos >= parent.clause.end : ['CaseItem', 'Function', 'AndOr'].includes(parent.type),
  );
}

export function lintPrograms(script: SyntaxNode, code: string, context: CodeContext): CodeFault[] {
  if (WIDENS_PATH.test(code) || WIDENS_PATH.test(context.hook.handler.command ?? '')) return [];
  const functions = nodesIn(script, 'Function').map(({ node }) => node.name.value);
  const isLookedFor = (name: string): boolean =>
    new RegExp(
      String.raw`\b(command -v|which|type|hash) +(-\w+ )?["']?(\$|${escapeRegExp(name)}\b)|\buname\b|OSTYPE`,
    ).test(code);
  return commandsIn(script).flatMap((command) => {
    const name = unwrapped(command.node)[0]?.text ?? '';
    if (functions.includes(name) || isLookedFor(name) || hasAlternative(command)) return [];
    if (!context.isCommandLine && mayNotRun(command)) return [];
    return missingProgram(name, command.node.pos, context, context.isCommandLine);
  });
}
