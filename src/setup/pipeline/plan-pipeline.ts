import { UserError } from '../../base/errors.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { findCheckout } from '../../project/root.ts';
import type { InitContext } from '../init-context.ts';
import { oneLine, shellQuote } from '../../base/format.ts';
import { describeRules } from './branch-rules.ts';
import { planChangesets } from './changesets.ts';
import { drawUp, type Blueprint } from './draw-up.ts';
import { faultsOfFirstWorkflow } from './first-workflows.ts';
import { githubNeeds } from './github-needs.ts';
import type { HostName } from './host.ts';
import { localNeeds } from './local-needs.ts';
import { ACCESSIBILITY_SCRIPTS, findScript } from './toolchain.ts';
import { findWorkflow } from './workflow-files.ts';
import { essenceOf } from './workflow-seal.ts';
import { WORKFLOW_NAMES, type WorkflowName } from '../../ship/workflow-names.ts';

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

/** A plain `init` only brings up to date what is there. */
function planWorkflow({ draft, options }: InitContext, blueprint: Blueprint, name: WorkflowName): void {
  const { file, text } = findWorkflow(draft, name);
  const fresh = blueprint.workflows[name];
  if (text === undefined ? !options.pipeline : essenceOf(text) === essenceOf(fresh)) return;
  if (text === undefined || blueprint.isUnedited(name, text)) {
    if (name !== 'publish-pipeline') blueprint.host.prepare?.(blueprint.site);
    draft.write(file, draft.read(file)?.includes('\r\n') ? fresh.replaceAll('\n', '\r\n') : fresh);
  } else if (options.pipeline || faultsOfFirstWorkflow(text)) {
    draft.notes.push(`${file} was left as it is. For a new one, remove it and run init --pipeline again.`);
  }
}

function firstSteps({ config, trunk }: InitContext, { host, site, steps }: Blueprint): string[] {
  const commands = githubNeeds(host, config).map(({ command }) => `\n${command}`);
  const checksAccessibility = steps.serve || findScript(site.toolchain, ...ACCESSIBILITY_SCRIPTS);
  return [
    ...host.nextSteps(site),
    ...host.cautions,
    `On GitHub, set these values, let Actions create pull requests, and allow merge commits:${commands.join('')}`,
    describeRules({ trunk, release: config.release.branch }),
    ...(checksAccessibility ? [] : ['The accessibility gate checks nothing. Add an a11y script to package.json.']),
  ];
}

async function planWorkflows(context: InitContext, hostName: HostName): Promise<Blueprint> {
  refuseWhatCannotWork(context);
  const blueprint = await drawUp(context, hostName);
  for (const name of WORKFLOW_NAMES) planWorkflow(context, blueprint, name);
  return blueprint;
}

/** A plain `init` is the cure for broken hooks, so no fault of the pipeline may stop it. */
async function planUpdate(context: InitContext, hostName: HostName): Promise<void> {
  try {
    await planWorkflows(context, hostName);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    context.draft.notes.push(`The workflows were not updated. ${error.message}`);
  }
}

export async function planPipeline(context: InitContext): Promise<void> {
  const { draft, options, config, trunk } = context;
  const texts = WORKFLOW_NAMES.map((name) => findWorkflow(draft, name).text);
  if (!options.pipeline)
    return config.pipeline && texts.some(Boolean) ? planUpdate(context, config.pipeline) : undefined;
  const blueprint = await planWorkflows(context, options.pipeline);
  const { host, site, changesetsMajor } = blueprint;
  planChangesets(draft, trunk, changesetsMajor);
  if (texts.includes(undefined)) draft.nextSteps.push(...firstSteps(context, blueprint));
  const needs = [...host.needs(site), ...(await localNeeds(context, site.toolchain))];
  draft.nextSteps.push(...needs.map(({ message, fix }) => `${message} ${fix}`));
}
