import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { makeRepo } from '../../support/scratch.ts';

const NAMES = ['main-pipeline.yml', 'release-pr-preview.yml', 'publish-pipeline.yml'];
const FILES = NAMES.map((name) => `.github/workflows/${name}`);
const [MAIN, PREVIEW, PUBLISH] = FILES;
const scripts = { lint: 'x', test: 'x', build: 'x' };

/** The fixtures are what the first release wrote for these projects. */
const PROJECTS = {
  'netlify-pnpm': {
    'package.json': { name: 'site', scripts, devDependencies: { '@changesets/cli': '^2.31.1' } },
    'pnpm-lock.yaml': "lockfileVersion: '9.0'\n",
    '.claude/hookctl.json': { pipeline: 'netlify' },
  },
  'cloud-run-bun': {
    'package.json': { name: 'site', devDependencies: { '@changesets/cli': '^3.0.0' } },
    'bun.lock': '',
    '.claude/hookctl.json': { pipeline: 'cloud-run', smoke: [{ contains: '${API_KEY} ${MY_SHA}' }] },
  },
};
const fixture = (project, name) =>
  readFileSync(join(import.meta.dirname, 'fixtures/first-release', project, name), 'utf8');

async function releasedRepo(project, change = (text) => text, files = {}) {
  const texts = await Promise.all(NAMES.map((name) => change(fixture(project, name), name)));
  return makeRepo({ ...PROJECTS[project], ...Object.fromEntries(FILES.map((file, n) => [file, texts[n]])), ...files });
}

async function outdated(repo) {
  const { findings } = JSON.parse((await repo.hookctl(['doctor', '--json'])).stdout);
  return findings.filter(({ code }) => /^pipeline-(outdated|audit)/.test(code));
}

const workflowsOf = (repo) => FILES.map((file) => repo.read(file).replaceAll('\r\n', '\n'));

test.each([
  ['netlify-pnpm', 'as they were written', undefined, {}],
  ['netlify-pnpm', 'after a formatter', (text) => format(text, { parser: 'yaml', printWidth: 60, tabWidth: 4 }), {}],
  [
    'cloud-run-bun',
    'with CRLF, in a project that has gained scripts since',
    (text) => text.replaceAll('\n', '\r\n'),
    { 'package.json': { ...PROJECTS['cloud-run-bun']['package.json'], scripts } },
  ],
])("a plain init replaces the first release's workflows for %s, %s", async (project, _, change, files) => {
  const repo = await releasedRepo(project, change, files);
  expect(await outdated(repo)).toMatchObject(FILES.map((file) => ({ code: 'pipeline-outdated', file })));
  await repo.init();
  const fresh = makeRepo({ ...PROJECTS[project], ...files });
  await fresh.init('--pipeline', PROJECTS[project]['.claude/hookctl.json'].pipeline);
  expect(workflowsOf(repo)).toEqual(workflowsOf(fresh));
  expect(repo.has('netlify.toml')).toBe(project === 'netlify-pnpm');
  expect(await outdated(repo)).toEqual([]);
});

test.each([
  ['a comment', 'jobs:', '# Ours\njobs:'],
  ['another folder', '--dir dist', '--dir build'],
  ['another Node', 'node-version: 24', 'node-version: 22'],
  ['another script', 'pnpm run test', 'pnpm run test:ci'],
  ['a variable', 'a line here.', 'a line here.\n          OURS: ${{ secrets.OURS }}'],
])('a workflow with %s is kept, and doctor says what is wrong with it', async (_, from, to) => {
  const repo = await releasedRepo('netlify-pnpm', (text, name) => (name === NAMES[0] ? text.replace(from, to) : text));
  const edited = repo.read(MAIN);
  await repo.init();
  expect(repo.read(MAIN)).toBe(edited);
  expect(await outdated(repo)).toMatchObject([
    { code: 'pipeline-outdated-edited', file: MAIN, message: expect.stringContaining("without the site's variables") },
  ]);
});

test('a plain init mends a git hook whose audit is retired, and doctor names one that it may not', async () => {
  const hook = fixture('netlify-pnpm', 'pre-push');
  const repo = await releasedRepo('netlify-pnpm', undefined, { '.githooks/pre-push': hook, '.husky/pre-push': hook });
  await repo.init();
  expect(await outdated(repo)).toMatchObject([{ code: 'pipeline-audit', file: '.husky/pre-push' }]);
});

test("today's workflows follow the config until they are edited, and a removed one stays away", async () => {
  const repo = await makeRepo(PROJECTS['netlify-pnpm']).init('--pipeline', 'netlify');
  const edited = `${repo.read(PUBLISH)}# Ours\n`;
  repo.write({ [PUBLISH]: edited }).configure({ smoke: [{ contains: '${NEW_ONE}' }] });
  repo.git('clean', '-fq', PREVIEW);
  await repo.init();
  expect(repo.read(MAIN)).toContain('secrets.NEW_ONE');
  expect([repo.read(PUBLISH), repo.has(PREVIEW), await outdated(repo)]).toEqual([edited, false, []]);

  const { code, stdout } = await repo.write({ 'netlify.toml': '[build' }).hookctl(['init']);
  expect([code, stdout]).toEqual([0, expect.stringContaining('netlify.toml is not valid TOML')]);
});
