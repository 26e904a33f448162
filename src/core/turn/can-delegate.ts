import type { Context } from '../policy.ts';
import { findTask, TURN } from './turn.ts';

/** Whether the caller can start a subagent. What the agent cannot rule out for a subagent is only `maybe`. */
export async function canDelegate({ agent, caller, home, state }: Context): Promise<'yes' | 'maybe' | 'no'> {
  if (!caller) return 'yes';
  const kind = findTask(state.read(TURN), caller.run)?.agent ?? caller.agent;
  return (await agent.cannotDelegate?.(kind, home)) ? 'no' : 'maybe';
}
