import { isQuietAfter } from '../../agents/door/after-call.ts';
import type { DoorCall, Verdict } from '../../agents/door/protocol.ts';
import type { HookResult } from '../../core/dispatch.ts';
import { outcomeOf } from '../../core/decision.ts';

/** Gives the door what it needs to answer later calls by itself. */
export async function serveDoor(door: DoorCall, { moment, action, decisions }: HookResult): Promise<Verdict> {
  try {
    if (door.sources.length > 0) await (await import('../../agents/door/save-table.ts')).saveTable(door);
    const willRun = moment === 'before-tool' && action?.kind === 'tool' && outcomeOf(decisions) !== 'deny';
    return door.here && willRun && (await isQuietAfter(action, door)) ? 'quiet' : 'open';
  } catch {
    // The config is broken, or the state cannot be written. Node then goes on judging every call.
    return 'open';
  }
}
