import type { Turn } from './turn.ts';

/** The part of a policy's state that ties it to a turn. */
export interface Resumable<Held> {
  turn?: number;
  /** The latest first. */
  setAside?: Held[];
}

interface TurnBound<Held> {
  /** Removes from the state what lasts only for a turn. */
  take(): Held;
  giveBack(held: Held): void;
}

/** For state that is cleared at the end of a turn, not stamped. Call it from the policy's `onTurn`. */
export function followTurn<Held>(turn: Turn, state: Resumable<Held>, { take, giveBack }: TurnBound<Held>): void {
  const { setAside = [] } = state;
  state.setAside = undefined;
  if ((state.turn ?? 0) !== turn.id) take();
  else if (turn.phase === 'resting') state.setAside = [take(), ...setAside];
  else for (const held of setAside) giveBack(held);
  state.turn = turn.id;
}
