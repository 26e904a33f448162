import type { InitContext } from '../init-context.ts';
import type { WorkflowName } from '../../ship/workflow-names.ts';
import { changesetsMajor, newestUsableMajor } from './changesets.ts';
import { isUneditedFirstWorkflow } from './first-workflows.ts';
import type { Host, HostName, HostSteps, Site } from './host.ts';
import { HOSTS } from './hosts.ts';
import { detectNodeVersion } from './node-version.ts';
import { renderWorkflows } from './render-workflows.ts';
import { installSteps, pnpmMajorOfLockFile, setUpNode } from './set-up-steps.ts';
import { detectToolchain } from './toolchain.ts';
import { isSealIntact } from './workflow-seal.ts';
import { findMembers } from './workspace.ts';

/** The pipeline as it would be written today. */
export interface Blueprint {
  host: Host;
  site: Site;
  steps: HostSteps;
  changesetsMajor: 2 | 3;
  workflows: Record<WorkflowName, string>;
  /** Whether hookctl wrote this text, and nobody has edited it. */
  isUnedited(name: WorkflowName, text: string): boolean;
}

type Facts = Pick<InitContext, 'draft' | 'config' | 'trunk' | 'packageManager' | 'usesLauncher'>;

/** Writes nothing to the draft. */
export async function drawUp(facts: Facts, hostName: HostName): Promise<Blueprint> {
  const { draft, config, trunk, packageManager, usesLauncher } = facts;
  const host = HOSTS[hostName];
  const toolchain = detectToolchain(draft, packageManager);
  const node = detectNodeVersion(draft, toolchain);
  const install = installSteps(draft, toolchain, node);
  const setUpHookctl = usesLauncher ? install : [setUpNode(node)];
  const site: Site = { draft, toolchain, members: await findMembers(draft.root), node, install, setUpHookctl };
  const major = changesetsMajor(draft, toolchain.manifest) ?? newestUsableMajor(toolchain, node);
  const steps = host.steps(site);
  const workflows = renderWorkflows(site, steps, { trunk, config, changesetsMajor: major });
  // The first release went by the lock file even where devEngines names a version.
  const guessedPnpm = `version: ${pnpmMajorOfLockFile(draft)}`;
  const isUnedited = (name: WorkflowName, text: string): boolean =>
    isSealIntact(text) || isUneditedFirstWorkflow(text, `${workflows[name]} ${guessedPnpm}`, steps.folders);
  return { host, site, steps, changesetsMajor: major, workflows, isUnedited };
}
