import { expect, test } from 'vitest';
import { CHECKOUT, makeFolder, makeRepo, Scratch } from '../../support/scratch.ts';
import { githubToken } from './fake-keys.ts';

test('a credential fails the check, and no form of output shows it', async () => {
  const token = githubToken();
  const repo = makeRepo({ 'a.js': `\nuse("${token}");` });
  const plain = await repo.hookctl(['check', 'secrets'], { env: { GITHUB_ACTIONS: 'true' } });
  const json = await repo.hookctl(['check', 'secrets', '--json']);
  expect([plain.code, json.code]).toEqual([1, 1]);
  expect(plain.stdout).toMatch(/^a\.js:2:6: error: a GitHub token[^]*secrets\.allowPaths/);
  expect(plain.stdout + json.stdout).not.toContain(token.slice(4, 12));
});

test('allowed and ignored files pass, and an ignored one that is named gets a hint', async () => {
  const files = { '.gitignore': '.env', '.env': githubToken(), 'fixtures/a': githubToken() };
  const repo = makeRepo(files).configure({ secrets: { allowPaths: ['fixtures/**'] } });
  const { code, stdout } = await repo.hookctl(['check', 'secrets', '.', '.env', 'fixtures/a', '--json']);
  expect(code).toBe(0);
  expect(JSON.parse(stdout).findings).toMatchObject([{ file: '.env', severity: 'hint' }]);
});

test('a check that is switched off says so', async () => {
  const folder = makeFolder({ a: githubToken() }).configure({ secrets: { enabled: false } });
  expect(await folder.hookctl(['check', 'secrets'])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('secrets.enabled'),
  });
});

test('what init writes is clean, the bundle included', async () => {
  const repo = await makeRepo().init();
  const report = JSON.parse((await repo.hookctl(['check', 'secrets', '--json'])).stdout);
  expect(report.findings).toEqual([]);
  expect(report.filesChecked).toBeGreaterThan(10);
});

test('this repository is clean', async () => {
  const { stdout } = await new Scratch(CHECKOUT, makeFolder().home).hookctl(['check', 'secrets', '--json']);
  expect(JSON.parse(stdout).findings).toEqual([]);
});
