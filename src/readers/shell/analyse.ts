import type { Dialect, ShellAnalysis } from './analysis.ts';
import { runNode, runScript, runShell, runSource } from './interpret.ts';
import { runPowerShell } from './powershell.ts';
import { ARGUMENTS, assign, newScope, type Evaluator } from './scope.ts';
import { Trace } from './trace.ts';
import { invokeProgram, runBuiltinOrProgram } from './invoke.ts';
import { RunnerNeeded } from './runners/load.ts';
import { asLimitError, noteUnread } from './unread.ts';

const evaluator: Evaluator = { runNode, runScript, runSource, runShell, invokeProgram, runBuiltinOrProgram };

function follow(line: string, cwd: string, dialect: Dialect): ShellAnalysis {
  const trace = new Trace(cwd);
  const scope = newScope({ trace, evaluator }, cwd);
  assign(scope, ARGUMENTS, []);
  try {
    if (dialect === 'powershell') runPowerShell(line, scope);
    else runShell(line, scope);
  } catch (error) {
    const { unread, why } = asLimitError(error);
    noteUnread([...unread.add(line)].join('\n'), why, scope);
  }
  return trace.analysis;
}

/** The programs that a command line runs and the files that it writes. What cannot be read becomes a blind spot. */
export async function analyseCommand(line: string, cwd: string, dialect: Dialect = 'bash'): Promise<ShellAnalysis> {
  for (;;) {
    try {
      return follow(line, cwd, dialect);
    } catch (error) {
      if (!(error instanceof RunnerNeeded)) throw error;
      await error.load();
    }
  }
}
