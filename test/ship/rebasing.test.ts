import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { github } from './support/github.ts';
import { makeScene, until } from './support/scene.ts';

const numbered = (changes = {}) => Array.from({ length: 30 }, (_, index) => `${changes[index] ?? index}\n`).join('');
const FILES = { 'shared.txt': numbered(), 'mine.txt': 'one\n', 'gone.txt': 'x\n', '.gitignore': '.env\n' };

/** A checkout with every kind of unfinished work, whose remote a teammate has pushed to. */
async function behindWithWork(theirs, { committed = { 'new.txt': 'new\n' } } = {}) {
  const scene = await makeScene(github, { files: { ...github.ciFiles, ...FILES } });
  const { repo, world } = scene;
  const teammate = scene.teammate().write(theirs);
  teammate.git('add', '-f', '.');
  const tip = teammate.commit('Theirs');
  teammate.git('push', '-q');
  world.onPush('main', (sha) => world.addRun(sha));

  if (committed) repo.commit('Mine', committed);
  repo.write({ 'mine.txt': 'stashed\n' }).git('stash', '-q');
  repo.write({ 'mine.txt': 'staged\n', 'added.txt': 'added\n', 'planned.txt': 'planned\n' });
  repo.git('add', 'mine.txt', 'added.txt');
  repo.git('add', '--intent-to-add', 'planned.txt');
  repo.git('rm', '-q', 'gone.txt');
  repo.write({ 'mine.txt': 'unstaged\n', 'notes é.txt': 'untracked\n', '.env': 'ignored\n' });
  return { ...scene, tip };
}

const workIn = (repo) => ({
  status: repo.git('status', '--porcelain', '--ignored'),
  staged: repo.git('diff', '--cached', '-U0').replace(/^index .*/gm, ''),
  unstaged: repo.git('diff', '-U0').replace(/^index .*/gm, ''),
  others: [repo.read('notes é.txt'), repo.read('.env')],
  stashes: repo.git('stash', 'list', '--format=%H'),
  worktrees: repo.git('worktree', 'list').split('\n').length,
  leftovers: readdirSync(repo.path('.git')).filter((name) => /rebase|lock|PICK/.test(name)),
});
const everythingIn = (repo) => ({ ...workIn(repo), head: repo.git('rev-parse', 'HEAD') });

