import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { detectRemote, detectTrunk } from '../project/branches.ts';
import { dependsOn, detectPackageManager } from '../project/package-json.ts';
import type { Project } from '../project/root.ts';
import { adviseSharing } from './advise-sharing.ts';
import { Draft, type Plan } from './draft.ts';
import { planGitHooks } from './git-hooks/plan-git-hooks.ts';
import type { InitContext, InitOptions } from './init-context.ts';
import { planPipeline } from './pipeline/plan-pipeline.ts';
import { planAgents } from './plan-agents.ts';
import { planConfig } from './plan-config.ts';
import { planGuide } from './plan-guide.ts';
import { planRuntime } from './plan-runtime.ts';
import { planScripts, readManifest } from './plan-scripts.ts';
import { planUnignoring } from './plan-unignoring.ts';
import { planAllWiring } from './plan-wiring.ts';
import { planIgnore } from './plan-ignore.ts';
import { layOut } from './tidy/lay-out.ts';
import { planTidiness } from './tidy/plan-tidiness.ts';

/** In order, once the config is settled. Each step sees what the earlier ones wrote. */
const STEPS: ((context: InitContext) => void | Promise<void>)[] = [
  planRuntime,
  planIgnore,
  planAllWiring,
  planAgents,
  planGuide,
  planPipeline,
  planScripts,
  planGitHooks,
  planTidiness,
  planUnignoring,
  adviseSharing,
];

/** Works out all that `init` will do, and changes nothing. Throws a `UserError` for a file that it cannot read. */
export async function planInit({ root }: Pick<Project, 'root'>, options: InitOptions): Promise<Plan> {
  const draft = new Draft(root);
  // Plain `node` cannot find a package under Yarn's Plug'n'Play.
  const usesLauncher = dependsOn(readManifest(draft), 'hookctl') && !existsSync(join(root, '.pnp.cjs'));
  const config = await planConfig(draft, options, usesLauncher);
  // The door's table is stamped with the config's exact text.
  layOut(draft);
  const [trunk, remote] = await Promise.all([detectTrunk(root, config), detectRemote(root, config)]);
  const context = { draft, options, config, trunk, remote, usesLauncher, packageManager: detectPackageManager(root) };
  for (const step of STEPS) await step(context);
  return draft.toPlan();
}
