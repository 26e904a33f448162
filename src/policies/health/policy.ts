import type { Policy } from '../../core/policy.ts';

export const healthPolicy: Policy = {
  name: 'health',
  summary: "Reports faults in the project's set-up, once each",
  isEnabled: ({ health }) => health.enabled,
  triggers: () => [{ role: 'nudge', moment: 'prompt' }],
  async nudge(action, context) {
    if (action.kind !== 'prompt' || !action.isFromPerson) return [];
    return (await import('./check-health.ts')).checkHealth(context);
  },
  withoutConfig: async (...fault) => (await import('./report-once.ts')).reportBrokenConfig(...fault),
};