describe('when the remote is ahead', () => {
  test('rebases, and keeps unfinished work as it was, also in a file that both sides changed', async () => {
    const { repo, world, tip, push } = await behindWithWork({ 'shared.txt': numbered({ 0: '0 theirs' }) });
    repo.write({ 'shared.txt': numbered({ 10: 'staged' }) }).git('add', 'shared.txt');
    repo.write({ 'shared.txt': numbered({ 10: 'staged', 20: 'unstaged' }) });
    const before = workIn(repo);
    // A git alias can run it with GIT_DIR set.
    const { code, out } = await push([], { cwd: '.github', env: { GIT_DIR: repo.path('.git') } });
    expect(out).toContain('Rebased main onto 1 new commit from origin/main');
    expect(code).toBe(0);
    expect(workIn(repo)).toEqual(before);
    expect(repo.read('shared.txt')).toBe(numbered({ 0: '0 theirs', 10: 'staged', 20: 'unstaged' }));
    expect(repo.git('rev-parse', 'HEAD', 'HEAD^').split('\n')).toEqual([world.tip('main'), tip]);
  });

  test('with nothing of its own, fast-forwards and follows the new HEAD', async () => {
    const { repo, world, tip, push } = await behindWithWork({ 'theirs.txt': 'x' }, { committed: null });
    world.addRun(tip);
    const before = workIn(repo);
    expect(await push()).toMatchObject({ code: 0, out: expect.stringContaining('Nothing to push') });
    expect(everythingIn(repo)).toEqual({ ...before, head: tip });
  });

  test.each([
    ['a commit', { 'new.txt': 'theirs\n' }, 'your commits conflict'],
    ['uncommitted work', { 'mine.txt': 'theirs\n' }, 'your uncommitted changes conflict'],
    ['an untracked file', { 'notes é.txt': 'theirs\n' }, 'would overwrite untracked files'],
    ['an ignored file', { '.env': 'theirs\n' }, 'would overwrite untracked files'],
  ])('changes nothing when %s is in conflict', async (_, theirs, text) => {
    const { repo, world, tip, push } = await behindWithWork(theirs);
    const before = everythingIn(repo);
    const { code, out } = await push();
    expect(out).toContain(text);
    expect(out).toContain(`│ ${Object.keys(theirs)[0]}\n`);
    expect([code, world.tip('main'), everythingIn(repo)]).toEqual([2, tip, before]);
  });

  test('keeps an ignored file in a folder that the remote replaces with a file', async () => {
    const { repo, world, teammate, push } = await makeScene(github, {
      files: { ...github.ciFiles, ...FILES, 'app/a.txt': 'x' },
    });
    const other = teammate();
    other.git('rm', '-qr', 'app');
    world.addRun(other.commit('Theirs', { app: 'a file' }));
    other.git('push', '-q');
    repo.write({ 'app/.env': 'ignored\n' });
    expect(await push()).toMatchObject({ code: 2, out: expect.stringContaining('│ app/.env\n') });
    expect(repo.read('app/.env')).toBe('ignored\n');
    repo.git('clean', '-qfX');
    expect([(await push()).code, repo.read('app')]).toEqual([0, 'a file']);
  });

  test('keeps the edit and the mark of a file that is assumed unchanged', async () => {
    const { repo, push } = await behindWithWork({ 'shared.txt': 'theirs\n' });
    repo.git('update-index', '--assume-unchanged', 'shared.txt');
    repo.write({ 'shared.txt': 'hidden\n' });
    const before = everythingIn(repo);
    expect([(await push()).code, everythingIn(repo), repo.read('shared.txt')]).toEqual([2, before, 'hidden\n']);
  });

  test('changes nothing when Ctrl-C comes during the rebase', async () => {
    const { repo, world, tip, start } = await behindWithWork({ 'theirs.txt': 'x' });
    const wait = 'touch "$HOME/rebasing"; while [ -e "$HOME/rebasing" ]; do sleep 0.2; done';
    repo.write({ '.git/hooks/post-rewrite': `#!/bin/sh\n${wait}\n` });
    const before = everythingIn(repo);
    const watcher = start('push-watch');
    await until(() => repo.has(`${repo.home}/rebasing`));
    watcher.child.kill('SIGINT');
    expect([(await watcher.done).code, world.tip('main'), everythingIn(repo)]).toEqual([130, tip, before]);
  });

  test('takes the files back when the branch cannot be moved', async () => {
    const { repo, push } = await behindWithWork({ 'theirs.txt': 'x' });
    repo.write({ '.git/refs/heads/main.lock': '' });
    const before = everythingIn(repo);
    expect([(await push()).code, everythingIn(repo)]).toEqual([2, before]);
  });

  test('does not rebase before it has checked the token', async () => {
    const { repo, push } = await behindWithWork({ 'theirs.txt': 'x' });
    const before = everythingIn(repo);
    expect([(await push([], { env: { GH_TOKEN: 'wrong' } })).code, everythingIn(repo)]).toEqual([2, before]);
  });

  test('keeps a merge commit, and works in a linked worktree', async () => {
    const { repo, world, teammate, push } = await makeScene();
    const other = teammate();
    const tip = other.commit('Theirs', { 'theirs.txt': 'x' });
    other.git('push', '-q');
    repo.git('switch', '-qc', 'side');
    repo.commit('Side', { 'side.txt': 'x' });
    repo.git('worktree', 'add', '-q', '../linked tree', 'main');
    repo.git('-C', '../linked tree', 'merge', '--no-ff', '-qm', 'Merge', 'side');
    world.onPush('main', (sha) => world.addRun(sha));
    expect((await push([], { cwd: '../linked tree' })).code).toBe(0);
    expect(world.git('rev-parse', 'main^1')).toBe(tip);
    expect(world.git('log', '-1', '--format=%s', 'main^2')).toBe('Side');
  });
});

describe('when history was rewritten', () => {
  async function pushed() {
    const scene = await makeScene();
    const tip = scene.repo.commit('Pushed', { 'a.txt': 'first' });
    scene.repo.git('push', '-q');
    return { ...scene, tip };
  }

  test('does not rebase an amended commit onto its old self, and prints a command that replaces it', async () => {
    const { repo, world, tip, push, runPrinted } = await pushed();
    repo.git('commit', '--amend', '-qm', 'Reworded');
    const amended = repo.git('rev-parse', 'HEAD');
    const { code, out } = await push();
    expect([code, repo.git('rev-parse', 'HEAD'), world.tip('main')]).toEqual([2, amended, tip]);

    world.onPush('main', (sha) => world.addRun(sha));
    const forced = await runPrinted(out, 'To replace');
    expect([forced.code, world.tip('main')]).toEqual([0, amended]);
    expect(forced.out).not.toContain('--force');
  });

  test("neither a lease nor the advice overlooks a teammate's commit", async () => {
    const { repo, world, teammate, push } = await pushed();
    const other = teammate();
    const theirs = other.commit('Theirs');
    other.git('push', '-q');
    repo.git('commit', '--amend', '-qm', 'Reworded');
    expect(await push(['--', '--force-with-lease'])).toMatchObject({ code: 2, out: expect.stringContaining('stale') });
    expect((await push()).out).toContain(`git cherry-pick ${theirs.slice(0, 7)}\n`);
    expect(world.tip('main')).toBe(theirs);
  });

  test.each([
    ['replaced', (world, tip) => world.commitOn('main', `${tip}^`)],
    ['removed', (world, tip) => world.git('update-ref', 'refs/heads/main', `${tip}^`)],
  ])('does not bring back a commit that a force push %s', async (_, rewrite) => {
    const { repo, world, tip, push } = await pushed();
    rewrite(world, tip);
    const before = [world.tip('main'), repo.commit('Mine')];
    const { code, out } = await push();
    expect(out).toContain(`git rebase --onto origin/main ${tip.slice(0, 7)}\n`);
    expect([code, world.tip('main'), repo.git('rev-parse', 'HEAD')]).toEqual([2, ...before]);
  });
});
