// What the agent made in this conversation is its own to throw away.
import { existsSync } from 'node:fs';
import { messageOf } from '../../base/errors.ts';
import { statOf } from '../../base/stat-of.ts';
import type { ToolAction } from '../../core/action.ts';
import type { Context } from '../../core/policy.ts';
import { ancestors, realPath } from '../../project/root.ts';
import type { StateFile } from '../../project/state/store.ts';
import { newFolders } from './new-folders.ts';

/** For each real path, when the agent last set out to change it. */
type Times = Record<string, number>;

const MADE: StateFile<{ times: Times }> = { name: 'made', scope: 'session', empty: () => ({ times: {} }) };
/** The time of a file that the agent only moved to its place, which no change is as early as. */
const MOVED = 0;
/** The longest that a command may run. A change after that is someone else's. */
const CALL_MS = 600_000;
const REFRESH_MS = 60_000;
const MAX_PATHS = 2000;

function wasMade(times: Times, path: string): boolean {
  const time = ancestors(path)
    .map((each) => times[each])
    .find((each) => each !== undefined);
  return time !== undefined && (statOf(path)?.mtimeMs ?? 0) <= time + CALL_MS;
}

/** Whether the agent made the file or folder at a real path, and nobody has changed it since. */
export function madeByAgent({ state }: Context): (path: string) => boolean {
  const { times } = state.read(MADE);
  return (path) => wasMade(times, path);
}

function record(times: Times, { writes, command }: ToolAction): void {
  const now = Date.now();
  const touch = (path: string): void => {
    const isOwn = !existsSync(path) || wasMade(times, path);
    if (isOwn && now - (times[path] ?? 0) > REFRESH_MS) times[path] = now;
  };
  const removed = writes.filter(({ change }) => change.kind === 'remove').map(({ path }) => path);
  for (const path of (command?.runs ?? []).flatMap(newFolders)) touch(path);
  for (const { path, change } of writes.filter((write) => write.change.kind !== 'remove')) {
    const isMove = change.kind === 'copy' && ancestors(change.from).some((each) => removed.includes(each));
    if (isMove && !wasMade(times, realPath(change.from))) times[realPath(path)] = MOVED;
    else touch(realPath(path));
  }
  for (const path of Object.keys(times).slice(0, -MAX_PATHS)) delete times[path];
}

export function noteMadeFiles(action: ToolAction, { state }: Context): void {
  if (action.writes.length === 0 && !action.command?.runs.some((run) => newFolders(run).length > 0)) return;
  try {
    state.update(MADE, ({ times }) => record(times, action));
  } catch (error) {
    // Without the record, the gate only asks more.
    state.warnings.add(messageOf(error));
  }
}
