import { UserError } from '../../../base/errors.ts';
import { oneLine } from '../../../base/format.ts';
import { nearest } from '../../../base/nearest.ts';
import { HOOK_EVENTS, isHookEvent, type HookEvent } from '../events.ts';

/** An event that a person typed. */
export function parseEvent(name: string): HookEvent {
  if (isHookEvent(name)) return name;
  const guess = `Did you mean ${nearest(name, HOOK_EVENTS)}?`;
  throw new UserError(`there is no event "${oneLine(name, 60)}". ${guess}\nThe events: ${HOOK_EVENTS.join(', ')}.`);
}
