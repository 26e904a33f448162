// Every look that the analysis takes at the disk goes through this file, so that a saved analysis can be checked.
import type * as childProcess from 'node:child_process';
import { closeSync, openSync, readSync, type Dirent, type Stats } from 'node:fs';
import { readText } from '../../base/encoding.ts';
import { fingerprint } from '../../base/fingerprint.ts';
import { entriesIn } from '../../base/list-folder.ts';
import { statOf } from '../../base/stat-of.ts';
import { findCheckout } from '../../project/root.ts';
import { enforce } from './limits.ts';
import { recorded } from './looks.ts';

// Whoever takes the looks again needs this file's ways of looking too.
export { stillHolds, withLooks, type Look } from './looks.ts';

const GIT_TIMEOUT_MS = 5000;
/** A longer file takes milliseconds to hash. */
const LEAST_LONG_BYTES = 16_384;

const ofText = (text: string | undefined): string => (text === undefined ? 'none' : fingerprint(text));
const ofStats = (stats: Stats | undefined): string => `${stats?.mode} ${stats?.isFile() && stats.size}`;
const ofEntries = (entries: Dirent[]): string =>
  ofText(entries.map((each) => `${each.name}/${each.isDirectory()}`).join('/'));

export const statAt = recorded('stat', statOf, ofStats);

export const entriesAt = recorded('entries', entriesIn, ofEntries);

export const checkoutTop = recorded('top', (folder: string) => findCheckout(folder)?.top, ofText);

/** Reading a pipe or a device could hang, so only a regular file has text. */
function regularText(path: string): string | undefined {
  const stats = statAt(path);
  if (!stats?.isFile()) return undefined;
  enforce('wordLength', stats.size);
  return readText(path);
}

/** The start of a text file. Reads no more than it must: the file may be a large binary. */
function headOf(path: string, bytes: number): string | undefined {
  if (!statAt(path)?.isFile()) return undefined;
  const head = Buffer.alloc(bytes);
  const descriptor = openSync(path, 'r');
  const length = readSync(descriptor, head);
  closeSync(descriptor);
  return head.subarray(0, length).includes(0) ? undefined : head.toString('utf8', 0, length);
}

/** What git lists as its aliases, or nothing if it cannot be run. */
function listAliases(folder: string, options: string[], variables: [string, string][]): string | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only for the rare unknown subcommand
  const { spawnSync } = require('node:child_process') as typeof childProcess;
  const { error, stdout } = spawnSync('git', [...options, 'config', '-z', '--get-regexp', '^alias\\.'], {
    cwd: statOf(folder)?.isDirectory() ? folder : undefined,
    env: { ...process.env, ...Object.fromEntries(variables) },
    encoding: 'utf8',
    timeout: GIT_TIMEOUT_MS,
  });
  return error ? undefined : stdout;
}

const shortTextAt = recorded('text', regularText, ofText);

/** No write leaves a file's change time as it was. */
const versionAt = recorded('version', statOf, (stats) => `${stats?.ino} ${stats?.mtimeMs} ${stats?.ctimeMs}`);

export function textAt(path: string): string | undefined {
  if ((statAt(path)?.size ?? 0) < LEAST_LONG_BYTES) return shortTextAt(path);
  versionAt(path);
  return regularText(path);
}

export const headAt = recorded('head', headOf, ofText);

export const gitAliasesAt = recorded('aliases', listAliases, ofText);
