// A turn is the work that one prompt of the person's sets off, subagents and background commands included.
// The dispatcher follows it once for all policies. What lasts for a turn is stamped with the turn's id.
import type { StateFile } from '../../project/state/store.ts';

/** A subagent or a background command. */
export interface Task {
  run: string;
  /** Which subagent was started. Missing for a command. */
  agent?: string;
  /** What else it answers to. */
  name?: string;
  isRunning: boolean;
  /** The agent has been told how it ended. */
  isHeard: boolean;
  /** The id of the turn that it works for. Missing once the person has interrupted that turn. */
  turn?: number;
  /** Kept only while the launch, which says what the subagent is, has not been reported. */
  earlyReply?: string;
}

export interface Turn {
  /** Zero until the first turn ends. */
  id: number;
  /**
   * `waiting`: the agent has stopped, and its tasks have not.
   * `resting`: it has stopped with a task's result unheard. The turn is over unless that result wakes the agent.
   */
  phase: 'working' | 'waiting' | 'resting';
  /** The agent's own id for the prompt in hand, which a remark in mid-turn shares. */
  promptId?: string;
  /** A notification began that prompt with no stop before it, so what the person types under it is no remark. */
  wasInterrupted?: boolean;
  /** How many prompts the person has given, not counting remarks. */
  prompts: number;
  /** A task's notification has woken the agent since the last of them. */
  isWoken: boolean;
  tasks: Task[];
}

/** One for a conversation, whichever projects it works in. */
export const TURN: StateFile<Turn> = {
  name: 'turn',
  scope: 'conversation',
  empty: () => ({ id: 0, phase: 'working', prompts: 0, isWoken: false, tasks: [] }),
};

export function findTask({ tasks }: Turn, runOrName: string): Task | undefined {
  return tasks.findLast(({ run }) => run === runOrName) ?? tasks.findLast(({ name }) => name === runOrName);
}

/** Whether what has this stamp still holds. A subagent stays in the turn that started it until it has finished. */
export function isOfTurn(stamp: number | undefined, turn: Turn, callerRun?: string): boolean {
  if (stamp === undefined) return false;
  const caller = callerRun === undefined ? undefined : findTask(turn, callerRun);
  return (stamp === turn.id && turn.phase !== 'resting') || (caller?.isRunning === true && stamp === caller.turn);
}
