import { sep } from 'node:path';
import type { SubagentNews } from '../../core/action.ts';
import type { Context } from '../../core/policy.ts';
import { TURN } from '../../core/turn/turn.ts';
import { readReply } from './read-reply.ts';
import { JUDGED_TEXTS, opensGate, REVIEW_STATE, turnOfReview, type Review, type ReviewState } from './review-state.ts';
import { readGuide, type Reviewer } from './reviewers.ts';
import { projectsNamedIn } from '../../core/visited-projects.ts';
import { fingerprint } from '../../base/fingerprint.ts';

const MAX_REVIEWS = 100;
const MAX_PROMPT_LENGTH = 200_000;
const MAX_JUDGED_LENGTH = 2_000_000;

/** One review is reported in two halves, its prompt and its reply, in either order. This finds the other half. */
function otherHalf(news: SubagentNews, fresh: Review, { reviews }: ReviewState, turn: number): Review | undefined {
  const ofRun = reviews.filter(
    ({ reviewer, run, worktree }) => reviewer === fresh.reviewer && run === fresh.run && worktree === fresh.worktree,
  );
  const latest = ofRun.at(-1);
  if (!latest) return undefined;
  if (news.prompt === undefined) {
    // A verdict must not approve a text that was still waiting in the queue.
    const inHand = ofRun.findLast(({ isQueued }, index) => !isQueued || ofRun[index - 1]?.verdict) ?? latest;
    const isLateCopy =
      inHand.isAheadOfReply && news.kind === 'agent-finished' && readReply(news.reply).verdict === inHand.verdict;
    return inHand.verdict && !isLateCopy ? undefined : inHand;
  }
  return latest.prompt === undefined && turnOfReview(latest) === turn ? latest : undefined;
}

function isForOther(prompt: string, { project, cwd }: Context): boolean {
  // A path with a space in it is not picked out of prose whole.
  if (prompt.includes(project.root + sep)) return false;
  const named = projectsNamedIn(prompt, cwd);
  return named.length > 0 && named.every(({ mainRoot }) => mainRoot !== project.mainRoot);
}

function shareJudgedText(review: Review, { state }: Context): void {
  const { id, verdict, prompt, violations } = review;
  if (!verdict || (prompt === undefined && violations.length === 0)) return;
  state.update(JUDGED_TEXTS, (saved) => {
    let length = 0;
    const newestFirst = [review, ...saved.reviews.filter((each) => each.id !== id).reverse()].filter(opensGate);
    saved.reviews = newestFirst.filter((each) => (length += JSON.stringify(each).length) < MAX_JUDGED_LENGTH).reverse();
  });
}

export function recordReview(news: SubagentNews, reviewer: Reviewer, context: Context): void {
  const reply = news.kind === 'agent-finished' ? readReply(news.reply) : undefined;
  const { stamp } = readGuide(reviewer, context);
  const turn = context.state.read(TURN).id;
  const { project, home } = context;
  const worktree = project.root !== home.root && project.mainRoot === home.mainRoot ? project.root : undefined;
  const fresh: Review = { reviewer: reviewer.name, run: news.run, worktree, violations: [] };
  const id = fingerprint(JSON.stringify([fresh, Date.now()]));
  const isElsewhere = isForOther(news.prompt ?? '', context);
  const { review, isNewVerdict } = context.state.update(REVIEW_STATE, (state) => {
    const known = otherHalf(news, fresh, state, turn);
    const review = known ?? { ...fresh };
    if (!known) state.reviews = [...state.reviews.slice(1 - MAX_REVIEWS), review];
    state.session = context.state.sessionId;
    review.id ??= id;
    review.isAheadOfReply = (!known && reply && news.prompt !== undefined) || undefined;
    if (news.kind === 'agent-launched' && news.isQueued) review.isQueued = true;
    if (isElsewhere) review.isForOther = true;
    review.prompt ??= news.prompt?.slice(0, MAX_PROMPT_LENGTH);
    // The reviewer reads the guide as it starts, so a change while it works voids its verdict too.
    review.guide ??= stamp;
    const isNewVerdict =
      reply !== undefined && (review.verdict ?? 'none') === 'none' && review.verdict !== reply.verdict;
    if (isNewVerdict) Object.assign(review, { verdict: reply.verdict, violations: reply.violations, turn });
    return { review, isNewVerdict };
  });
  shareJudgedText(review, context);
  if (!reply || !isNewVerdict || worktree || review.isForOther) return;
  const { verdict, violations, citations } = reply;
  const counts = { quotes: violations.length, citations };
  context.log({ kind: 'reviewed', policy: 'voice', rule: reviewer.name, subject: reviewer.agent, verdict, ...counts });
}
