import { plural } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { isOverridePending } from './override.ts';
import { opensGate, REVIEW_STATE, turnOfOverride, turnOfReview, type ReviewState } from './review-state.ts';
import { configuredReviewers, readGuide, reviewersOf } from './reviewers.ts';
import { isOfTurn, TURN } from '../../core/turn/turn.ts';
import { Store } from '../../project/state/store.ts';

export function describeReviews(context: Context): string {
  const sessions = context.state.readAllSessions(REVIEW_STATE);
  const active = reviewersOf(context);
  const descriptions = configuredReviewers(context).map((reviewer, _, all) => {
    const label = all.length > 1 ? `${reviewer.name}: ` : '';
    if (!active.some(({ name }) => name === reviewer.name)) return `${label}idle until ${reviewer.guide} exists`;
    const guide = readGuide(reviewer, context);
    const isOpen = (state: ReviewState): boolean => {
      const turn =
        state.session === undefined ? TURN.empty() : new Store(context.project, state.session, true).read(TURN);
      const reviews = state.reviews.filter(
        (each) => each.reviewer === reviewer.name && opensGate(each) && guide.is(each.guide),
      );
      return [turnOfOverride(state), ...reviews.map(turnOfReview)].some((stamp) => isOfTurn(stamp, turn));
    };
    const open = sessions.filter(isOpen);
    if (open.length > 0) return `${label}open for this turn in ${plural(open.length, 'conversation')}`;
    return label + (isOverridePending(context) ? 'unlocked for the next turn' : 'closed until a review');
  });
  return descriptions.join('; ');
}
