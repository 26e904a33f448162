import type { ShellAnalysis } from './analysis.ts';
import { runShell } from './interpret.ts';
import { runPowerShell } from './powershell.ts';
import { ARGUMENTS, assign, newScope } from './scope.ts';
import { Trace } from './trace.ts';

export type Dialect = 'bash' | 'powershell';

/** The programs that a command line runs and the files that it writes. Throws a `UserError` if it cannot be read. */
export async function analyseCommand(line: string, cwd: string, dialect: Dialect = 'bash'): Promise<ShellAnalysis> {
  const trace = new Trace(cwd);
  const scope = newScope(trace, cwd);
  assign(scope, ARGUMENTS, []);
  if (dialect === 'powershell') runPowerShell(line, scope);
  else runShell(line, scope);
  return trace.analysis;
}
