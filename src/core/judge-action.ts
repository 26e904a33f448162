import { messageOf, UserError } from '../base/errors.ts';
import { oneLine } from '../base/format.ts';
import type { Action } from './action.ts';
import type { Decision, PolicyDecision } from './decision.ts';
import type { Context, Policy } from './policy.ts';
import type { Role } from './trigger.ts';

/** A gate that cannot decide asks; any other hook tells the person. */
export function failure(role: Role, policy: string, error: unknown): PolicyDecision {
  const cause = error instanceof UserError ? error.message : `its ${policy} ${role} failed: ${messageOf(error)}`;
  if (role !== 'gate') return { policy, kind: 'inform', person: `hookctl: ${cause}` };
  return { policy, kind: 'ask', rule: 'undecided', reason: `hookctl could not check this call: ${cause}` };
}

async function runPolicy(policy: Policy, role: Role, action: Action, context: Context): Promise<PolicyDecision[]> {
  try {
    if (!policy.isEnabled(context.config) || context.pauses.has(policy.name)) return [];
    let decisions: Decision[] | undefined;
    if (role !== 'gate') decisions = await policy[role]?.(action, context);
    else if (action.kind === 'tool') decisions = await policy.gate?.(action, context);
    return (decisions ?? []).map((decision) => ({ ...decision, policy: policy.name }));
  } catch (error) {
    return [failure(role, policy.name, error)];
  }
}

/** What one project's policies say of an action. */
export async function judgeAction(
  policies: readonly Policy[],
  role: Role,
  action: Action,
  context: Context,
): Promise<PolicyDecision[]> {
  const decisions = (await Promise.all(policies.map((policy) => runPolicy(policy, role, action, context)))).flat();
  // The project's own gates go on beside a person's file that is broken, but that file may hold a rule.
  const tellsFaults = role === 'gate' || (action.kind === 'prompt' && action.isFromPerson);
  const faults = tellsFaults ? context.settings.faults : [];
  return [...decisions, ...faults.map(({ message }) => failure(role, 'config', new UserError(message)))];
}

/** Its paths and its "this project" mean another project than the one that the agent was started in. */
export function fromProject(root: string, decision: PolicyDecision): PolicyDecision {
  const placed = (text: string): string => `In the project at ${oneLine(root, 400)}:\n${text}`;
  if ('reason' in decision) return { ...decision, reason: placed(decision.reason) };
  return decision.kind === 'inform' && decision.agent ? { ...decision, agent: placed(decision.agent) } : decision;
}
