import { plural } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { isOverridePending } from './override.ts';
import { opensGate, REVIEW_STATE, type Review } from './review-state.ts';
import { configuredReviewers, readGuide, reviewersOf } from './reviewers.ts';

export function describeReviews(context: Context): string {
  const sessions = context.state.readAllSessions(REVIEW_STATE);
  const active = reviewersOf(context);
  const descriptions = configuredReviewers(context).map((reviewer, _, all) => {
    const label = all.length > 1 ? `${reviewer.name}: ` : '';
    if (!active.some(({ name }) => name === reviewer.name)) return `${label}idle until ${reviewer.guide} exists`;
    const { stamp } = readGuide(reviewer, context);
    const isOpenBy = (review: Review): boolean =>
      review.reviewer === reviewer.name && review.isCurrent && opensGate(review) && review.guide === stamp;
    const open = sessions.filter((state) => state.isOverridden || (!state.isAsleep && state.reviews.some(isOpenBy)));
    if (open.length > 0) return `${label}open for this turn in ${plural(open.length, 'conversation')}`;
    return label + (isOverridePending(context) ? 'unlocked for the next turn' : 'closed until a review');
  });
  return descriptions.join('; ');
}
