import { randomBytes } from 'node:crypto';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { areGitHooksMissing } from '../../../src/project/git-hooks-state.ts';
import { serve } from '../../ship/smoke/serve.ts';
import { CHECKOUT, makeFolder, makeRepo } from '../../support/scratch.ts';

const manifest = (scripts, keys) => ({ 'package.json': { name: 'site', version: '1.0.0', scripts, ...keys } });
const aToken = () => `const token = '${['ghp', randomBytes(18).toString('hex')].join('_')}';\n`;
const hooksPath = (repo) => repo.git('config', '--default', '', 'core.hooksPath');

async function commit(repo, files) {
  repo.write(files).git('add', '-A');
  return repo.run('git', ['commit', '-m', 'Change']);
}

test('a secret or a banned phrase stops a real commit', async () => {
  const guide = '# Voice\n\n## Banned patterns\n\n| Pattern | Why |\n|---|---|\n| "game-changing" | Hype |\n';
  const repo = await makeRepo({ 'VOICE-AND-TONE.md': guide })
    .configure({ voice: { paths: ['*.md'] } })
    .init('--git-hooks');
  expect(await commit(repo, {})).toMatchObject({ code: 0 });
  const head = repo.git('rev-parse', 'HEAD');

  expect(await commit(repo, { 'a.js': aToken() })).toMatchObject({ code: 1, stderr: expect.stringContaining('a.js') });
  const copy = { 'a.js': '', 'post.md': 'This is game-changing.\n' };
  expect(await commit(repo, copy)).toMatchObject({ code: 1, stderr: expect.stringContaining('game-changing') });
  expect(repo.git('rev-parse', 'HEAD')).toBe(head);
});

test('the real ESLint judges what is staged, and nothing else', async () => {
  const repo = makeRepo({
    ...manifest({ lint: 'eslint .' }),
    '.gitignore': 'node_modules\n',
    'eslint.config.mjs': "export default [{ rules: { 'no-debugger': 'error' } }];\n",
    'old.js': 'debugger;\n',
  });
  repo.write({ 'node_modules/.bin/.keep': '' });
  symlinkSync(join(CHECKOUT, 'node_modules/.bin/eslint'), repo.path('node_modules/.bin/eslint'));
  await repo.init('--git-hooks');
  const odd = "app/[id]/it's new.js";
  const stopped = { code: 1, stderr: expect.stringContaining('no-debugger') };
  expect(await commit(repo, { [odd]: 'debugger;\n' })).toMatchObject(stopped);

  repo.write({ [odd]: 'export {};\n' });
  expect(await repo.run('git', ['commit', '-m', 'The fix is not staged'])).toMatchObject(stopped);
  expect(await commit(repo, {})).toMatchObject({ code: 0 });
});

test('lint, tests and the audit each stop a real push', async () => {
  let advisories = {};
  const registry = await serve(({ url }) => (url.endsWith('/bulk') ? { body: advisories } : { status: 404 }));
  const dependencies = { leaky: '1.0.0' };
  const repo = makeRepo({
    ...manifest({ lint: 'test ! -e bad-style', test: 'test ! -e bug' }, { dependencies }),
    'package-lock.json': {
      lockfileVersion: 3,
      packages: { '': { dependencies }, 'node_modules/leaky': { version: '1.0.0' } },
    },
  });
  repo.addRemote();
  await repo.init('--git-hooks');
  const push = (refspec = 'main:next') =>
    repo.run('git', ['push', 'origin', refspec], { env: { npm_config_registry: registry.url } });

  for (const file of ['bad-style', 'bug']) {
    repo.write({ [file]: '' });
    expect(await push()).toMatchObject({ code: 1, stderr: expect.stringContaining('pre-push hook stopped') });
    repo.git('clean', '-fq', file);
  }
  expect(repo.git('ls-remote', 'origin', 'next')).toBe('');
  expect(await push()).toMatchObject({ code: 0 });

  advisories = { leaky: [{ id: 1, title: 'It leaks', url: registry.url, severity: 'high', vulnerable_versions: '*' }] };
  expect(await push('main:other')).toMatchObject({ code: 1, stdout: expect.stringContaining('It leaks') });
  expect(await push(':next')).toMatchObject({ code: 0 });
});

test("a teammate's install sets the hooks, after the project's own prepare script", async () => {
  const repo = await makeRepo(manifest({ prepare: 'touch prepared' })).init('--git-hooks');
  repo.commit();
  const clone = makeFolder();
  clone.git('clone', '-q', repo.root, '.');
  expect(await areGitHooksMissing(clone)).toBe(true);
  expect(await clone.run('npm', ['install', '--offline'])).toMatchObject({ code: 0 });
  expect([hooksPath(clone), clone.has('prepared'), await areGitHooksMissing(clone)]).toEqual([
    '.githooks',
    true,
    false,
  ]);

  const withoutGit = makeFolder({ 'package.json': repo.read('package.json') });
  expect(await withoutGit.run('npm', ['install', '--offline'])).toMatchObject({ code: 0 });
});

test('a project in a subfolder is checked, from a worktree too', async () => {
  const repo = await makeRepo({ 'web/a.txt': '' }).init('web', '--git-hooks');
  repo.commit();
  const tree = makeFolder();
  repo.git('worktree', 'add', '-q', tree.root);
  for (const checkout of [repo, tree]) {
    expect(await commit(checkout, { 'web/a.js': aToken() })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('a.js'),
    });
  }
});

test.each([
  ['husky', { '.husky/pre-commit': 'npm test\n' }, '', '.husky/pre-commit'],
  ['lefthook', { 'lefthook.yml': '' }, '', 'pre-commit in lefthook.yml'],
  ['another hooks path', {}, 'tools/hooks', 'tools/hooks/pre-commit'],
  ["a hook in git's own folder", { '.git/hooks/post-merge': '#!/bin/sh\n' }, '', '.git/hooks/pre-commit'],
])('%s is left in charge, and the lines to add are printed', async (_, files, path, place) => {
  const repo = makeRepo(manifest({ test: 'true' })).write(files);
  if (path) repo.git('config', 'core.hooksPath', path);
  const { stdout } = await repo.hookctl(['init', '--git-hooks']);
  for (const text of [place, 'check secrets --staged', 'npm run test']) expect(stdout).toContain(text);
  expect([hooksPath(repo), repo.has('.githooks')]).toEqual([path, false]);
  expect(JSON.parse(repo.read('package.json')).scripts.prepare).toBeUndefined();
});

test('init updates its own hooks, and neither it nor uninstall touches an edited one', async () => {
  const repo = await makeRepo(manifest({ test: 'true' })).init('--git-hooks');
  const edited = `${repo.read('.githooks/pre-commit')}echo mine\n`;
  repo.write({ '.githooks/pre-commit': edited, ...manifest({ lint: 'exit 7' }) });
  await repo.init('--git-hooks');
  expect(await repo.run('.githooks/pre-push', [])).toMatchObject({ code: 7 });

  await repo.hookctl(['uninstall']);
  expect([repo.read('.githooks/pre-commit'), repo.has('.githooks/pre-push'), hooksPath(repo)]).toEqual([
    edited,
    false,
    '.githooks',
  ]);
});

test.each([[{ test: 'true' }], [{ prepare: 'true' }], [undefined]])(
  'uninstall undoes it all, given the scripts %j',
  async (scripts) => {
    const repo = await makeRepo(manifest(scripts)).init('--git-hooks');
    await repo.hookctl(['uninstall']);
    expect([repo.git('diff'), hooksPath(repo), repo.has('.githooks')]).toEqual(['', '', false]);
  },
);
