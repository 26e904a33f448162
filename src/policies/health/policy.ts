import type { ToolAction } from '../../core/action.ts';
import type { Policy } from '../../core/policy.ts';

const MERGING = /^(merge|pull|rebase|cherry-pick|revert|am|apply|pop|--merge|--autostash)$/;

function mayLeaveConflicts({ command }: ToolAction): boolean {
  return command?.runs.some(({ program, args }) => program === 'git' && args.some((arg) => MERGING.test(arg))) ?? false;
}

export const healthPolicy: Policy = {
  name: 'health',
  summary: "Reports faults in the project's set-up, once each",
  isEnabled: ({ health }) => health.enabled,
  triggers: () => [
    { role: 'nudge', moment: 'prompt' },
    { role: 'nudge', moment: 'session-start', isExtra: true },
    { role: 'nudge', moment: 'after-tool', tools: ['command'], isExtra: true },
    { role: 'nudge', moment: 'tool-failed', tools: ['command'], isExtra: true },
  ],
  concerns: () => ({}),
  followsUp: mayLeaveConflicts,
  async nudge(action, context) {
    if (context.moment === 'session-start') return (await import('./dropped-hooks.ts')).warnOfUnpushedSetup(context);
    if (action.kind === 'tool' && mayLeaveConflicts(action)) {
      return (await import('./dropped-hooks.ts')).warnOfConflictedWiring(context);
    }
    if (action.kind !== 'prompt' || !action.isFromPerson) return [];
    return (await import('./check-health.ts')).checkHealth(context);
  },
  withoutConfig: async (...fault) => (await import('./report-once.ts')).reportBrokenConfig(...fault),
};
