import { existsSync } from 'node:fs';
import { join } from 'node:path';
import deployTemplate from '../../../templates/pipeline/netlify/deploy.yml?raw';
import publishTemplate from '../../../templates/pipeline/netlify/publish.yml?raw';
import type { Finding } from '../../base/finding.ts';
import { shellQuote } from '../../base/format.ts';
import { dependsOn } from '../../project/package-json.ts';
import { MAKE_NETLIFY_PUBLIC } from '../../ship/smoke/login-wall.ts';
import { fill, NPX, runStep, shellWord } from './fill.ts';
import type { Host, HostSteps, Site, Sources } from './host.ts';
import { warning } from './local-needs.ts';
import { findNetlifyApp } from './netlify-app.ts';
import { addBuildSettings } from './netlify-toml.ts';

const CAUTIONS = [
  `A new Netlify team's projects are private, which fails every smoke test. ${MAKE_NETLIFY_PUBLIC}`,
  'A Netlify variable that is marked secret reaches the build as asterisks. Unmark any that the build itself reads.',
];

function steps(site: Site): HostSteps {
  const { node, install, setUpHookctl } = site;
  const app = findNetlifyApp(site);
  const installCli = runStep(
    'Install the Netlify CLI',
    `npm install --global netlify-cli@${node.version >= 22.013 ? 27 : 23}`,
  );
  const filter = app.filter ? ` --filter ${shellWord(app.filter)}` : '';
  const deploy = (context: string, alias: string, title: string): string[] => [
    ...install,
    installCli,
    fill(deployTemplate, { scope: `--context ${context}${filter}`, alias, title }),
  ];
  const isServable = !app.needsServer && (app.build !== undefined || !app.hasOwnBuild);
  const serve = [app.build ?? '', `${NPX} http-server@14 ${shellWord(app.publish)} -a 127.0.0.1 -p "$PORT" --silent &`];
  return {
    env: 'NETLIFY_SITE_ID: ${{ vars.NETLIFY_SITE_ID || secrets.NETLIFY_SITE_ID }}',
    permissions: '',
    test: deploy('branch-deploy', 'test-deploy', '$TRUNK'),
    preview: deploy('production', 'release-candidate', 'release'),
    sign: [],
    production: [...setUpHookctl, installCli, publishTemplate],
    artifactPattern: '[0-9a-zA-Z-]+',
    serve: isServable ? serve : undefined,
    folders: [app.publish, app.rootFolder],
  };
}

/** The CLI takes the build command from the config only. With no folder there, it would deploy the whole checkout. */
function prepare(sources: Sources): void {
  const { configFile, missingSettings } = findNetlifyApp(sources);
  if (Object.keys(missingSettings).length === 0) return;
  addBuildSettings(sources.draft, configFile, missingSettings);
  const keys = Object.keys(missingSettings).join(' and ');
  sources.draft.nextSteps.push(`Check ${keys} in ${configFile}, and commit it: Netlify's CLI builds the site by it.`);
}

function needs({ draft, toolchain, members }: Sources): Finding[] {
  const manifests = [toolchain.manifest, ...members.map(({ manifest }) => manifest)];
  const hasDatabase =
    manifests.some((manifest) => dependsOn(manifest, '@netlify/database')) ||
    existsSync(join(draft.root, 'netlify/database'));
  if (!hasDatabase) return [];
  const message =
    'Netlify Database gives a preview its own branch of the data, and a release publishes that preview, so production may stay on that branch.';
  return [warning('database', message, 'Before real users write data, check which branch a release reads.')];
}

function nextSteps(site: Site): string[] {
  const { filter, configFile, needsServer, hasOwnBuild } = findNetlifyApp(site);
  const steps = ["In the Netlify site's build settings, stop builds, so that only the pipeline deploys."];
  if (needsServer || hasOwnBuild)
    steps.push(`Check that ${configFile} or the site's settings give the build command and the folder.`);
  if (filter) steps.push(`The workflows deploy with --filter ${shellQuote(filter)}. Change that for another package.`);
  return steps;
}

export const netlify: Host = {
  program: 'netlify',
  secrets: ['NETLIFY_AUTH_TOKEN'],
  variables: ['NETLIFY_SITE_ID'],
  cautions: CAUTIONS,
  steps,
  prepare,
  needs,
  nextSteps,
};
