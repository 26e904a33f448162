// V8's compiled code for each pack, kept in the user's state folder. V8 checks only the length of the source and
// may crash on damaged data. So a cache is tied to one state of one file, and holds its data twice: comparing
// bytes costs far less than loading a module that can hash them.
import { closeSync, openSync, readdirSync, readSync, statSync, unlinkSync } from 'node:fs';
import { stateRoot } from '../../project/state/folders.ts';
import { writePrivately } from '../../project/state/write-atomically.ts';

const KEEP_MS = 14 * 24 * 3_600_000;
// Fresh memory is slow to touch, so the second copy passes through one small buffer.
const window = Buffer.allocUnsafeSlow(32_768);

export interface CodeCache {
  data: Buffer;
  /** V8 compiles a function when it first runs, so the data covers only the routes that have been taken. */
  routes: string[];
}

export interface CacheKey {
  path: string;
  /** Changes whenever the pack does. */
  stamp: string;
}

export function cacheKeyOf(packPath: string, label: string): CacheKey {
  const { ino, size, mtimeMs, ctimeMs } = statSync(packPath);
  return { path: `${stateRoot()}/code/${label}-${ino}-${process.version}`, stamp: `${size}/${mtimeMs}/${ctimeMs}` };
}

function readFrom(descriptor: number, stamp: string): CodeCache | undefined {
  readSync(descriptor, window, 0, window.length, 0);
  const dataStart = window.indexOf(10) + 1;
  const [savedStamp, size, ...routes] = window.toString('latin1', 0, dataStart - 1).split(' ');
  if (savedStamp !== stamp) return undefined;
  const data = Buffer.allocUnsafeSlow(Number(size));
  if (readSync(descriptor, data, 0, data.length, dataStart) !== data.length) return undefined;
  for (let at = 0, count: number; at < data.length; at += count) {
    count = readSync(descriptor, window, 0, window.length, dataStart + data.length + at);
    if (count === 0 || window.compare(data, at, at + count, 0, count) !== 0) return undefined;
  }
  return { data, routes };
}

export function readCodeCache({ path, stamp }: CacheKey): CodeCache | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return readFrom(descriptor, stamp);
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function writeCodeCache({ path, stamp }: CacheKey, { data, routes }: CodeCache): void {
  try {
    writePrivately(path, Buffer.concat([Buffer.from(`${[stamp, data.length, ...routes].join(' ')}\n`), data, data]));
    const folder = `${stateRoot()}/code`;
    for (const other of readdirSync(folder).map((name) => `${folder}/${name}`)) {
      if (Date.now() - statSync(other).mtimeMs > KEEP_MS) unlinkSync(other);
    }
  } catch {
    // Without a cache, hooks are only slower.
  }
}
