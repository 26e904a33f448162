// Rules send the agent back at most once for each prompt of the person's, and each subagent at most once.
import type { Action } from '../../core/action.ts';
import type { StateFile, Store } from '../../project/state/store.ts';

interface SentBack {
  wasAgentSentBack: boolean;
  /** Background work has woken the agent since, after which Claude Code no longer calls its stop a retry. */
  isResumed: boolean;
  subagents: string[];
}

const MAX_SUBAGENTS = 200;

const SENT_BACK: StateFile<SentBack> = {
  name: 'rules',
  scope: 'session',
  empty: () => ({ wasAgentSentBack: false, isResumed: false, subagents: [] }),
};

export function notePrompt(isFromPerson: boolean, store: Store): void {
  store.update(SENT_BACK, (state) => {
    state.wasAgentSentBack &&= !isFromPerson;
    state.isResumed = state.wasAgentSentBack;
  });
}

/** Whether this stop may be turned back. If so, that is recorded, and the next may not. */
export function claimSendBack(action: Action, store: Store): boolean {
  return store.update(SENT_BACK, (state) => {
    if (action.kind === 'agent-finished') {
      if (state.subagents.includes(action.run)) return false;
      state.subagents = [...state.subagents, action.run].slice(-MAX_SUBAGENTS);
      return true;
    }
    if (action.kind !== 'stop' || action.isRetry || state.isResumed) return false;
    state.wasAgentSentBack = true;
    return true;
  });
}
