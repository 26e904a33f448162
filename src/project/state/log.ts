import { appendFileSync, existsSync, readFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Project } from '../root.ts';
import { oneLine } from '../../base/format.ts';
import { asRecord } from '../../base/records.ts';
import { projectStateFolder } from './folders.ts';
import { withLock } from './with-lock.ts';
import { makePrivateFolder } from './write-atomically.ts';

const FORMAT_VERSION = 1;
const MAX_FILE_BYTES = 512 * 1024;

/** The log holds names, paths and counts. Command lines, prompts and file content may hold secrets, and stay out. */
export interface LogEvent {
  kind: 'denied' | 'asked' | 'overridden' | 'reviewed' | 'matched' | 'paused' | 'resumed';
  /** The coding agent whose hook it was. Missing for a person's command. */
  agent?: string;
  policy: string;
  /** Which of the policy's checks fired, or the name of the user's rule. */
  rule?: string;
  /** A path, or a program and its subcommand. */
  subject?: string;
  verdict?: string;
  /** For a review that found violations: how many passages it quoted and how many rules it cited. */
  quotes?: number;
  citations?: number;
}

export interface LogEntry extends LogEvent {
  /** ISO 8601. */
  time: string;
  session: string;
}

function logFiles(project: Project): [older: string, current: string] {
  const folder = projectStateFolder(project);
  return [join(folder, 'log.1.jsonl'), join(folder, 'log.jsonl')];
}

export function appendLog(project: Project, session: string, event: LogEvent): void {
  const [older, current] = logFiles(project);
  const isFull = (): boolean => (statSync(current, { throwIfNoEntry: false })?.size ?? 0) > MAX_FILE_BYTES;
  makePrivateFolder(projectStateFolder(project));
  if (isFull()) withLock(current, () => isFull() && renameSync(current, older));
  const entry = { version: FORMAT_VERSION, time: new Date().toISOString(), session, ...event };
  const line = JSON.stringify(entry, (_, value: unknown) => (typeof value === 'string' ? oneLine(value) : value));
  // The line end goes first, so that a line cut short by a crash cannot spoil the next.
  appendFileSync(current, `\n${line}`, { mode: 0o600 });
}

function parseEntry(line: string): LogEntry[] {
  try {
    const { version, ...entry } = asRecord(JSON.parse(line));
    return version === FORMAT_VERSION && typeof entry.time === 'string' ? [entry as unknown as LogEntry] : [];
  } catch {
    return [];
  }
}

/** Oldest first. */
export function readLog(project: Project): LogEntry[] {
  const files = logFiles(project).filter((path) => existsSync(path));
  return files.flatMap((path) => readFileSync(path, 'utf8').split('\n').flatMap(parseEntry));
}
