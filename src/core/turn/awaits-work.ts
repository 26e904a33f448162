import type { BackgroundTask, StopAction } from '../action.ts';
import { findTask, type Turn } from './turn.ts';

const NEVER_ENDS = /\b(dev|serve|server|runserver|start|preview|storybook|tail -[fF])\b|(?<![\w:-])(--)?watch/;

/** Whether the agent will be back after this stop. Nobody waits for a server, or for an earlier turn's command. */
export function awaitsWork({ waitingFor = [] }: StopAction, turn: Turn): boolean {
  function isAwaited({ run, agent, command = '', isStandby }: BackgroundTask): boolean {
    if (isStandby) return turn.tasks.some(({ name, isRunning }) => name !== undefined && isRunning);
    const task = findTask(turn, run);
    return agent !== undefined || (!NEVER_ENDS.test(command) && (!task || task.turn === turn.id));
  }
  return waitingFor.some(isAwaited);
}
