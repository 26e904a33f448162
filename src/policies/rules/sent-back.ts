// Rules send the agent back at most once for each prompt of the person's, and each subagent at most once.
import type { Action } from '../../core/action.ts';
import { TURN } from '../../core/turn/turn.ts';
import type { StateFile, Store } from '../../project/state/store.ts';

interface SentBack {
  /** The number of the prompt for which the agent was last sent back. */
  prompt?: number;
  subagents: string[];
}

const MAX_SUBAGENTS = 200;

const SENT_BACK: StateFile<SentBack> = { name: 'rules', scope: 'session', empty: () => ({ subagents: [] }) };

/** Whether this stop may be turned back. If so, that is recorded, and the next may not. */
export function claimSendBack(action: Action, store: Store): boolean {
  const { prompts, isWoken } = store.read(TURN);
  return store.update(SENT_BACK, (state) => {
    if (action.kind === 'agent-finished') {
      if (state.subagents.includes(action.run)) return false;
      state.subagents = [...state.subagents, action.run].slice(-MAX_SUBAGENTS);
      return true;
    }
    // Once background work has woken the agent, its stop is no longer called a retry.
    if (action.kind !== 'stop' || action.isRetry || (isWoken && state.prompt === prompts)) return false;
    state.prompt = prompts;
    return true;
  });
}
