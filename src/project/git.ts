import { shellQuote } from '../base/format.ts';
import { runAtOnce } from '../base/run-at-once.ts';

const TIMEOUT_MS = 10_000;

export interface GitResult {
  /** Null when git could not start or ran out of time. */
  status: number | null;
  stdout: Buffer;
  stderr: string;
}

/** Runs git without taking optional locks. For hooks and checks, where simple-git would cost too much to load. */
export async function runGit(cwd: string, args: string[], input = ''): Promise<GitResult> {
  const { spawn } = await import('node:child_process');
  return new Promise((resolve) => {
    const env = { ...process.env, GIT_OPTIONAL_LOCKS: '0' };
    const child = spawn('git', args, { cwd, env, windowsHide: true });
    // The `timeout` option of spawn would keep the process alive when git cannot start.
    setTimeout(() => child.kill(), TIMEOUT_MS).unref();
    const stdout: Buffer[] = [];
    let stderr = '';
    child.stdout.on('data', (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on('data', (chunk: Buffer) => (stderr += chunk.toString()));
    // git may exit without reading its input.
    child.stdin.on('error', () => {}).end(input);
    child.on('error', (error) => resolve({ status: null, stdout: Buffer.alloc(0), stderr: error.message }));
    child.on('close', (status) => resolve({ status, stdout: Buffer.concat(stdout), stderr }));
  });
}

/** What git printed, less the last line end, or nothing if it failed. */
export async function git(cwd: string, ...args: string[]): Promise<string | undefined> {
  const { status, stdout } = await runGit(cwd, args);
  return status === 0 ? stdout.toString().replace(/\n$/, '') : undefined;
}

/**
 * Several git commands at once, for a hook. Node is slow to start a process and a shell is quick, so one shell
 * starts them all. The arguments must be fixed words. Each result is as from `git`.
 */
export async function gitTogether(cwd: string, commands: string[][]): Promise<(string | undefined)[]> {
  if (process.platform === 'win32') return Promise.all(commands.map((args) => git(cwd, ...args)));
  const starts = commands.map((args, index) => `git ${args.map(shellQuote).join(' ')} >&${index + 3} & p${index}=$!`);
  const waits = commands.map((_, index) => `wait $p${index}; echo $?`);
  const output = await runAtOnce({
    words: ['/bin/sh', '-c', [...starts, ...waits].join('\n')],
    cwd,
    env: { ...process.env, GIT_OPTIONAL_LOCKS: '0' },
    timeoutMs: TIMEOUT_MS,
    outputs: [false, true, false, ...commands.map(() => true)],
  });
  const statuses = output[1]?.split('\n') ?? [];
  return commands.map((_, index) => (statuses[index] === '0' ? output[index + 3]?.replace(/\n$/, '') : undefined));
}
