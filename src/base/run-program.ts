import { execa } from 'execa';

export interface ProgramRun {
  /** The program, then its arguments. No shell is involved. */
  words: string[];
  cwd: string;
  timeoutSeconds: number;
  input?: string;
  env?: NodeJS.ProcessEnv;
  /** Whether node_modules/.bin comes first on PATH, as it does by default. */
  preferLocal?: boolean;
}

export interface ProgramResult {
  kind: 'exited' | 'timed-out' | 'not-started';
  /** Missing unless the program exited by itself. */
  exitCode?: number;
  stdout: string;
  stderr: string;
  /** Both streams as they were interleaved; for a program that did not start, the reason. */
  output: string;
  milliseconds: number;
}

const isWindows = process.platform === 'win32';
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const PIPE_GRACE_MS = 1000;

async function descendantsOf(pid: number): Promise<number[]> {
  const { stdout } = await execa('ps', ['-A', '-o', 'pid=,ppid='], { reject: false });
  const pairs = (stdout ?? '').split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const family = new Set([pid]);
  for (const member of family) for (const [child, parent] of pairs) if (child && parent === member) family.add(child);
  return [...family];
}

async function killTree(pid: number): Promise<void> {
  if (isWindows) {
    await execa('taskkill', ['/pid', String(pid), '/t', '/f'], { reject: false });
    return;
  }
  // The process group covers orphans; the listing covers children that started a group of their own.
  for (const target of [-pid, ...(await descendantsOf(pid))]) {
    try {
      process.kill(target, 'SIGKILL');
    } catch {
      // It has already ended.
    }
  }
}

const running = new Set<number>();

/** A process group of its own hides a program from Ctrl-C, so the signal is passed on. */
function endAll(signal: NodeJS.Signals): void {
  void Promise.all([...running].map(killTree)).then(() => process.kill(process.pid, signal));
}

/** Runs a program, and ends its whole process tree when time runs out or hookctl is interrupted. */
export async function runProgram({
  words,
  cwd,
  timeoutSeconds,
  input = '',
  env,
  preferLocal = true,
}: ProgramRun): Promise<ProgramResult> {
  const [program = '', ...args] = words;
  const options = { cwd, env, input, all: true, reject: false, preferLocal, detached: !isWindows } as const;
  const child = execa(program, args, options);
  for (const signal of SIGNALS) if (!process.listeners(signal).includes(endAll)) process.once(signal, endAll);
  if (child.pid) running.add(child.pid);
  let killing: Promise<void> | undefined;
  const timer = setTimeout(() => {
    if (child.pid) killing = killTree(child.pid);
  }, timeoutSeconds * 1000);
  // A daemon that the program left behind can hold its pipes open for ever.
  child.once('exit', () => {
    clearTimeout(timer);
    setTimeout(() => [child.stdout, child.stderr, child.all].forEach((pipe) => pipe.destroy()), PIPE_GRACE_MS).unref();
  });
  const result = await child;
  clearTimeout(timer);
  await killing;
  running.delete(child.pid ?? 0);

  const { exitCode, stdout = '', stderr = '', all = '', durationMs: milliseconds } = result;
  if (killing) return { kind: 'timed-out', stdout, stderr, output: all, milliseconds };
  if (!child.pid) return { kind: 'not-started', stdout, stderr, output: result.originalMessage ?? '', milliseconds };
  return { kind: 'exited', exitCode, stdout, stderr, output: all, milliseconds };
}
