import type { Policy } from '../../core/policy.ts';
import { briefReviewer } from './brief-reviewer.ts';
import { describeReviews } from './describe-reviews.ts';
import { nudgeReviews } from './nudge-reviews.ts';
import { isSameAgent, reviewersOf, writesToReview } from './reviewers.ts';
import { WRITING } from '../../core/trigger.ts';
import { subagentNews } from '../../core/turn/subagent-news.ts';

/** The voice review, and every further review in the config. */
export const voicePolicy: Policy = {
  name: 'voice',
  summary: "Holds copy, and other reviewed files, until their reviewer's verdict",
  isEnabled: (config) => config.voice.enabled || config.reviews.length > 0,
  concerns: () => ({}),
  triggers: () => [
    { role: 'gate', moment: 'before-tool', tools: WRITING },
    { role: 'nudge', moment: 'prompt' },
    { role: 'nudge', moment: 'session-start' },
    { role: 'nudge', moment: 'subagent-start' },
    { role: 'unlock', moment: 'subagent-stop' },
    { role: 'unlock', moment: 'after-tool', tools: ['subagent'] },
    { role: 'reset', moment: 'stop' },
  ],
  hearsReviewsElsewhere: true,
  describeState: describeReviews,
  nudge: (action, context) =>
    context.moment === 'subagent-start' ? briefReviewer(context) : nudgeReviews(action, context),
  async gate({ writes }, context) {
    const gated = await writesToReview(writes, context);
    return gated.length > 0 ? (await import('./gate-reviews.ts')).gateReviews(gated, context) : [];
  },
  async unlock(action, context) {
    const news = subagentNews(action, context);
    if (!news) return [];
    for (const reviewer of reviewersOf(context).filter(({ agent }) => isSameAgent(agent, news.agent))) {
      (await import('./record-review.ts')).recordReview(news, reviewer, context);
    }
    return [];
  },
};
