import type { SubagentNews } from '../../core/action.ts';
import type { Context } from '../../core/policy.ts';
import { TURN } from '../../core/turn/turn.ts';
import { readReply } from './read-reply.ts';
import { JUDGED_TEXTS, opensGate, REVIEW_STATE, turnOfReview, type Review, type ReviewState } from './review-state.ts';
import { readGuide, type Reviewer } from './reviewers.ts';

const MAX_REVIEWS = 100;
const MAX_PROMPT_LENGTH = 200_000;
const MAX_JUDGED_LENGTH = 2_000_000;

/** One review is reported in two halves, its prompt and its reply, in either order. This finds the other half. */
function otherHalf(news: SubagentNews, reviewer: string, { reviews }: ReviewState, turn: number): Review | undefined {
  const latest = reviews.findLast((each) => each.reviewer === reviewer && each.run === news.run);
  if (!latest) return undefined;
  if (news.prompt === undefined) return latest.verdict ? undefined : latest;
  return latest.prompt === undefined && turnOfReview(latest) === turn ? latest : undefined;
}

function shareJudgedText({ id, reviewer, run, prompt, verdict, violations, guide }: Review, { state }: Context): void {
  const review = { id, reviewer, run, prompt, verdict, violations, guide };
  if (!opensGate(review) || (prompt === undefined && violations.length === 0)) return;
  state.update(JUDGED_TEXTS, (saved) => {
    let length = 0;
    const newestFirst = [review, ...saved.reviews.filter((each) => each.id !== id).reverse()];
    saved.reviews = newestFirst.filter((each) => (length += JSON.stringify(each).length) < MAX_JUDGED_LENGTH).reverse();
  });
}

export function recordReview(news: SubagentNews, reviewer: Reviewer, context: Context): void {
  const reply = news.kind === 'agent-finished' ? readReply(news.reply) : undefined;
  const { stamp } = readGuide(reviewer, context);
  const turn = context.state.read(TURN).id;
  const id = `${reviewer.name} ${news.run} ${Date.now()}`;
  const { review, isNewVerdict } = context.state.update(REVIEW_STATE, (state) => {
    const known = otherHalf(news, reviewer.name, state, turn);
    const review = known ?? { reviewer: reviewer.name, run: news.run, violations: [] };
    if (!known) state.reviews = [...state.reviews.slice(1 - MAX_REVIEWS), review];
    state.session = context.state.sessionId;
    review.id ??= id;
    review.prompt ??= news.prompt?.slice(0, MAX_PROMPT_LENGTH);
    // The reviewer reads the guide as it starts, so a change while it works voids its verdict too.
    review.guide ??= stamp;
    const isNewVerdict = reply !== undefined && !opensGate(review) && review.verdict !== reply.verdict;
    if (isNewVerdict) Object.assign(review, { verdict: reply.verdict, violations: reply.violations, turn });
    return { review, isNewVerdict };
  });
  shareJudgedText(review, context);
  if (!reply || !isNewVerdict) return;
  const { verdict, violations, citations } = reply;
  const counts = { quotes: violations.length, citations };
  context.log({ kind: 'reviewed', policy: 'voice', rule: reviewer.name, subject: reviewer.agent, verdict, ...counts });
}
