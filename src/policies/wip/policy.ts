import type { Policy } from '../../core/policy.ts';
import { nudgeWip } from './nudge-wip.ts';

export const wipPolicy: Policy = {
  name: 'wip',
  summary: 'Reports uncommitted, stale and unpushed work on each prompt',
  isEnabled: (config) => config.wip.enabled,
  triggers: () => [{ role: 'nudge', moment: 'prompt' }],
  nudge: (action, context) => (action.kind === 'prompt' && action.isFromPerson ? nudgeWip(context) : []),
};
