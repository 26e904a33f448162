import type { Decision } from '../../core/decision.ts';
import type { StateFile } from '../../project/state/store.ts';
import type { Context } from '../../core/policy.ts';
import { closeGates, REVIEW_STATE } from './review-state.ts';
import { TURN } from '../../core/turn/turn.ts';

const LIFETIME_MS = 12 * 3_600_000;

/** A terminal knows no conversation, so an override waits here for the first one that needs it. */
const OVERRIDE: StateFile<{ expiresAt: number }> = {
  name: 'override',
  scope: 'project',
  empty: () => ({ expiresAt: 0 }),
};

export const ASK_BEFORE_UNLOCK: Decision = {
  kind: 'ask',
  rule: 'unlock',
  subject: 'hookctl unlock',
  reason:
    '`hookctl unlock` lets the agent edit reviewed files for one turn with no review. Allow it only if you want that.',
};

export function isOverridePending({ state }: Context): boolean {
  return state.read(OVERRIDE).expiresAt > Date.now();
}

export function grantOverride(context: Context): void {
  context.state.update(OVERRIDE, (override) => (override.expiresAt = Date.now() + LIFETIME_MS));
  context.log({ kind: 'overridden', policy: 'voice', rule: 'unlock' });
}

/** Gives a waiting override to this conversation, and to no other. */
export function claimOverride({ state: store }: Context): boolean {
  const isClaimed = store.update(OVERRIDE, (override) => {
    const isPending = override.expiresAt > Date.now();
    override.expiresAt = 0;
    return isPending;
  });
  if (!isClaimed) return false;
  const claim = { overriddenIn: store.read(TURN).id, session: store.sessionId };
  store.update(REVIEW_STATE, (state) => Object.assign(state, claim));
  return true;
}

export function closeEverywhere({ state }: Context): void {
  state.update(OVERRIDE, (override) => (override.expiresAt = 0));
  state.updateAllSessions(REVIEW_STATE, closeGates);
}
