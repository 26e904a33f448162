import { SETTINGS_FILE } from '../agents/claude/files.ts';
import type { InitContext } from './init-context.ts';
import { readSettings } from './settings.ts';
import { hookctlForPeople } from '../project/command-hint.ts';

export function adviseSharing({ draft }: InitContext): void {
  if (readSettings(draft, SETTINGS_FILE).disableAllHooks) {
    draft.nextSteps.push(`Remove disableAllHooks from ${SETTINGS_FILE}: no hook runs now.`);
  }
  if (draft.toPlan().steps.length === 0) return;
  draft.nextSteps.push(
    'Commit these files, so that teammates, worktrees and CI are covered too.',
    'Start or restart Claude Code in this folder. Started in a subfolder, it does not load these hooks.',
    `Prove that the hooks are live: ${hookctlForPeople()} doctor`,
  );
}
