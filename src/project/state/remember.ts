import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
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

/**
 * Keeps the JSON result of slow, pure work on disk until `input` changes, so that a hook need not load the
 * library that does it. A missing, damaged or unwritable cache only costs time.
 */
export async function remember<T>(project: Project, name: string, input: string, work: () => Promise<T>): Promise<T> {
  const path = join(projectStateFolder(project), 'cache', name);
  const key = `${buildStamp()} ${JSON.stringify(input)}`;
  try {
    const [savedKey, json = '', copy] = readFileSync(path, 'utf8').split('\n');
    if (savedKey === key && copy === json) return JSON.parse(json) as T;
  } catch {
    // Worked out below.
  }
  const value = await work();
  try {
    const json = JSON.stringify(value);
    // The second copy shows damage, and is quicker to check than a hash.
    if (isSaving) writePrivately(path, [key, json, json].join('\n'));
  } catch {
    // The next run works it out again.
  }
  return value;
}
