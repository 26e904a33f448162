import { plural } from '../base/format.ts';
import type { StateFile, Store } from '../project/state/store.ts';
import type { PolicyDecision } from './decision.ts';
import type { Context } from './policy.ts';

/** When each paused policy comes back on. It holds for this person, in all of the project's conversations. */
export const PAUSES: StateFile<{ until: Record<string, number> }> = {
  name: 'pauses',
  scope: 'project',
  empty: () => ({ until: {} }),
};

/** The pauses that hold now. A lock that came later ends one. */
export function readPauses(store: Store, locked: string[]): Map<string, number> {
  try {
    const pauses = Object.entries(store.read(PAUSES).until);
    return new Map(pauses.filter(([name, until]) => until > Date.now() && !locked.includes(name)));
  } catch {
    return new Map();
  }
}

export function timeLeft(until: number): string {
  const minutes = Math.max(1, Math.round((until - Date.now()) / 60_000));
  return minutes < 120 ? plural(minutes, 'more minute') : plural(Math.round(minutes / 60), 'more hour');
}

export function describePauses({ pauses, hint }: Context): string | undefined {
  if (pauses.size === 0) return undefined;
  const list = [...pauses].map(([name, until]) => `${name} is paused for ${timeLeft(until)}`);
  return `${list.join(', and ')}. To end that now: ${hint('resume')}`;
}

export function pauseNotices(context: Context): PolicyDecision[] {
  const text = describePauses(context);
  if (!text) return [];
  const agent = `The person has paused these hookctl gates for now: ${[...context.pauses.keys()].join(', ')}.`;
  return [{ policy: 'pause', kind: 'inform', person: `hookctl: ${text}`, agent }];
}
