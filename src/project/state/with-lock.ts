import { closeSync, openSync, statSync, unlinkSync } from 'node:fs';
import { codeOf } from '../../base/errors.ts';

// A holder keeps the lock for one small read and write, so a lock this old belongs to a process that was killed.
const STALE_MS = 3000;
const GIVE_UP_MS = 8000;

function tryCreate(path: string): boolean {
  try {
    closeSync(openSync(path, 'wx', 0o600));
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  }
}

function isStale(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && Math.abs(Date.now() - stats.mtimeMs) > STALE_MS;
}

function release(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}

/** Only one waiter at a time may break a lock, or the second would break the first one's fresh lock. */
function breakIfStale(lock: string): void {
  if (!isStale(lock)) return;
  const breaker = `${lock}.break`;
  if (isStale(breaker)) release(breaker);
  if (!tryCreate(breaker)) return;
  if (isStale(lock)) release(lock);
  release(breaker);
}

/** Runs `work` while no other hookctl process does so for the same file. */
export function withLock<T>(path: string, work: () => T): T {
  const lock = `${path}.lock`;
  const deadline = Date.now() + GIVE_UP_MS;
  while (!tryCreate(lock)) {
    if (Date.now() > deadline) throw new Error(`${lock} stays locked`);
    breakIfStale(lock);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2 + Math.random() * 10);
  }
  try {
    return work();
  } finally {
    release(lock);
  }
}
