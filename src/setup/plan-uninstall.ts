import { planGitHooksRemoval } from './git-hooks/plan-git-hooks.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { Draft, type Plan } from './draft.ts';
import { planAgentsRemoval } from './plan-agents.ts';
import { planRuntimeRemoval } from './plan-runtime.ts';
import { planScriptsRemoval } from './plan-scripts.ts';
import { planWiring } from './plan-wiring.ts';
import { EMPTIES_FILE } from './reversible-json.ts';
import { AGENTS } from '../agents/table.ts';

/** Needs no valid config, so that a broken one never stands in the way of leaving. */
export async function planUninstall(root: string): Promise<Plan> {
  const draft = new Draft(root);
  for (const { wiring } of AGENTS) planWiring(draft, wiring, []);
  await planGitHooksRemoval(draft);
  planScriptsRemoval(draft);
  planAgentsRemoval(draft);
  planRuntimeRemoval(draft);
  draft.remove(EMPTIES_FILE);
  if (draft.read(CONFIG_FILE) !== undefined)
    draft.notes.push(`Kept ${CONFIG_FILE} and the voice guide: they are yours.`);
  return draft.toPlan();
}
