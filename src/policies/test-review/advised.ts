import type { Resumable } from '../../core/turn/follow-turn.ts';
import type { StateFile } from '../../project/state/store.ts';

export const REVIEW_AGENT = 'review-test';

/** The absolute paths of the tests that the agent was told of in this turn. */
export const ADVISED: StateFile<{ paths: string[] } & Resumable<string[]>> = {
  name: 'test-advice',
  scope: 'session',
  empty: () => ({ paths: [] }),
};
