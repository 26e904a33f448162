import { describe, expect, test, vi } from 'vitest';
import { makeRepo } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';
import { serveNetlify } from './support/netlify-api.ts';
import { addTools, runStep } from './support/real-tools.ts';

vi.setConfig({ testTimeout: 600_000 });

const BUILD = 'mkdir -p dist && echo "$API_URL $FLAVOUR $BUILD_SHA" > dist/index.html';
const CONTEXTS = `[context.production.environment]
FLAVOUR = "for-production"

[[context.production.headers]]
for = "/*"
values = { X-Frame-Options = "DENY" }
`;
const passed = { ok: true, log: expect.any(String) };

async function makeSite(files) {
  const netlify = await serveNetlify();
  const repo = await makeRepo(files).init('--pipeline', 'netlify');
  const ids = { NETLIFY_AUTH_TOKEN: 'made-up', NETLIFY_SITE_ID: 'site-1', BUILD_SHA: 'abc123', TRUNK: 'main' };
  const urls = { NETLIFY_API_URL: `${netlify.url}/api/v1`, NETLIFY_EDGE_BOOTSTRAP: netlify.url };
  return { netlify, repo: addTools(repo, { env: { ...ids, ...urls, npm_config_registry: netlify.url } }) };
}

describe.skipIf(lacks('jq'))('with the real netlify-cli', () => {
  test("the site's variables and production config reach the release, and a private project is explained", async () => {
    const { netlify, repo } = await makeSite({
      'package.json': { scripts: { build: BUILD } },
      'netlify.toml': CONTEXTS,
    });
    const preview = (...parts) => runStep(repo, 'release-pr-preview', 'deploy-preview', ...parts);
    const deployed = await preview('Build and deploy');
    expect(deployed, deployed.log).toMatchObject(passed);
    expect(deployed.log.match(/::warning::\w+/g)).toEqual(['::warning::CMS_KEY']);
    const [deploy] = netlify.deploys;
    expect(netlify.fileOf(deploy, 'index.html')).toBe('live-api for-production abc123\n');
    expect(netlify.fileOf(deploy, 'netlify.toml')).toMatch(/^\[\[headers\]\][^]*DENY/m);
    expect([deploy.branch, netlify.published]).toEqual(['release-candidate', undefined]);

    const { url: DEPLOY_URL, artifact: ARTIFACT } = deployed.outputs;
    netlify.isPrivate = true;
    expect(await preview('Smoke', { DEPLOY_URL })).toMatchObject({
      ok: false,
      log: expect.stringContaining('private'),
    });
    netlify.isPrivate = false;
    expect(await preview('Smoke', { DEPLOY_URL })).toMatchObject(passed);

    const release = await runStep(repo, 'publish-pipeline', 'deploy-production', 'Verify', { ARTIFACT });
    expect(release, release.log).toMatchObject({ ok: true, outputs: { url: `${netlify.url}/live` } });
    expect(netlify.published).toBe(deploy);
  });

  test.each([
    ['with no config', {}],
    ['named as the base', { 'netlify.toml': '[build]\nbase = "apps/shop"\ncommand = "pnpm build"\npublish = "dist"' }],
  ])('the site in a pnpm workspace is deployed, and nothing beside it: %s', async (_, files) => {
    const { netlify, repo } = await makeSite({
      'package.json': { name: 'all', private: true },
      'pnpm-workspace.yaml': 'packages:\n  - apps/*\n  - packages/*\n',
      'pnpm-lock.yaml': "lockfileVersion: '9.0'\n",
      'apps/api/package.json': { name: 'api' },
      'apps/shop/package.json': { name: 'shop', scripts: { build: BUILD } },
      'packages/ui/package.json': { name: 'ui', scripts: { build: 'false' } },
      ...files,
    });
    const deployed = await runStep(repo, 'main-pipeline', 'deploy-test', 'Build and deploy');
    expect(deployed, deployed.log).toMatchObject(passed);
    const [deploy] = netlify.deploys;
    expect(Object.keys(deploy.files).sort()).toEqual(['index.html', 'netlify.toml']);
    expect(netlify.fileOf(deploy, 'index.html')).toBe('test-api  abc123\n');
  });
});
