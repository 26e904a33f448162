import { runProgram } from '../../base/run-program.ts';

/** The lines that a query gives, or nothing when gh is missing, signed out or refused. */
export async function askGh(cwd: string, path: string, query: string): Promise<string[] | undefined> {
  const words = ['gh', 'api', '--paginate', path, '--jq', query];
  const { exitCode, stdout } = await runProgram({ words, cwd, timeoutSeconds: 10 });
  return exitCode === 0 ? stdout.trim().split('\n') : undefined;
}
