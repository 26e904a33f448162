import { messageOf } from '../../base/errors.ts';
import type { Action } from '../action.ts';
import type { Envelope } from '../agent.ts';
import type { Context, Policy } from '../policy.ts';
import { advanceTurn, bearsOnTurn } from './advance-turn.ts';
import { TURN, type Turn } from './turn.ts';

const stageOf = ({ id, phase }: Turn): string => `${id} ${phase === 'resting'}`;

/** Moves the conversation's turn on, and tells the policies of each project that it works in. */
export function followAction(
  action: Action,
  envelope: Envelope,
  contexts: [Context, ...Context[]],
  policies: readonly Policy[],
): void {
  if (!bearsOnTurn(action)) return;
  const [{ state }] = contexts;
  try {
    const changed = state.update(TURN, (turn) => {
      const before = stageOf(turn);
      advanceTurn(turn, action, envelope);
      return stageOf(turn) === before ? undefined : turn;
    });
    if (!changed) return;
    for (const context of contexts) {
      for (const policy of policies) if (policy.isEnabled(context.config)) policy.onTurn?.(changed, context);
    }
  } catch (error) {
    state.warnings.add(messageOf(error));
  }
}
