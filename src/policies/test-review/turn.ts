// A quick subagent can finish before the agent's Stop, which then looks like the end of the turn.
// So what such a Stop takes away is only set aside, and the subagent's notification gives it back.
import type { Action } from '../../core/action.ts';

const MAX_RUNS_KEPT = 50;

/** The part of a policy's state that lets a turn go on after a Stop. */
export interface Resumable<Held> {
  finishedRuns?: string[];
  /** The latest first. */
  setAside?: Held[];
}

interface TurnBound<Held> {
  /** Removes from the state what lasts only for a turn. */
  take(): Held;
  giveBack(held: Held): void;
}

/** A stop that waits for a subagent ends no turn. An interrupt fires no stop, so a person's prompt ends one too. */
export function followTurn<Held>(action: Action, state: Resumable<Held>, { take, giveBack }: TurnBound<Held>): void {
  const { finishedRuns = [], setAside = [] } = state;
  if (action.kind === 'agent-finished') {
    state.finishedRuns = [...finishedRuns, action.run].slice(-MAX_RUNS_KEPT);
  } else if (action.kind === 'stop' && action.waitingFor.length === 0) {
    const held = take();
    if (finishedRuns.length > 0) state.setAside = [held, ...setAside];
  } else if (action.kind === 'prompt' && action.isFromPerson) {
    take();
    state.finishedRuns = state.setAside = undefined;
  } else if (action.kind === 'prompt') {
    const unheard = finishedRuns.filter((run) => action.runs && !action.runs.includes(run));
    if (unheard.length === finishedRuns.length) return;
    for (const held of setAside) giveBack(held);
    Object.assign(state, { finishedRuns: unheard, setAside: undefined });
  }
}
