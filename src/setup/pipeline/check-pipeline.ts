import type { Config } from '../../project/config/schema.ts';
import type { Finding } from '../../base/finding.ts';
import { UserError } from '../../base/errors.ts';
import type { Context } from '../../core/policy.ts';
import { detectRemote, detectTrunk } from '../../project/branches.ts';
import { GIT_HOOKS_FOLDER } from '../../project/git-hooks-state.ts';
import { detectPackageManager } from '../../project/package-json.ts';
import { Draft } from '../draft.ts';
import { escapeRegExp } from '../../base/format.ts';
import {
  CHANGESETS_CLI,
  CHANGESETS_CONFIG,
  changesetsMajor,
  changesetsRange,
  versionsPrivatePackages,
} from './changesets.ts';
import { checkGitHub } from './check-github.ts';
import { drawUp, type Blueprint } from './draw-up.ts';
import { faultsOfFirstWorkflow } from './first-workflows.ts';
import { githubNeeds } from './github-needs.ts';
import type { HostName } from './host.ts';
import { HOSTS } from './hosts.ts';
import { localNeeds, warning } from './local-needs.ts';
import { smokeVariables } from './smoke-variables.ts';
import { hasRetiredAudit, readJson, type Toolchain } from './toolchain.ts';
import { findWorkflow } from './workflow-files.ts';
import { WORKFLOW_NAMES } from '../../ship/workflow-names.ts';

interface Pipeline {
  /** Only read from. */
  draft: Draft;
  config: Config;
  host: HostName;
  trunk: string;
  remote: string;
  /** The command that writes what is missing. */
  init: string;
}

const error = (...parts: Parameters<typeof warning>): Finding => ({ ...warning(...parts), severity: 'error' });

function* checkWorkflows({ draft, config, host, trunk, init }: Pipeline): Iterable<Finding> {
  for (const name of WORKFLOW_NAMES) {
    const { file, text } = findWorkflow(draft, name);
    if (text === undefined) {
      yield error(
        'workflow-missing',
        'This workflow of the release pipeline is missing.',
        `Write it again: ${init}`,
        file,
      );
      continue;
    }
    const rewrite = `Edit it, or remove it and run: ${init}`;
    if (!text.includes(HOSTS[host].program))
      yield warning('other-host', `This does not deploy to ${host}.`, rewrite, file);
    for (const [key, branch] of Object.entries({ TRUNK: trunk, RELEASE_BRANCH: config.release.branch })) {
      const written = new RegExp(`^ +${key}: *(.+)`, 'm').exec(text)?.[1];
      const asQuoted = escapeRegExp(JSON.stringify(branch).slice(1, -1));
      if (written && !new RegExp(`^["']?${asQuoted}["']?(?: |$)`).test(written)) {
        yield warning('other-branch', `${key} is ${written} here, but the project's is ${branch}.`, rewrite, file);
      }
    }
    for (const { name: variable, line } of smokeVariables(config)) {
      if (new RegExp(`^ +${variable}:`, 'm').test(text)) continue;
      const message = `The smoke checks use ${variable}, which this workflow does not set.`;
      yield warning('smoke-variable', message, `Add to the env of its smoke step: ${line}`, file);
    }
  }
}

function* checkOutdated({ draft, init }: Pipeline, blueprint: Blueprint): Iterable<Finding> {
  for (const name of WORKFLOW_NAMES) {
    const { file, text = '' } = findWorkflow(draft, name);
    const faults = faultsOfFirstWorkflow(text);
    if (!faults) continue;
    const message = `An older hookctl wrote this workflow${faults.length > 0 ? `: ${faults.join('; ')}` : ''}.`;
    if (blueprint.isUnedited(name, text)) yield warning('outdated', message, `Run: ${init}`, file);
    else {
      const fix = `It differs from what hookctl wrote for this project, so init leaves it. Move it away, run this, and carry your edits over: ${init}`;
      yield warning('outdated-edited', message, fix, file);
    }
  }
}

function* checkPushHooks({ draft }: Pipeline, toolchain: Toolchain): Iterable<Finding> {
  for (const file of [`${GIT_HOOKS_FOLDER}/pre-push`, '.husky/pre-push', 'lefthook.yml']) {
    if (!hasRetiredAudit(draft.read(file) ?? '', toolchain)) continue;
    const message = 'This audit calls an endpoint that npm has retired, so it stops every push.';
    yield warning('audit', message, `Put this in its place: ${toolchain.audit}`, file);
  }
}

function* checkChangesets({ draft, init }: Pipeline, { manifest }: Toolchain): Iterable<Finding> {
  const fix = `Run: ${init}`;
  if (changesetsRange(manifest) === undefined) {
    yield error('changesets-missing', `${CHANGESETS_CLI} is not a dependency.`, fix, 'package.json');
  }
  const major = changesetsMajor(draft, manifest);
  const needsOptIn = major !== 2 && manifest.private === true;
  if (draft.read(CHANGESETS_CONFIG) === undefined) {
    yield error('changesets-config', 'Changesets has no config.', fix, CHANGESETS_CONFIG);
  } else if (!versionsPrivatePackages(readJson(draft, CHANGESETS_CONFIG))) {
    const message = 'privatePackages.version is not true, so a private app may get no release PR.';
    yield (needsOptIn ? error : warning)('changesets-config', message, fix, CHANGESETS_CONFIG);
  }
  const { file, text = '' } = findWorkflow(draft, 'main-pipeline');
  const action = /uses: *changesets\/action@(?:\w+ +# *)?v(\d+)/.exec(text)?.[1];
  if (major && action && Number(action) !== major - 1) {
    const message = `changesets/action@v${action} does not work with Changesets CLI ${major}.`;
    yield error('changesets-pair', message, `Remove the workflow and run: ${init}`, file);
  }
}

async function findFaults({ project: { root }, config, hint }: Context, host: HostName): Promise<Finding[]> {
  const [trunk, remote] = await Promise.all([detectTrunk(root, config), detectRemote(root, config)]);
  const pipeline = { draft: new Draft(root), config, host, trunk, remote, init: hint('init', '--pipeline', host) };
  // Whether hookctl is a dependency changes no finding.
  const tools = { packageManager: detectPackageManager(root), usesLauncher: true };
  const blueprint = await drawUp({ ...pipeline, ...tools }, host);
  const { site } = blueprint;
  const branches = { trunk, release: config.release.branch };
  return [
    ...checkWorkflows(pipeline),
    ...checkOutdated(pipeline, blueprint),
    ...checkPushHooks(pipeline, site.toolchain),
    ...checkChangesets(pipeline, site.toolchain),
    ...HOSTS[host].needs(site),
    ...(await localNeeds(pipeline, site.toolchain)),
    ...(await checkGitHub(root, remote, githubNeeds(HOSTS[host], config), branches)),
  ];
}

export async function checkPipeline(context: Context): Promise<Finding[]> {
  try {
    return context.config.pipeline ? await findFaults(context, context.config.pipeline) : [];
  } catch (problem) {
    if (!(problem instanceof UserError)) throw problem;
    return [error('unreadable', problem.message, 'Then run doctor again, to check the rest of the pipeline.')];
  }
}

export const pipelineNotes = ({ pipeline }: Config): string[] => (pipeline ? HOSTS[pipeline].cautions : []);
