import { simpleGit } from 'simple-git';
import { messageOf } from '../../base/errors.ts';

export interface GitOutcome {
  isOk: boolean;
  stdout: string;
  /** Both streams, as they were interleaved. */
  output: string;
}

export interface GitOptions {
  signal: AbortSignal;
  onOutput?(text: string): void;
}

// The arguments and the environment are the user's own, so git gets them as it would from their shell.
const AS_FROM_A_SHELL = { allowAbbreviatedOptions: true, allowUnsafePack: true, allowUnsafeConfigEnvCount: true };
/** A git alias or hook sets these, and they would point a command in another worktree at this one. */
export const TIED_TO_ONE_CHECKOUT = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE'];

/** Runs git where it may be slow: over the network, or through the user's hooks. The signal stops it. */
export async function slowGit(cwd: string, args: string[], { signal, onOutput }: GitOptions): Promise<GitOutcome> {
  const outcome = { isOk: false, stdout: '', output: '' };
  const pipes: NodeJS.ReadableStream[] = [];
  const client = simpleGit({
    baseDir: cwd,
    abort: signal,
    allowEnvironment: Object.keys(process.env).filter((name) => !TIED_TO_ONE_CHECKOUT.includes(name)),
    allowConfig: ['*'],
    unsafe: AS_FROM_A_SHELL,
    // By itself, simple-git takes a failure that prints nothing on stderr for success.
    errors(error, { exitCode, stdOut }) {
      Object.assign(outcome, { isOk: exitCode === 0, stdout: Buffer.concat(stdOut).toString() });
      return error;
    },
  }).outputHandler((_command, ...streams) => {
    for (const pipe of [streams[0], streams[1]]) {
      pipes.push(pipe);
      const decoder = new TextDecoder();
      pipe.on('data', (chunk: Buffer) => {
        const text = decoder.decode(chunk, { stream: true });
        outcome.output += text;
        onOutput?.(text);
      });
    }
  });
  try {
    await client.raw(args);
  } catch (error) {
    outcome.isOk = false;
    outcome.output ||= signal.aborted ? 'no answer in time' : messageOf(error);
  }
  // A hook or ssh can outlive git, and its open pipe would keep this process alive.
  for (const pipe of pipes) (pipe as NodeJS.ReadStream).destroy();
  return outcome;
}
