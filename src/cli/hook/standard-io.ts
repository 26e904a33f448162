// Blocking calls on the descriptors: process.stdin and process.stdout would load Node's streams on every hook.
import { fstatSync, readFileSync, readSync, writeSync } from 'node:fs';
import { codeOf, UserError } from '../../base/errors.ts';

export const MAX_PAYLOAD_MB = 64;
const CHUNK_BYTES = 65_536;
const FIRST_BYTE_WAIT_MS = 1000;

/** A descriptor that the parent left non-blocking says EAGAIN where another would wait. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export async function isInputTerminal(): Promise<boolean> {
  return fstatSync(0).isCharacterDevice() && (await import('node:tty')).isatty(0);
}

/** The part of the payload that the door has read. Nothing if descriptor 3 is not the door's, but one of Node's own. */
export function readStart(): Buffer | undefined {
  try {
    const kind = fstatSync(3);
    return kind.isFIFO() || kind.isFile() ? readFileSync(3).subarray(0, -1) : undefined;
  } catch {
    return undefined;
  }
}

/** `start` is the part that has been read already. */
export function readInput(start?: Buffer): Buffer {
  let buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let size = start?.copy(buffer) ?? 0;
  for (;;) {
    if (size === buffer.length) buffer = Buffer.concat([buffer], size * 2);
    const count = whenReady(() => readSync(0, buffer, size, buffer.length - size, null));
    if (count === 0) return buffer.subarray(0, size);
    size += count;
    if (size >= MAX_PAYLOAD_MB * 2 ** 20) throw new UserError(`it is over the limit of ${MAX_PAYLOAD_MB} MB`);
  }
}

/** For a command that people run too, perhaps with a pipe that nobody writes to or closes. */
export async function readInputIfAny(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const timer = setTimeout(() => chunks.length === 0 && process.stdin.destroy(), FIRST_BYTE_WAIT_MS);
  await new Promise((resolve) => {
    process.stdin.on('data', (chunk: Buffer) => chunks.push(chunk));
    for (const ending of ['end', 'close', 'error']) process.stdin.on(ending, resolve);
  });
  clearTimeout(timer);
  return Buffer.concat(chunks);
}

export function writeAll(descriptor: 1 | 2, text: string): void {
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length;) sent += whenReady(() => writeSync(descriptor, bytes, sent));
}
