import type { StateFile } from '../../project/state/store.ts';

export interface Violation {
  copy: string;
  fix?: string;
}

export interface Review {
  /** Missing in state that 0.1.0 saved. */
  id?: string;
  reviewer: string;
  /** Which run of the agent this is. */
  run: string;
  /** What the reviewer was asked. It can arrive before or after the verdict. */
  prompt?: string;
  /** The prompt was sent while the reviewer may still have been at work on the one before. */
  isQueued?: boolean;
  /** Missing while the reviewer is at work; `none` for a reply without a verdict line. */
  verdict?: 'pass' | 'violations' | 'none';
  violations: Violation[];
  /** The guide's fingerprint when the review was first reported. */
  guide?: string;
  /** The other worktree of the agent's own project that this record is for: they share their state. */
  worktree?: string;
  /** Its prompt names files of another project, and none of this one. */
  isForOther?: boolean;
  /** The turn in which the verdict came. */
  turn?: number;
  /** How 0.1.0 marked a review of the turn in hand. */
  isCurrent?: boolean;
  /** The launch brought the verdict, so the reply's own hook may still be on its way. */
  isAheadOfReply?: boolean;
}

export interface ReviewState {
  reviews: Review[];
  /** The conversation's id, for `status` to find its turn. */
  session?: string;
  /** The turn for which a person opened the gate. */
  overriddenIn?: number;
  /** How 0.1.0 marked that. */
  isOverridden?: boolean;
  /** The agent has had the full instructions, as they were when they had this fingerprint. */
  briefing: string;
}

export const REVIEW_STATE: StateFile<ReviewState> = {
  name: 'reviews',
  scope: 'session',
  empty: () => ({ reviews: [], briefing: '' }),
};

/** What any conversation's reviews said of a text, oldest first. These approve words, and open no gate. */
export const JUDGED_TEXTS: StateFile<{ reviews: Review[] }> = {
  name: 'judged-texts',
  scope: 'project',
  empty: () => ({ reviews: [] }),
};

export const opensGate = ({ verdict, isForOther }: Review): boolean =>
  !isForOther && (verdict === 'pass' || verdict === 'violations');

export const turnOfReview = ({ turn, isCurrent }: Review): number | undefined => turn ?? (isCurrent ? 0 : undefined);

export const turnOfOverride = ({ overriddenIn, isOverridden }: ReviewState): number | undefined =>
  overriddenIn ?? (isOverridden ? 0 : undefined);

export function closeGates(state: ReviewState): void {
  for (const review of state.reviews) review.turn = review.isCurrent = undefined;
  state.overriddenIn = state.isOverridden = undefined;
}
