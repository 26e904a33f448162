import type { ToolAction } from '../../core/action.ts';
import type { Policy } from '../../core/policy.ts';
import { POLICIES } from '../../policies/table.ts';
import type { Config } from '../../project/config/schema.ts';

function mayFollowUp(policy: Policy, action: ToolAction, config: Config): boolean {
  if (!policy.isEnabled(config)) return false;
  const isWired = policy
    .triggers(config)
    .some(({ role, moment }) => role === 'nudge' && (moment === 'after-tool' || moment === 'tool-failed'));
  return isWired && (policy.followsUp?.(action, config) ?? true);
}

/** Whether no policy has work after this call, under the config of any project that it lands in. */
export function isQuietAfter(action: ToolAction, configs: Config[]): boolean {
  // The turn has to learn the id of a background command.
  if (action.isInBackground) return false;
  return !configs.some((config) => POLICIES.some((policy) => mayFollowUp(policy, action, config)));
}
