// A background reviewer's verdict, the agent's Stop and the notification that wakes it can come in any order.
// So a Stop before the notification only puts the turn's verdicts to sleep, and the notification wakes them.
import type { StateFile } from '../../project/state/store.ts';
import type { Context } from '../../core/policy.ts';

export interface Violation {
  copy: string;
  fix?: string;
}

export interface Review {
  reviewer: string;
  /** Which run of the agent this is. */
  run: string;
  /** What the reviewer was asked. It can arrive before or after the verdict. */
  prompt?: string;
  /** Missing while the reviewer is at work; `none` for a reply without a verdict line. */
  verdict?: 'pass' | 'violations' | 'none';
  violations: Violation[];
  /** The guide's fingerprint when the review was first reported. */
  guide?: string;
  /** It belongs to this turn. */
  isCurrent: boolean;
  /** The agent has been given the reply. */
  isDelivered: boolean;
}

export interface ReviewState {
  reviews: Review[];
  isAsleep: boolean;
  /** A person opened the gate for this turn. */
  isOverridden: boolean;
  /** The agent has had the full instructions, as they were when they had this fingerprint. */
  briefing: string;
}

export const REVIEW_STATE: StateFile<ReviewState> = {
  name: 'reviews',
  scope: 'session',
  empty: () => ({ reviews: [], isAsleep: false, isOverridden: false, briefing: '' }),
};

export const opensGate = ({ verdict }: Review): boolean => verdict === 'pass' || verdict === 'violations';

export function closeGates(state: ReviewState): void {
  for (const review of state.reviews) if (review.verdict) review.isCurrent = false;
  state.isAsleep = false;
  state.isOverridden = false;
}

export function endTurn({ state: store }: Context): void {
  store.update(REVIEW_STATE, (state) => {
    const isAwaited = state.reviews.some((review) => review.isCurrent && opensGate(review) && !review.isDelivered);
    if (isAwaited) Object.assign(state, { isAsleep: true, isOverridden: false });
    else closeGates(state);
  });
}

export function noteNotification(state: ReviewState, runs: string[] | undefined): void {
  state.isAsleep = false;
  for (const review of state.reviews.filter(({ verdict }) => verdict)) {
    if (!runs || runs.includes(review.run)) review.isDelivered = true;
  }
}
