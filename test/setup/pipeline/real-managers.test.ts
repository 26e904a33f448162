import { expect, test, vi } from 'vitest';
import { serve } from '../../ship/smoke/serve.ts';
import { makeRepo } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';
import { addTools, runStep, stepsOf } from './support/real-tools.ts';
import { serveRegistry } from './support/registry.ts';

vi.setConfig({ testTimeout: 600_000 });

const saying = (text) => expect.stringContaining(text);
const tool = (name, version) => ({
  'package.json': { version, bin: { [name]: 'run.sh' } },
  'run.sh': `#!/bin/sh\necho "${name} ran in $PWD"\n`,
});
const PACKAGES = {
  framework: { 'package.json': { dependencies: { deep: '1.0.0' } } },
  deep: {},
  'dev-only': {},
  '@changesets/cli': { 'package.json': { version: '2.31.1' } },
  'http-server': tool('http-server', '14.0.0'),
  'pa11y-ci': tool('pa11y-ci', '4.0.0'),
};
const devDependencies = { 'dev-only': '1.0.0', '@changesets/cli': '^2.31.1' };
const dependencies = { framework: '1.0.0' };

async function succeed(repo, program, ...args) {
  const { code, stdout, stderr } = await repo.run(program, args);
  expect(code, stdout + stderr).toBe(0);
}

test.each([
  ['pnpm', { 'pnpm-workspace.yaml': 'packages: [apps/*]\n', 'pnpm-lock.yaml': "lockfileVersion: '9.0'\n" }, {}],
  ['yarn', { 'yarn.lock': '' }, { workspaces: ['apps/*'] }],
])('the audit gate works where the audit of %s itself is retired', async (manager, files, keys) => {
  const registry = await serveRegistry(PACKAGES);
  const manifest = { name: 'site', private: true, devDependencies, ...keys };
  const app = { name: 'web', version: '1.0.0', dependencies };
  const repo = makeRepo({ 'package.json': manifest, 'apps/web/package.json': app, ...files });
  addTools(await repo.init('--pipeline', 'cloud-run'), { env: registry.env });
  const audit = () => runStep(repo, 'main-pipeline', 'audit', 'Audit');
  expect(await audit()).toMatchObject({ ok: false, log: saying(`Run: ${manager} install`) });
  await succeed(repo, manager, 'install', ...(manager === 'pnpm' ? ['--no-frozen-lockfile'] : []));

  registry.severities = { 'dev-only': 'critical', framework: 'moderate' };
  expect(await audit()).toMatchObject({ ok: true, log: saying('in 2 production packages') });
  registry.severities = { deep: 'high' };
  expect(await audit()).toMatchObject({ ok: false, log: saying('A hole in deep') });
  expect(await repo.run('.githooks/pre-push', [], { input: 'refs/heads/main\n' })).toMatchObject({
    code: 1,
    stdout: saying('A hole in deep'),
  });

  repo.write({ 'package.json': { ...manifest, pnpm: { auditConfig: { ignoreGhsas: ['GHSA-aaaa-bbbb-cccc'] } } } });
  expect(await audit()).toMatchObject({ ok: true });
  registry.isDown = true;
  expect(await audit()).toMatchObject({ ok: false, log: saying('Nothing was audited') });
});

test.skipIf(lacks('curl', 'jq'))("a new pnpm project's gates run, though npx refuses to in it", async () => {
  const registry = await serveRegistry(PACKAGES);
  const repo = addTools(makeRepo({ 'index.html': '' }), { pnpm: 12, env: registry.env });
  await succeed(repo, 'pnpm', 'init');
  const made = JSON.parse(repo.read('package.json'));
  // Else pnpm would look for itself in the stand-in registry.
  repo.env.pnpm_config_pm_on_fail = 'ignore';
  repo.write({ 'package.json': { ...made, scripts: { build: 'echo built' }, dependencies, devDependencies } });
  await repo.init('--pipeline', 'netlify');
  expect((await repo.run('npx', ['--yes', 'pa11y-ci@4'])).stderr).toContain('EBADDEVENGINES');
  await succeed(repo, 'pnpm', 'install', '--no-frozen-lockfile');
  expect(stepsOf(repo, 'main-pipeline', 'audit')).toContainEqual({ uses: 'pnpm/action-setup@v6' });

  const gate = (...parts) => runStep(repo, 'main-pipeline', ...parts);
  expect(await gate('audit', 'Install')).toMatchObject({ ok: true });
  expect(await gate('audit', 'Audit')).toMatchObject({ ok: true });
  registry.severities = { deep: 'high' };
  expect(await gate('audit', 'Audit')).toMatchObject({ ok: false, log: saying('A hole in deep') });

  const { url } = await serve(() => ({ headers: { 'content-type': 'text/html' } }));
  const { ok, log } = await gate('accessibility', 'Check', { SITE_URL: url, PORT: '1' });
  expect(ok, log).toBe(true);
  for (const name of ['http-server', 'pa11y-ci']) expect(log).toContain(`${name} ran in ${repo.root}`);
});
