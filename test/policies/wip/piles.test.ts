import { readFileSync, statSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';

const lines = (count) => 'line\n'.repeat(count);
const nudge = (repo, extra = {}) => runHook(repo, 'nudge wip', { ...events.prompt(), ...extra });
const age = (repo, name, hours) => utimesSync(repo.path(name), ...Array(2).fill(Date.now() / 1000 - hours * 3600));
const commits = (repo, count) => Array.from({ length: count }, () => repo.commit());

describe.concurrent('uncommitted lines', () => {
  test('staged, unstaged and untracked lines add up, from any folder, for the agent and the person', async () => {
    const repo = makeRepo({ 'a.txt': lines(50), 'sub/b.txt': '' });
    repo.write({ 'staged.txt': lines(100) }).git('add', 'staged.txt');
    repo.write({ 'a.txt': '', 'new/naïve file.txt': lines(49) });
    expect((await nudge(repo)).stdout).toBe('');
    repo.write({ 'last.txt': 'no line end' });
    const { context, message, decision } = await nudge(repo, { cwd: repo.path('sub') });
    expect(context).toMatch(/^WIP: 200 uncommitted lines in 4 files\. Commit/);
    expect([message, decision]).toEqual([context, 'pass']);
  });

  test('what is not work does not count', async () => {
    const repo = await makeRepo({ '.gitignore': 'out/\n', 'yarn.lock': '', 'old.txt': lines(300) }).init();
    const names = [
      'out/a.js',
      'yarn.lock',
      'package-lock.json',
      'web/pnpm-lock.yaml',
      'go.sum',
      '.DS_Store',
      'web/node_modules/a/b.js',
    ];
    repo.write({ ...Object.fromEntries(names.map((name) => [name, lines(300)])), 'a.png': `\0${lines(300)}` });
    repo.git('mv', 'old.txt', 'new.txt');
    age(repo, 'new.txt', 90);
    expect((await nudge(repo)).stdout).toBe('');
    repo.git('add', '.claude', 'VOICE-AND-TONE.md');
    expect((await nudge(repo)).stdout).toBe('');
  });

  test('a huge untracked folder gives a lower bound', async () => {
    const repo = makeRepo().write(
      Object.fromEntries(Array.from({ length: 1200 }, (_, index) => [`data/${index}`, 'x\n'])),
    );
    expect((await nudge(repo)).context).toContain('at least 1000 uncommitted lines in 1200 files');
  });
});

test('tracked files left modified for over a day are named', async () => {
  const repo = makeRepo({ 'old.txt': '', 'recent.txt': '', 'clean.txt': '' }).write({
    'old.txt': 'x',
    'recent.txt': 'x',
    'untracked.txt': 'x',
  });
  for (const [name, hours] of Object.entries({ 'old.txt': 30, 'recent.txt': 23, 'clean.txt': 90, 'untracked.txt': 90 }))
    age(repo, name, hours);
  expect((await nudge(repo)).context).toMatch(/^WIP: 1 tracked file .* 30 hours \(old\.txt\)\. Commit or revert/);
});

test('unpushed commits count on any branch, with or without an upstream', async () => {
  const repo = makeRepo({}, { branch: 'trunk' });
  repo.addRemote();
  commits(repo, 2);
  expect((await nudge(repo)).stdout).toBe('');
  commits(repo, 1);
  expect((await nudge(repo)).context).toMatch(/^WIP: 3 unpushed commits on trunk\. .*push-watch$/);
  repo.git('push', '-q');
  repo.git('checkout', '-qb', 'topic/x');
  commits(repo, 4);
  expect((await nudge(repo)).context).toContain('4 unpushed commits on topic/x');
  expect((await nudge(repo.configure({ wip: { commits: 5 } }))).stdout).toBe('');
});

test('no repo, no commit or no remote means silence, and the other checks still run', async () => {
  const folder = makeFolder({ 'a.txt': lines(300) });
  expect((await nudge(folder)).stdout).toBe('');
  folder.git('init', '-q');
  expect((await nudge(folder)).stdout).toBe('');
  commits(folder, 5);
  expect((await nudge(folder)).stdout).toBe('');
  expect((await nudge(folder.write({ 'b.txt': lines(300) }))).context).toMatch(/^WIP: 300 uncommitted[^\n]*$/);
});

test('it neither needs nor takes the index lock', async () => {
  const repo = makeRepo({ 'a.txt': 'a', 'b.txt': 'b' }).write({ 'b.txt': lines(300) });
  age(repo, 'a.txt', 1);
  const index = () => [statSync(repo.path('.git/index')).ino, readFileSync(repo.path('.git/index'))];
  const before = index();
  await nudge(repo);
  expect(index()).toEqual(before);
  expect((await nudge(repo.write({ '.git/index.lock': '' }))).context).toContain('301 uncommitted lines');
});
