import { createInterface } from 'node:readline/promises';
import { decode } from '../../base/encoding.ts';

const YES = /^\s*y(?:es)?\s*$/i;
/** An agent's shell may hold the input open and never write to it. */
const PIPE_WAIT_MS = 2000;

async function askInTerminal(question: string, signal: AbortSignal): Promise<string> {
  // Without line editing, Ctrl-C stays a signal.
  const reader = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  try {
    const closed = new Promise<string>((resolve) => reader.once('close', () => setImmediate(resolve, '')));
    return await Promise.race([reader.question(`${question} [y/N] `, { signal }), closed]);
  } finally {
    reader.close();
  }
}

/** The first line that is not blank, if the input has one. */
function readPiped(): Promise<string | undefined> {
  const { stdin } = process;
  const chunks: Buffer[] = [];
  const soFar = (): string => decode(Buffer.concat(chunks)).text.trimStart();
  return new Promise((resolve) => {
    const timer = setTimeout(finish, PIPE_WAIT_MS);
    function finish(): void {
      clearTimeout(timer);
      stdin.destroy();
      resolve(soFar().split('\n')[0] || undefined);
    }
    stdin.on('end', finish).on('error', finish);
    stdin.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      if (soFar().includes('\n')) finish();
    });
  });
}

/** Any answer but yes declines. With no terminal and no answer, running the command was the decision. */
export async function confirm(question: string, signal: AbortSignal): Promise<boolean> {
  return YES.test(process.stdin.isTTY ? await askInTerminal(question, signal) : ((await readPiped()) ?? 'yes'));
}
