import { LOCAL_SETTINGS_FILE, SETTINGS_FILE } from '../agents/claude/files.ts';
import { git } from '../project/git.ts';
import type { InitContext } from './init-context.ts';
import { readSettings } from './settings.ts';
import { hookctlForPeople } from '../project/command-hint.ts';

export async function adviseSharing({ draft }: InitContext): Promise<void> {
  if (readSettings(draft, SETTINGS_FILE).disableAllHooks) {
    draft.nextSteps.push(`Remove disableAllHooks from ${SETTINGS_FILE}: no hook runs now.`);
  }
  if (draft.toPlan().steps.length === 0) return;
  if (!draft.isNew(SETTINGS_FILE) && (await git(draft.root, 'check-ignore', SETTINGS_FILE))) {
    draft.nextSteps.push(
      `git ignores your ${SETTINGS_FILE}, so the hooks run only for you. To share them, first move anything private in it to ${LOCAL_SETTINGS_FILE}, and then add it with git's --force.`,
    );
  }
  draft.nextSteps.push(
    'Commit these files, so that teammates, worktrees and CI are covered too.',
    'Start or restart Claude Code in this folder. Started in a subfolder, it does not load these hooks.',
    `Prove that the hooks are live: ${hookctlForPeople()} doctor`,
  );
}
