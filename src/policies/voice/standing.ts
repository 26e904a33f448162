import type { Context } from '../../core/policy.ts';
import { findTask, isOfTurn, TURN } from '../../core/turn/turn.ts';
import { JUDGED_TEXTS, opensGate, REVIEW_STATE, turnOfOverride, turnOfReview, type Review } from './review-state.ts';
import type { Guide, Reviewer } from './reviewers.ts';

/** Where one reviewer's gate stands for the agent or subagent that is calling. */
export interface Standing {
  isOverridden: boolean;
  /** The reviews that hold the gate open in this turn. */
  current: Review[];
  /** The reviews by today's guide, from any turn or conversation, oldest first. */
  valid(): Review[];
  whyClosed(): 'none' | 'running' | 'guide-changed' | 'no-verdict' | 'other-project';
}

export function readStanding({ name }: Reviewer, guide: Guide, { state: store, caller }: Context): Standing {
  const [state, turn] = [store.read(REVIEW_STATE), store.read(TURN)];
  const own = state.reviews.filter(({ reviewer }) => reviewer === name);
  const isValid = (review: Review): boolean => review.reviewer === name && opensGate(review) && guide.is(review.guide);
  const isCurrent = (review: Review): boolean => isOfTurn(turnOfReview(review), turn, caller?.run);
  const isRunning = ({ run, verdict }: Review): boolean => !verdict && findTask(turn, run)?.isRunning === true;
  return {
    isOverridden: isOfTurn(turnOfOverride(state), turn, caller?.run),
    current: own.filter((review) => isValid(review) && isCurrent(review)),
    valid() {
      const shared = store.read(JUDGED_TEXTS).reviews;
      const unshared = own.filter(({ id }) => !shared.some((each) => each.id === id));
      const hasText = ({ prompt, violations }: Review): boolean => prompt !== undefined || violations.length > 0;
      // A pass whose prompt is not known lifts the objections before it.
      const [older, latest] = [unshared.filter(hasText), unshared.filter((each) => !hasText(each) && isCurrent(each))];
      return [...older, ...shared, ...latest].filter(isValid);
    },
    whyClosed() {
      if ([...new Map(own.map((review) => [review.run, review])).values()].some(isRunning)) return 'running';
      const last = own.findLast(({ verdict }) => verdict);
      if (last?.isForOther && isCurrent(last)) return 'other-project';
      if (last && opensGate(last) && !guide.is(last.guide)) return 'guide-changed';
      return last?.verdict === 'none' && isCurrent(last) ? 'no-verdict' : 'none';
    },
  };
}
