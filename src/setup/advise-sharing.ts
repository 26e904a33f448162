import { LOCAL_SETTINGS_FILE, SETTINGS_FILE } from '../agents/claude/files.ts';
import { loadAgents } from '../agents/table.ts';
import { git } from '../project/git.ts';
import type { InitContext } from './init-context.ts';
import { isOnlyWiring } from './is-only-wiring.ts';
import { readSettings } from './settings.ts';
import { hookctlForPeople } from '../project/command-hint.ts';

const START_CLAUDE =
  'Start or restart Claude Code in this folder. Started in a subfolder, it does not load these hooks.';

export async function adviseSharing({ draft, config }: InitContext): Promise<void> {
  const agents = await loadAgents(config);
  const usesSettings = agents.some(({ wiring }) => wiring.file === SETTINGS_FILE);
  if (usesSettings && readSettings(draft, SETTINGS_FILE).disableAllHooks) {
    draft.nextSteps.push(`Remove disableAllHooks from ${SETTINGS_FILE}: no hook runs now.`);
  }
  if (draft.toPlan().steps.length === 0) return;
  for (const wiring of new Set(agents.map((agent) => agent.wiring))) {
    const { file } = wiring;
    if (draft.isNew(file) || isOnlyWiring(wiring, draft.read(file)) || !(await git(draft.root, 'check-ignore', file)))
      continue;
    const own = file === SETTINGS_FILE ? LOCAL_SETTINGS_FILE : 'your own settings';
    draft.nextSteps.push(
      `git ignores your ${file}, so the hooks run only for you. To share them, first move anything private in it to ${own}, and then add it with git's --force.`,
    );
  }
  draft.nextSteps.push(
    'Commit these files, so that teammates, worktrees and CI are covered too.',
    ...agents.map(({ setup }) => setup?.firstStep ?? START_CLAUDE),
    `Prove that the hooks are live: ${hookctlForPeople()} doctor`,
  );
}
