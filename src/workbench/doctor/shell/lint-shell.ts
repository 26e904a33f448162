import type { ParsedScript } from 'unbash';
import type { WiredHook } from '../../../agents/claude/parse-hooks.ts';
import { exitOneLetsThrough, losesPlainOutput, packageRunner, plainOutput, type CodeFault } from '../code-faults.ts';
import { lintExits } from './lint-exits.ts';
import { lintLogging } from './lint-logging.ts';
import { lintQuoting } from './lint-quoting.ts';
import { destinationOf, printedText } from './streams.ts';
import { commandsIn, programOf, unwrapped, type Placed } from '../../../readers/shell/tree.ts';

export interface CodeContext {
  hook: WiredHook;
  root: string;
  /** The command that runs this script turns its failure into exit 2. */
  isExitHandled: boolean;
  /** The command that runs this script captures or redirects its output. */
  isOutputHandled: boolean;
}

/** The program, if these words download a package in order to run it. */
export function runnerIn([program = '', verb]: string[]): string | undefined {
  if (['npx', 'bunx', 'pnpx'].includes(program)) return program;
  return verb === 'dlx' || (program === 'npm' && verb === 'exec') ? `${program} ${verb}` : undefined;
}

function findRunners({ node }: Placed): CodeFault[] {
  const runner = runnerIn(unwrapped(node).map(programOf));
  return runner ? [packageRunner(runner, node.pos)] : [];
}

/** Text that starts with a variable, a piece of JSON or a terminal code is given the benefit of the doubt. */
function printsProse(command: Placed): boolean {
  const text = printedText(command.node)?.replace(/^(\s|\\n)+/, '');
  return !!text && !/^([$`{}"\],%\\\p{Cc}]|\[(?!\w))/u.test(text) && destinationOf(command).kind === 'hook';
}

/** The faults in a hook's command line, or in a shell script that it runs. */
export function lintShell(script: ParsedScript, source: string, context: CodeContext): CodeFault[] {
  const { hook, root, isExitHandled, isOutputHandled } = context;
  const [error] = script.errors ?? [];
  if (error) {
    const message = `The shell cannot read this: ${error.message}.`;
    return [
      { offset: error.pos, severity: 'error', code: 'shell-syntax', message, fix: 'Check its quotes and brackets.' },
    ];
  }
  const commands = commandsIn(script);
  const prose = losesPlainOutput(hook) && !isOutputHandled ? commands.find(printsProse) : undefined;
  return [
    ...lintQuoting(script, source, root),
    ...(exitOneLetsThrough(hook) && !isExitHandled ? lintExits(script, source, hook) : []),
    ...(prose ? [plainOutput(hook, prose.node.pos)] : []),
    ...commands.flatMap(findRunners),
    ...lintLogging(script),
  ];
}
