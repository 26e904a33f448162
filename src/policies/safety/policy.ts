import type { Policy } from '../../core/policy.ts';
import { WRITING } from '../../core/trigger.ts';
import { noteMadeFiles } from './made-files.ts';
import { mayDiscard } from './losses/may-discard.ts';
import { mayShowSecret, SECRET_FRAGMENTS } from './secret-files/names.ts';
import { fragmentOfGlob } from '../../core/concerns.ts';

export const safetyPolicy: Policy = {
  name: 'safety',
  summary: 'Asks before a command destroys work that exists nowhere else, or shows a secret file',
  isEnabled: ({ safety }) => safety.enabled,
  // A project that has not chosen this gate pays nothing for its reads.
  triggers: ({ safety }) => [
    {
      role: 'gate',
      moment: 'before-tool',
      tools: safety.enabled ? [...WRITING, 'read'] : WRITING,
      isExtra: !safety.enabled,
    },
  ],
  concerns: ({ safety }) => ({
    files: [...SECRET_FRAGMENTS, ...safety.secretFiles.map(fragmentOfGlob)],
    searched: ['.env'],
    tools: safety.secretFiles.length > 0 ? ['Grep'] : [],
  }),
  async gate(action, context) {
    const runs = action.command?.runs ?? [];
    const losses = runs.some(mayDiscard)
      ? await (await import('./losses/gate-losses.ts')).gateLosses(runs, context)
      : [];
    const secrets = mayShowSecret(action, context.config)
      ? await (await import('./secret-files/gate-showing.ts')).gateShowing(action, context)
      : [];
    noteMadeFiles(action, context);
    return [...losses, ...secrets];
  },
};
