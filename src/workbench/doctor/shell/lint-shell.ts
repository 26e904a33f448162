import type { ParsedScript } from 'unbash';
import { exitOneLetsThrough, packageRunner, STAYS_LOCAL, type CodeContext, type CodeFault } from '../code-faults.ts';
import { lintExits } from './lint-exits.ts';
import { lintLogging } from './lint-logging.ts';
import { lintQuoting } from './lint-quoting.ts';
import { lintOutput } from './lint-output.ts';
import { lintPortability } from './lint-portability.ts';
import { lintPrograms } from './lint-programs.ts';
import { lintText } from '../lint-text.ts';
import { commandsIn, programOf, unwrapped, type Placed } from '../../../readers/shell/tree.ts';

/** The program, if these words download a package in order to run it. */
export function runnerIn([program = '', ...args]: string[]): string | undefined {
  const [verb] = args;
  const hasVerb = verb === 'dlx' || (program === 'npm' && verb === 'exec');
  if (!hasVerb && !['npx', 'bunx', 'pnpx'].includes(program)) return undefined;
  const rest = [...args.slice(hasVerb ? 1 : 0), ''];
  const ownFlags = rest.slice(
    0,
    rest.findIndex((word) => !word.startsWith('-')),
  );
  if (ownFlags.some((flag) => STAYS_LOCAL.test(flag))) return undefined;
  return hasVerb ? `${program} ${verb}` : program;
}

function findRunners({ node }: Placed): CodeFault[] {
  const runner = runnerIn(unwrapped(node).map(programOf));
  return runner ? [packageRunner(runner, node.pos)] : [];
}

/** The faults in a hook's command line, or in a shell script that it runs. */
export function lintShell(script: ParsedScript, source: string, context: CodeContext, shell: string): CodeFault[] {
  const { hook, root, isExitHandled } = context;
  const [error] = script.errors ?? [];
  if (error) {
    const message = `The shell cannot read this: ${error.message}.`;
    return [
      { offset: error.pos, severity: 'error', code: 'shell-syntax', message, fix: 'Check its quotes and brackets.' },
    ];
  }
  const code = source.replace(/^[ \t]*#.*/gm, (comment) => ' '.repeat(comment.length));
  return [
    ...lintQuoting(script, source, root),
    ...(exitOneLetsThrough(hook) && !isExitHandled ? lintExits(script, source, hook) : []),
    ...lintOutput(script, code, context),
    ...lintText(code, context),
    ...lintPrograms(script, code, context),
    ...(shell === 'sh' || shell === 'dash' ? lintPortability(script, code) : []),
    ...commandsIn(script).flatMap(findRunners),
    ...lintLogging(script),
  ];
}
