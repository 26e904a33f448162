import type { Action } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { readReply } from './read-reply.ts';
import { closeGates, REVIEW_STATE, type Review, type ReviewState } from './review-state.ts';
import { readGuide, type Reviewer } from './reviewers.ts';

const MAX_REVIEWS = 100;
const MAX_PROMPT_LENGTH = 200_000;

type AgentAction = Extract<Action, { kind: 'agent-launched' | 'agent-finished' }>;

/** One run is reported in two halves, its prompt and its reply, in either order. This finds the other half. */
function reviewFor(action: AgentAction, reviewer: string, state: ReviewState): Review {
  const latest = state.reviews.findLast((each) => each.reviewer === reviewer && each.run === action.run);
  const isOtherHalf = action.prompt === undefined ? !latest?.verdict : latest?.prompt === undefined;
  if (latest?.isCurrent && isOtherHalf) return latest;
  const review: Review = { reviewer, run: action.run, violations: [], isCurrent: true, isDelivered: false };
  state.reviews = [...state.reviews.slice(1 - MAX_REVIEWS), review];
  return review;
}

export function recordReview(action: AgentAction, reviewers: Reviewer[], context: Context): Decision[] {
  const reply = action.kind === 'agent-finished' ? readReply(action.reply) : undefined;
  for (const reviewer of reviewers) {
    const { stamp } = readGuide(reviewer, context);
    const isNews = context.state.update(REVIEW_STATE, (state) => {
      // A launch shows that the agent is at work again, with no notification, so the sleeping turn is over.
      if (state.isAsleep && action.prompt !== undefined) closeGates(state);
      const review = reviewFor(action, reviewer.name, state);
      review.prompt ??= action.prompt?.slice(0, MAX_PROMPT_LENGTH);
      // The reviewer reads the guide as it starts, so a change while it works voids its verdict too.
      review.guide ??= stamp;
      if (!reply) return false;
      review.isDelivered = action.prompt !== undefined;
      if (review.verdict && (review.verdict !== 'none' || reply.verdict === 'none')) return false;
      Object.assign(review, { verdict: reply.verdict, violations: reply.violations });
      state.isAsleep = false;
      return true;
    });
    if (!reply || !isNews) continue;
    const { verdict, violations, citations } = reply;
    context.log({
      kind: 'reviewed',
      policy: 'voice',
      rule: reviewer.name,
      subject: reviewer.agent,
      verdict,
      quotes: violations.length,
      citations,
    });
  }
  return [];
}
