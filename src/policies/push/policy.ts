import type { Policy } from '../../core/policy.ts';
import { gatePush } from './gate-push.ts';

export const pushPolicy: Policy = {
  name: 'push',
  summary: 'Turns `git push` into a watched push, and leaves merges and releases to a person',
  isEnabled: (config) => config.push.enabled,
  concerns: () => ({}),
  triggers: () => [{ role: 'gate', moment: 'before-tool', tools: ['command', 'mcp'] }],
  gate: gatePush,
};
