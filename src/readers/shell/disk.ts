// Every look that the analysis takes at the disk goes through this file.
import { closeSync, openSync, readSync, type Dirent, type Stats } from 'node:fs';
import { readText } from '../../base/encoding.ts';
import { entriesIn } from '../../base/list-folder.ts';
import { statOf } from '../../base/stat-of.ts';
import { findCheckout } from '../../project/root.ts';
import { enforce } from './limits.ts';

export const statAt = (path: string): Stats | undefined => statOf(path);

export const entriesAt = (folder: string): Dirent[] => entriesIn(folder);

export const checkoutTop = (folder: string): string | undefined => findCheckout(folder)?.top;

/** Reading a pipe or a device could hang, so only a regular file has text. */
export function textAt(path: string): string | undefined {
  const stats = statAt(path);
  if (!stats?.isFile()) return undefined;
  enforce('wordLength', stats.size);
  return readText(path);
}

/** The start of a text file. Reads no more than it must: the file may be a large binary. */
export function headAt(path: string, bytes: number): string | undefined {
  if (!statAt(path)?.isFile()) return undefined;
  const head = Buffer.alloc(bytes);
  const descriptor = openSync(path, 'r');
  const length = readSync(descriptor, head);
  closeSync(descriptor);
  return head.subarray(0, length).includes(0) ? undefined : head.toString('utf8', 0, length);
}
