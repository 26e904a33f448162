import type { Action, SubagentNews } from '../action.ts';
import type { Context } from '../policy.ts';
import { findTask, TURN } from './turn.ts';

/**
 * What the action says of a subagent, which is known by its run: `agent` is what was started, whatever name it was
 * given. A message that is sent to one counts as a launch.
 */
export function subagentNews(action: Action, { state }: Context): SubagentNews | undefined {
  if (action.kind === 'tool' && action.task?.kind === 'messaged') {
    const { run, text: prompt, isQueued } = action.task;
    const task = findTask(state.read(TURN), run);
    return task && { kind: 'agent-launched', agent: task.agent ?? '', run: task.run, prompt, isQueued };
  }
  if (action.kind !== 'agent-launched' && action.kind !== 'agent-finished') return undefined;
  const { agent, earlyReply } = findTask(state.read(TURN), action.run) ?? {};
  if (action.kind === 'agent-finished') return { ...action, agent: agent ?? action.agent };
  // A reply that came first may have gone unheeded: it was under a name, or for a project not yet known.
  return earlyReply ? { ...action, kind: 'agent-finished', reply: earlyReply } : action;
}
