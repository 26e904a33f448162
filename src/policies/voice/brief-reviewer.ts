import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { isSameAgent, readGuide, reviewersOf, VOICE } from './reviewers.ts';

/** Hands the hints to the voice reviewer as it starts, whatever its own file and its prompt say. */
export async function briefReviewer(context: Context): Promise<Decision[]> {
  const reviewer = reviewersOf(context).find(({ name }) => name === VOICE);
  if (!reviewer || !isSameAgent(reviewer.agent, context.caller?.agent ?? '')) return [];
  const { listHints } = await import('./list-hints.ts');
  const hints = await listHints('reviewer', readGuide(reviewer, context).text, context);
  return hints ? [{ kind: 'inform', agent: hints }] : [];
}
