import type { Policy } from '../../core/policy.ts';
import { gateSelf } from './gate-self.ts';
import { WRITING } from '../../core/trigger.ts';

export const selfPolicy: Policy = {
  name: 'self',
  summary: 'Asks a person before the agent changes hookctl, its reviewers or their guides',
  // A switch for this gate would be the first thing that it had to guard.
  isEnabled: () => true,
  concerns: () => ({}),
  isAlwaysOn: true,
  triggers: () => [{ role: 'gate', moment: 'before-tool', tools: WRITING }],
  gate: gateSelf,
};
