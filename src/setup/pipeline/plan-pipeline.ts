import { UserError } from '../../base/errors.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { findCheckout } from '../../project/root.ts';
import type { InitContext } from '../init-context.ts';
import { oneLine, shellQuote } from '../../base/format.ts';
import { changesetsMajor, newestUsableMajor, planChangesets } from './changesets.ts';
import { githubNeeds } from './github-needs.ts';
import type { Site } from './host.ts';
import { HOSTS } from './hosts.ts';
import { localNeeds } from './local-needs.ts';
import { detectNodeVersion } from './node-version.ts';
import { renderWorkflows } from './render-workflows.ts';
import { installSteps, setUpNode } from './set-up-steps.ts';
import { ACCESSIBILITY_SCRIPTS, detectToolchain, findScript } from './toolchain.ts';
import { findWorkflow } from './workflow-files.ts';
import { WORKFLOW_NAMES } from '../../ship/workflow-names.ts';
import { saysTheSame } from '../seal.ts';

function refuseWhatCannotWork({ draft, trunk, config }: InitContext): void {
  const top = findCheckout(draft.root)?.top ?? draft.root;
  if (top !== draft.root) {
    throw new UserError(
      `GitHub runs only the workflows at the top of a repository. Run init --pipeline in ${shellQuote(top)}.`,
    );
  }
  if (trunk === config.release.branch) {
    throw new UserError(
      `The trunk and the release branch are both "${trunk}". Set release.branch or trunk in ${CONFIG_FILE}.`,
    );
  }
  // GitHub evaluates `${{` however it is quoted, and git forbids the rest.
  const unusable = [trunk, config.release.branch].find((branch) => /\$\{\{|^-|[\s~^:?*[\\]/.test(branch));
  if (unusable) {
    throw new UserError(`A workflow cannot name the branch "${oneLine(unusable)}". Set another in ${CONFIG_FILE}.`);
  }
}

export async function planPipeline(context: InitContext): Promise<void> {
  const { draft, options, config, trunk, packageManager, usesLauncher } = context;
  if (!options.pipeline) return;
  refuseWhatCannotWork(context);
  const host = HOSTS[options.pipeline];
  const toolchain = detectToolchain(draft, packageManager);
  const node = detectNodeVersion(draft, toolchain);
  const install = installSteps(draft, toolchain, node);
  const site: Site = { draft, toolchain, node, install, setUpHookctl: usesLauncher ? install : [setUpNode(node)] };
  const major = changesetsMajor(draft, toolchain.manifest) ?? newestUsableMajor(toolchain, node);
  planChangesets(draft, trunk, major);

  const steps = host.steps(site);
  const workflows = renderWorkflows(site, steps, { trunk, config, changesetsMajor: major });
  let isNew = false;
  for (const name of WORKFLOW_NAMES) {
    const { file, text } = findWorkflow(draft, name);
    isNew ||= text === undefined;
    if (text === undefined) draft.write(file, workflows[name]);
    else if (!saysTheSame(text, workflows[name]))
      draft.notes.push(`${file} was left as it is. For a new one, remove it and run this again.`);
  }

  if (isNew) {
    const commands = githubNeeds(host, config).map(({ command }) => `\n${command}`);
    draft.nextSteps.push(
      ...host.nextSteps(site),
      `On GitHub, set these values, and let Actions create pull requests:${commands.join('')}`,
    );
    if (!steps.serve && !findScript(toolchain, ...ACCESSIBILITY_SCRIPTS)) {
      draft.nextSteps.push('The accessibility gate checks nothing. Add an a11y script to package.json.');
    }
  }
  draft.nextSteps.push(...(await localNeeds(context, toolchain)).map(({ message, fix }) => `${message} ${fix}`));
}
