import type { Dialect, ShellAnalysis } from './analysis.ts';
import { runNode, runScript, runShell, runSource } from './interpret.ts';
import { runPowerShell } from './powershell.ts';
import { ARGUMENTS, assign, newScope, type Evaluator } from './scope.ts';
import { Trace } from './trace.ts';
import { invokeProgram, runBuiltinOrProgram } from './invoke.ts';

const evaluator: Evaluator = { runNode, runScript, runSource, runShell, invokeProgram, runBuiltinOrProgram };

/** The programs that a command line runs and the files that it writes. Throws a `UserError` if it cannot be read. */
export async function analyseCommand(line: string, cwd: string, dialect: Dialect = 'bash'): Promise<ShellAnalysis> {
  const trace = new Trace(cwd);
  const scope = newScope({ trace, evaluator }, cwd);
  assign(scope, ARGUMENTS, []);
  if (dialect === 'powershell') runPowerShell(line, scope);
  else runShell(line, scope);
  return trace.analysis;
}
