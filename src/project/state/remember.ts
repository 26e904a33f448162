import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../../base/list-folder.ts';
import { statOf } from '../../base/stat-of.ts';
import type { Project } from '../root.ts';
import { projectStateFolder } from './folders.ts';
import { writePrivately } from './write-atomically.ts';

let isSaving = true;

/** For commands that promise to change no state. */
export function stopRemembering(): void {
  isSaving = false;
}

/** Another build may work the same input out differently. */
function buildStamp(): string {
  const stats = statSync(join(__dirname, 'hook.pack'), { throwIfNoEntry: false });
  return `${HOOKCTL_VERSION} ${stats?.size} ${stats?.mtimeMs}`;
}

const pathOf = (project: Project, name: string): string => join(projectStateFolder(project), 'cache', name);
const keyOf = (input: string): string => `${buildStamp()} ${JSON.stringify(input)}`;

/** What `keep` saved for this input. A missing or damaged cache gives nothing. */
export function recall<T>(project: Project, name: string, input: string): T | undefined {
  const path = pathOf(project, name);
  try {
    if (!statOf(path)) return undefined;
    // As bytes, so that only one copy is decoded.
    const saved = readFileSync(path);
    const [keyEnd, jsonEnd] = [saved.indexOf('\n'), saved.lastIndexOf('\n')];
    const json = saved.subarray(keyEnd + 1, jsonEnd);
    const isSound = json.equals(saved.subarray(jsonEnd + 1)) && saved.toString('utf8', 0, keyEnd) === keyOf(input);
    return isSound ? (JSON.parse(json.toString()) as T) : undefined;
  } catch {
    return undefined;
  }
}

export function keep(project: Project, name: string, input: string, value: () => unknown): void {
  if (!isSaving) return;
  try {
    const json = JSON.stringify(value());
    // The second copy shows damage, and is quicker to check than a hash.
    writePrivately(pathOf(project, name), [keyOf(input), json, json].join('\n'));
  } catch {
    // The next run works it out again.
  }
}

/** Of the caches whose names start with `shelf/`, leaves the newest. */
export function forgetOldest(project: Project, shelf: string, most: number): void {
  if (!isSaving) return;
  const paths = namesIn(pathOf(project, shelf)).map((name) => pathOf(project, join(shelf, name)));
  const savedAt = (path: string): number => statOf(path)?.mtimeMs ?? 0;
  try {
    for (const path of paths.sort((a, b) => savedAt(b) - savedAt(a)).slice(most)) rmSync(path, { force: true });
  } catch {
    // They only take up room.
  }
}

/**
 * Keeps the JSON result of slow, pure work on disk until `input` changes, so that a hook need not load the
 * library that does it. A missing, damaged or unwritable cache only costs time.
 */
export async function remember<T>(project: Project, name: string, input: string, work: () => Promise<T>): Promise<T> {
  const saved = recall<T>(project, name, input);
  if (saved !== undefined) return saved;
  const value = await work();
  keep(project, name, input, () => value);
  return value;
}
