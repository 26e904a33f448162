import type { Write } from '../../core/action.ts';
import { fileText } from '../../core/file-text.ts';
import { mayHoldSecret } from '../../readers/secrets/may-hold-secret.ts';
import type { Policy } from '../../core/policy.ts';
import { WRITING } from '../../core/trigger.ts';

/** Reads the file only where the change says too little by itself. */
function needsScan(write: Write): boolean {
  const { file, change } = write;
  if (!file || change.kind === 'remove') return false;
  // The source of a copy may be a large binary file, which is better found out before it is read.
  if (change.kind === 'copy') return true;
  if (change.kind === 'unknown') return mayHoldSecret(change.fragment);
  if (change.kind !== 'edits') return mayHoldSecret(change.text);
  const { after, fragment } = fileText(write);
  return mayHoldSecret(after ?? fragment);
}

export const secretsPolicy: Policy = {
  name: 'secrets',
  summary: 'Denies a write that adds a credential to a file that git would commit',
  isEnabled: (config) => config.secrets.enabled,
  concerns: () => ({}),
  triggers: () => [{ role: 'gate', moment: 'before-tool', tools: WRITING }],
  async gate(action, context) {
    const suspects = action.writes.filter(needsScan);
    return suspects.length === 0 ? [] : (await import('./judge-writes.ts')).judgeWrites(suspects, action, context);
  },
};
