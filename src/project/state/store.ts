import { existsSync, readFileSync, rmSync, statSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, messageOf, UserError } from '../../base/errors.ts';
import type { Project } from '../root.ts';
import { asRecord } from '../../base/records.ts';
import { projectStateFolder, safeName, stateRoot } from './folders.ts';
import { withLock } from './with-lock.ts';
import { makePrivateFolder, writePrivately } from './write-atomically.ts';
import { namesIn } from '../../base/list-folder.ts';

const FORMAT_VERSION = 1;
const KEEP_SESSIONS_MS = 14 * 24 * 3_600_000;

/** One JSON file of state. `empty` must be the closed position: it stands in for a missing or damaged file. */
export interface StateFile<T extends object> {
  name: string;
  /** `session` is one conversation in one project; `conversation` is the same in all of them. */
  scope: 'session' | 'project' | 'conversation';
  empty(): T;
}

const kindOf = (value: unknown): string => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);

function parseState<T extends object>(text: string, empty: T): T | undefined {
  try {
    const { version, data } = asRecord(JSON.parse(text));
    const fits = Object.entries(empty).every(([key, value]) => kindOf(asRecord(data)[key]) === kindOf(value));
    return version === FORMAT_VERSION && fits ? (data as T) : undefined;
  } catch {
    return undefined;
  }
}

/** What hookctl remembers about one project and one conversation in it. */
export class Store {
  /** Problems that were survived, for the person to hear about. */
  readonly warnings = new Set<string>();
  private readonly folder: string;

  /** With `isReadOnly`, updates are worked out but never saved. */
  constructor(
    project: Project,
    readonly sessionId: string,
    private readonly isReadOnly = false,
  ) {
    this.folder = projectStateFolder(project);
  }

  read<T extends object>(file: StateFile<T>): T {
    return this.readPath(this.pathOf(file), file);
  }

  /** A session file as each conversation has it, the most recently changed first. */
  readAllSessions<T extends object>(file: StateFile<T>): T[] {
    return this.sessionFolders()
      .map((folder) => join(folder, `${file.name}.json`))
      .map((path) => ({ path, changedAt: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .filter(({ changedAt }) => changedAt > 0)
      .sort((a, b) => b.changedAt - a.changedAt)
      .map(({ path }) => this.readPath(path, file));
  }

  /**
   * Lets `change` alter the state in place, safely beside parallel hooks, and returns what it returns.
   * It may be called twice, so it must have no other effect. Nothing is written if nothing changed.
   */
  update<T extends object, Result>(file: StateFile<T>, change: (state: T) => Result): Result {
    return this.updatePath(this.pathOf(file), file, change);
  }

  /** Changes a session file in every conversation. */
  updateAllSessions<T extends object>(file: StateFile<T>, change: (state: T) => void): void {
    for (const folder of this.sessionFolders()) this.updatePath(join(folder, `${file.name}.json`), file, change);
  }

  /** Throws unless state can be saved. What is on disk cannot be trusted to be current otherwise. */
  assertWritable(): void {
    const probe = join(this.folder, `probe.${process.pid}`);
    try {
      if (!this.isReadOnly) writePrivately(probe, '\n');
    } catch (error) {
      throw this.cannotSave(error);
    }
    if (!this.isReadOnly) unlinkSync(probe);
  }

  private cannotSave(error: unknown): UserError {
    return new UserError(
      `hookctl cannot save its state (${codeOf(error) ?? messageOf(error)} in ${this.folder}). ` +
        'Make that folder writable, free some space, or set HOOKCTL_STATE_DIR to another.',
    );
  }

  private updatePath<T extends object, Result>(path: string, file: StateFile<T>, change: (state: T) => Result): Result {
    const trial = this.readPath(path, file);
    const before = JSON.stringify(trial);
    const trialResult = change(trial);
    if (this.isReadOnly || JSON.stringify(trial) === before) return trialResult;
    try {
      if (file.scope !== 'project' && !existsSync(dirname(path))) this.pruneSessions(dirname(dirname(path)));
      makePrivateFolder(dirname(path));
      return withLock(path, () => {
        const data = this.readPath(path, file);
        const result = change(data);
        writePrivately(path, JSON.stringify({ version: FORMAT_VERSION, data }));
        return result;
      });
    } catch (error) {
      // What is on disk is now out of date, and may hold a gate open.
      this.discard(path);
      throw this.cannotSave(error);
    }
  }

  private pathOf({ name, scope }: StateFile<object>): string {
    if (scope === 'project') return join(this.folder, `${name}.json`);
    return join(scope === 'session' ? this.folder : stateRoot(), 'sessions', safeName(this.sessionId), `${name}.json`);
  }

  private readPath<T extends object>(path: string, file: StateFile<T>): T {
    if (!existsSync(path)) return file.empty();
    const state = parseState(readFileSync(path, 'utf8'), file.empty());
    if (state) return state;
    this.warnings.add(`hookctl could not read its state in ${path}, so that starts afresh, with gates closed.`);
    this.discard(path);
    return file.empty();
  }

  private discard(path: string): void {
    try {
      if (!this.isReadOnly) rmSync(path, { force: true, recursive: true });
    } catch {
      // The caller reports the fault that led here.
    }
  }

  private sessionFolders(parent = join(this.folder, 'sessions')): string[] {
    return namesIn(parent).map((name) => join(parent, name));
  }

  private pruneSessions(parent: string): void {
    for (const folder of this.sessionFolders(parent)) {
      const changedAt = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - changedAt > KEEP_SESSIONS_MS) this.discard(folder);
    }
  }
}
