import type { Action } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { fingerprint } from '../../base/fingerprint.ts';
import type { Context } from '../../core/policy.ts';
import { claimOverride } from './override.ts';
import { REVIEW_STATE } from './review-state.ts';
import { readGuide, reviewersOf, VOICE, type Reviewer } from './reviewers.ts';

function briefing({ name, agent, guide, paths }: Reviewer, { config, agent: { words } }: Context): string {
  const { strictPaths } = config.voice;
  const edits = name === VOICE ? 'edits to copy' : `edits for the ${name} review`;
  const against = guide ? ` against ${guide}` : '';
  const lines = [
    `In this project, hookctl holds ${edits} until the ${agent} agent has checked them${against}.`,
    `It covers these files (! excludes): ${paths.join(' ')}`,
    `Before editing one, ${words.startSubagent(agent)}, give it the file's path and the exact new text, and wait for its VERDICT line.`,
    'After PASS, make the edit. After VIOLATIONS FOUND, make it with the fixes applied. A verdict lasts for the turn.',
  ];
  if (name === VOICE) {
    lines.push('An edit that adds no visible text needs no review, and text that a review has passed stays approved.');
    if (strictPaths.length > 0)
      lines.push(`In ${strictPaths.join(' ')} every added passage must itself have been reviewed.`);
  }
  return lines.join('\n');
}

function reminder(reviewers: Reviewer[]): string {
  const parts = reviewers.map(({ name, agent, guide }) => {
    const what = name === VOICE ? 'New copy' : `An edit to the files of the ${name} review`;
    return `${what} needs a verdict from the ${agent} agent first${guide ? ` (${guide})` : ''}.`;
  });
  return parts.join(' ');
}

/** Tells the agent about the reviews, at each prompt of the person's. */
export async function nudgeReviews(action: Action, context: Context): Promise<Decision[]> {
  const { state: store } = context;
  if (action.kind === 'compaction') store.update(REVIEW_STATE, (state) => (state.briefing = ''));
  if (action.kind !== 'prompt' || !action.isFromPerson) return [];

  const reviewers = reviewersOf(context);
  const full = reviewers.map((reviewer) => briefing(reviewer, context)).join('\n\n');
  const voice = reviewers.find(({ name }) => name === VOICE);
  const guide = voice && readGuide(voice, context);
  const { allow, ban } = context.config.voice;
  const stamp = full && fingerprint(JSON.stringify([full, guide?.stamp, allow, ban]));
  const isBriefed = store.update(REVIEW_STATE, (state) => {
    const earlier = state.briefing;
    state.briefing = stamp;
    return earlier === stamp;
  });
  if (reviewers.length === 0) return [];
  const note = claimOverride(context) ? ' For this turn, the person has waived the review.' : '';
  if (isBriefed) return [{ kind: 'inform', agent: reminder(reviewers) + note }];
  const hints = guide && (await (await import('./list-hints.ts')).listHints('writer', guide.text, context));
  return [{ kind: 'inform', agent: [full + note, hints].filter(Boolean).join('\n') }];
}
