import { join } from 'node:path';
import { isQuietAfter } from '../../agents/door/after-call.ts';
import type { DoorCall, Verdict } from '../../agents/door/protocol.ts';
import { outcomeOf } from '../../core/decision.ts';
import type { HookResult } from '../../core/dispatch.ts';
import { stateRoot } from '../../project/state/folders.ts';
import { makePrivateFolder } from '../../project/state/write-atomically.ts';

function isQuiet({ moment, action, decisions, contexts }: HookResult): boolean {
  if (moment !== 'before-tool' || action?.kind !== 'tool' || outcomeOf(decisions) === 'deny') return false;
  const configs = contexts.map(({ config }) => config);
  return isQuietAfter(action, configs);
}

/** Gives the door what it needs to answer later calls by itself. */
export async function serveDoor(door: DoorCall, result: HookResult): Promise<Verdict> {
  const folder = join(stateRoot(), 'door');
  try {
    if (door.sources.length > 0 && result.moment !== 'prompt')
      await (await import('../../agents/door/save-table.ts')).saveTable(door, folder);
    if (!door.here || !isQuiet(result)) return 'open';
    // The door keeps its note there, and can make no folder itself.
    makePrivateFolder(folder);
    return 'quiet';
  } catch {
    // The config is broken, or the state cannot be written. Node then goes on judging every call.
    return 'open';
  }
}
