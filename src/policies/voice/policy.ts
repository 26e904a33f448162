import type { Policy } from '../../core/policy.ts';
import { describeReviews } from './describe-reviews.ts';
import { nudgeReviews } from './nudge-reviews.ts';
import { endTurn } from './review-state.ts';
import { reviewersOf, writesToReview } from './reviewers.ts';
import { WRITING } from '../../core/trigger.ts';

/** The voice review, and every further review in the config. */
export const voicePolicy: Policy = {
  name: 'voice',
  summary: "Holds copy, and other reviewed files, until their reviewer's verdict",
  isEnabled: (config) => config.voice.enabled || config.reviews.length > 0,
  triggers: () => [
    { role: 'gate', moment: 'before-tool', tools: WRITING },
    { role: 'nudge', moment: 'prompt' },
    { role: 'nudge', moment: 'session-start' },
    { role: 'unlock', moment: 'subagent-stop' },
    { role: 'unlock', moment: 'after-tool', tools: ['subagent'] },
    { role: 'reset', moment: 'stop' },
  ],
  describeState: describeReviews,
  nudge: nudgeReviews,
  async gate({ writes }, context) {
    const gated = await writesToReview(writes, context);
    return gated.length > 0 ? (await import('./gate-reviews.ts')).gateReviews(gated, context) : [];
  },
  async unlock(action, context) {
    if (action.kind !== 'agent-launched' && action.kind !== 'agent-finished') return [];
    const reviewers = reviewersOf(context).filter(({ agent }) => isSameAgent(agent, action.agent));
    return reviewers.length > 0 ? (await import('./record-review.ts')).recordReview(action, reviewers, context) : [];
  },
  reset(action, context) {
    if (action.kind !== 'stop') return [];
    const isWaiting = reviewersOf(context).some(({ agent }) =>
      action.waitingFor.some((each) => isSameAgent(agent, each)),
    );
    if (!isWaiting) endTurn(context);
    return [];
  },
};

/** The config may name a plugin's agent in full, where actions leave the plugin out. */
function isSameAgent(configured: string, reported: string): boolean {
  return configured.split(':').at(-1) === reported;
}
