import { messageOf } from '../../base/errors.ts';
import type { Action } from '../action.ts';
import type { Envelope } from '../agent.ts';
import type { Context, Policy } from '../policy.ts';
import { advanceTurn, bearsOnTurn } from './advance-turn.ts';
import { TURN, type Turn } from './turn.ts';
import type { Project } from '../../project/root.ts';
import { visitedProjects } from '../visited-projects.ts';

const stageOf = ({ id, phase }: Turn): string => `${id} ${phase === 'resting'}`;

/** Moves the conversation's turn on, and tells the policies of each project that it works in. */
export async function followAction(
  action: Action,
  envelope: Envelope,
  home: Context,
  policies: readonly Policy[],
  visit: (project: Project) => Promise<Context>,
): Promise<void> {
  if (!bearsOnTurn(action)) return;
  const { state } = home;
  try {
    const changed = state.update(TURN, (turn) => {
      const before = stageOf(turn);
      advanceTurn(turn, action, envelope);
      return stageOf(turn) === before ? undefined : turn;
    });
    if (!changed) return;
    // A broken config is reported when a call lands in its project.
    const others = await Promise.all(visitedProjects(home).map((project) => visit(project).catch(() => [])));
    for (const context of [home, ...others.flat()]) {
      for (const policy of policies) if (policy.isEnabled(context.config)) policy.onTurn?.(changed, context);
    }
  } catch (error) {
    state.warnings.add(messageOf(error));
  }
}
