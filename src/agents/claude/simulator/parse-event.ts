import { UserError } from '../errors.ts';
import { oneLine } from '../text/format.ts';
import { nearest } from '../text/nearest.ts';
import { HOOK_EVENTS, isHookEvent, type HookEvent } from './events.ts';

/** An event that a person typed. */
export function parseEvent(name: string): HookEvent {
  if (isHookEvent(name)) return name;
  const guess = `Did you mean ${nearest(name, HOOK_EVENTS)}?`;
  throw new UserError(`there is no event "${oneLine(name, 60)}". ${guess}\nThe events: ${HOOK_EVENTS.join(', ')}.`);
}
