import changesetsV1 from '../../../templates/pipeline/changesets-v1.yml?raw';
import changesetsV2 from '../../../templates/pipeline/changesets-v2.yml?raw';
import mainTemplate from '../../../templates/pipeline/main-pipeline.yml?raw';
import publishTemplate from '../../../templates/pipeline/publish-pipeline.yml?raw';
import previewTemplate from '../../../templates/pipeline/release-pr-preview.yml?raw';
import settingsTemplate from '../../../templates/pipeline/settings.yml?raw';
import smokeTemplate from '../../../templates/pipeline/smoke.yml?raw';
import type { Config } from '../../project/config/schema.ts';
import { fill, yamlString } from './fill.ts';
import { gateJobs } from './gates.ts';
import type { HostSteps, Site } from './host.ts';
import { CHECKOUT } from './set-up-steps.ts';
import { smokeVariables } from './smoke-variables.ts';
import { HOOKCTL } from './toolchain.ts';
import { sealWorkflow } from './workflow-seal.ts';
import type { WorkflowName } from '../../ship/workflow-names.ts';

export interface Release {
  trunk: string;
  config: Config;
  changesetsMajor: 2 | 3;
}

const CHANGESETS = {
  2: { changesets: changesetsV1, prNumberOutput: 'pullRequestNumber' },
  3: { changesets: changesetsV2, prNumberOutput: 'pr-number' },
};
const LOCAL_PAGE = ['PORT: 8080', 'SITE_URL: http://127.0.0.1:8080/'];
const PREVIEWED_PAGE = { env: ['SITE_URL: ${{ needs.previewed.outputs.url }}'], serve: [] };

/** git allows these two in a branch name, and GitHub reads them as pattern syntax. */
const branchFilter = (branch: string): string => yamlString(branch.replace(/[+!]/g, '\\$&'));

const render = (...parts: Parameters<typeof fill>): string => sealWorkflow(fill(...parts));

export function renderWorkflows(site: Site, host: HostSteps, release: Release): Record<WorkflowName, string> {
  const { trunk, config, changesetsMajor } = release;
  const shared = {
    settings: fill(settingsTemplate, {
      trunk: yamlString(trunk),
      releaseBranch: yamlString(config.release.branch),
      hostEnv: host.env,
    }),
    checkout: CHECKOUT,
    hostPermissions: host.permissions,
    smoke: fill(smokeTemplate, { hookctl: HOOKCTL, variables: smokeVariables(config).map(({ line }) => line) }),
  };
  return {
    'main-pipeline': render(mainTemplate, {
      ...shared,
      ...CHANGESETS[changesetsMajor],
      trunkFilter: branchFilter(trunk),
      onTrunk: yamlString(`github.ref_name == '${trunk.replaceAll("'", "''")}'`),
      gates: gateJobs(site, host.serve && { env: LOCAL_PAGE, serve: host.serve }),
      deploy: host.test,
      install: site.install,
    }),
    'release-pr-preview': render(previewTemplate, { ...shared, deploy: host.preview, sign: host.sign }),
    'publish-pipeline': render(publishTemplate, {
      ...shared,
      releaseFilter: branchFilter(config.release.branch),
      artifactPattern: host.artifactPattern,
      gates: gateJobs(site, host.serve && PREVIEWED_PAGE, 'needs: previewed'),
      deploy: host.production,
    }),
  };
}
