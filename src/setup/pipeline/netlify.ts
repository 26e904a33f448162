import { existsSync } from 'node:fs';
import { join } from 'node:path';
import deployTemplate from '../../../templates/pipeline/netlify/deploy.yml?raw';
import publishTemplate from '../../../templates/pipeline/netlify/publish.yml?raw';
import { dependsOn } from '../../project/package-json.ts';
import { shellQuote } from '../../base/format.ts';
import { fill, runStep } from './fill.ts';
import type { Host, HostSteps, Site } from './host.ts';
import { findScript } from './toolchain.ts';

const SERVER_FRAMEWORKS = [
  'next',
  'nuxt',
  '@sveltejs/kit',
  '@astrojs/netlify',
  '@react-router/dev',
  '@remix-run/dev',
  '@angular/core',
];
const FOLDER_BY_DEPENDENCY = {
  gatsby: 'public',
  '@11ty/eleventy': '_site',
  '@docusaurus/core': 'build',
  'react-scripts': 'build',
  vite: 'dist',
  astro: 'dist',
};

const netlifyToml = ({ draft }: Site): string => draft.read('netlify.toml') ?? '';

const needsServer = ({ toolchain }: Site): boolean =>
  SERVER_FRAMEWORKS.some((name) => dependsOn(toolchain.manifest, name));

/** Adapters, plugins and netlify.toml's own command only work when Netlify's CLI runs the build. */
function isBuiltByNetlify(site: Site): boolean {
  const hasOwnBuild = /^\s*(?:command\s*=|base\s*=|\[\[plugins\]\])/m.test(netlifyToml(site));
  return hasOwnBuild || needsServer(site);
}

function publishFolder(site: Site): string {
  const { draft, toolchain } = site;
  // A name that GitHub would read as an expression is not taken.
  const declared = /^\s*publish\s*=\s*["']\/?([^"'$\r\n]+)["']/m.exec(netlifyToml(site))?.[1];
  const usual = Object.entries(FOLDER_BY_DEPENDENCY).find(([name]) => dependsOn(toolchain.manifest, name))?.[1];
  const isBuilt = findScript(toolchain, 'build') !== undefined;
  const candidates = isBuilt ? ['dist', 'build', 'out', '_site'] : ['public', 'site', 'dist', '.'];
  const found = candidates.find((folder) => existsSync(join(draft.root, folder, 'index.html')));
  return declared ?? usual ?? found ?? (isBuilt ? 'dist' : 'public');
}

function steps(site: Site): HostSteps {
  const { toolchain, node, install, setUpHookctl } = site;
  const installCli = runStep(
    'Install the Netlify CLI',
    `npm install --global netlify-cli@${node.version >= 22.013 ? 27 : 23}`,
  );
  const build = findScript(toolchain, 'build') ? [`${toolchain.manager} run build`] : [];
  const folder = shellQuote(publishFolder(site));
  const byNetlify = isBuiltByNetlify(site);

  const deploy = (context: string, alias: string, title: string): string[] => {
    const source = byNetlify ? `--context ${context} --verbose` : `--no-build --dir ${folder}`;
    const flags = `${source} --alias ${alias} --message "${title}-$BUILD_SHA"`;
    return [
      ...install,
      byNetlify || build.length === 0 ? '' : runStep('Build', ...build),
      installCli,
      fill(deployTemplate, { title: byNetlify ? 'Build and deploy' : 'Deploy', flags }),
    ];
  };
  const isServable = !byNetlify || (build.length > 0 && !needsServer(site));
  return {
    env: 'NETLIFY_SITE_ID: ${{ vars.NETLIFY_SITE_ID || secrets.NETLIFY_SITE_ID }}',
    permissions: '',
    test: deploy('branch-deploy', 'test-deploy', '$TRUNK'),
    preview: deploy('production', 'release-candidate', 'release'),
    sign: [],
    production: [...setUpHookctl, installCli, publishTemplate],
    artifactPattern: '[0-9a-zA-Z-]+',
    serve: isServable ? [...build, `npx --yes http-server@14 ${folder} -a 127.0.0.1 -p "$PORT" --silent &`] : undefined,
  };
}

export const netlify: Host = {
  program: 'netlify',
  secrets: ['NETLIFY_AUTH_TOKEN'],
  variables: ['NETLIFY_SITE_ID'],
  steps,
  nextSteps: (site) => [
    "In the Netlify site's build settings, stop builds, so that only the pipeline deploys.",
    isBuiltByNetlify(site)
      ? "Check that netlify.toml or the site's settings give the build command and the publish folder."
      : `Check that the site ends up in ${shellQuote(publishFolder(site))}. If not, change that folder in the workflows.`,
  ],
};
