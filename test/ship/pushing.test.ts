import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeFolder } from '../support/scratch.ts';
import { IMPATIENT, makeScene } from './support/scene.ts';

describe('push-watch refuses before it changes anything', () => {
  function startConflictingRebase(repo) {
    repo.commit('One', { 'a.txt': '1' });
    repo.git('switch', '-qc', 'other', 'HEAD^');
    repo.commit('Two', { 'a.txt': '2' });
    expect(() => repo.git('rebase', 'main')).toThrow();
  }

  test.each([
    ['a detached HEAD', (repo) => repo.git('switch', '-q', '--detach'), [], 'HEAD is detached'],
    ['a rebase in progress', startConflictingRebase, [], 'git rebase --abort'],
    ['no remote', (repo) => repo.git('remote', 'remove', 'origin'), [], 'no remote named origin'],
    [
      'a remote that is gone',
      (repo) => repo.git('remote', 'set-url', 'origin', '../gone'),
      [],
      'cannot make this push',
    ],
    ['the release branch', (repo) => repo.git('switch', '-qc', 'publish'), [], 'owns publish'],
    [
      "the release PR's branch",
      (repo) => repo.git('switch', '-qc', 'changeset-release/x'),
      [],
      'owns changeset-release/x',
    ],
    ['the release branch in a refspec', () => {}, ['origin', '+HEAD:publish'], 'owns publish'],
    ['the deletion of the release branch', () => {}, ['origin', '--delete', 'publish'], 'owns publish'],
    ['the release branch among all', (repo) => repo.git('branch', 'publish'), ['--all'], 'owns publish'],
    ['an option that git does not know', () => {}, ['--bogus'], 'bogus'],
    ['a broken config', (repo) => repo.configure({ relase: {} }), [], 'relase'],
  ])('%s', async (_, prepare, args, text) => {
    const { repo, world, push } = await makeScene(undefined, { hasReleases: true });
    const before = world.git('show-ref');
    repo.commit();
    prepare(repo);
    const { code, out } = await push(['--', ...args]);
    expect(out).toContain(text);
    expect([code, world.git('show-ref')]).toEqual([2, before]);
  });

  test('a repository that the token cannot see', async () => {
    const { repo, push } = await makeScene();
    repo.commit();
    const { code, out } = await push([], { env: { GH_REPO: 'acme/private' } });
    expect(code).toBe(2);
    expect(out).toContain('does not show acme/private to the token from GH_TOKEN');
  });

  test('a folder outside git', async () => {
    const { code, stdout } = await makeFolder().hookctl(['push-watch']);
    expect([code, stdout]).toEqual([2, expect.stringContaining('not in a git repository')]);
  });
});

describe('push-watch pushes', () => {
  test.each([[[]], [['--', '-u', 'origin', 'HEAD']], [['-qu', 'origin', 'feature']]])(
    'a new branch, and sets its upstream, with the arguments %j',
    async (args) => {
      const { repo, world, commitWithRun, push } = await makeScene();
      const trunk = world.tip('main');
      repo.git('switch', '-qc', 'feature', '--track', 'origin/main');
      const { sha } = commitWithRun({ ref: 'feature' });
      expect((await push(args)).code).toBe(0);
      expect([world.tip('feature'), world.tip('main')]).toEqual([sha, trunk]);
      expect(repo.git('rev-parse', '--abbrev-ref', '@{upstream}')).toBe('origin/feature');
    },
  );

  test('another commit than HEAD, and follows that one', async () => {
    const { repo, world, commitWithRun, push } = await makeScene();
    const { sha } = commitWithRun({ state: 'failed' });
    world.addRun(repo.commit('Held back'));
    expect([(await push(['--', 'origin', 'HEAD~1:main'])).code, world.tip('main')]).toEqual([1, sha]);
  });

  test("a tag, whose run the branch's green run does not stand in for", async () => {
    const files = { '.github/workflows/tag.yml': 'on:\n  push:\n    tags: [v*]\n' };
    const { repo, world, push } = await makeScene(undefined, { files });
    const sha = world.tip('main');
    world.addRun(sha);
    repo.git('tag', '-am', 'One', 'v1');
    repo.git('tag', 'v0', repo.git('commit-tree', '-m', 'Old', 'HEAD^{tree}'));
    repo.git('push', '-q', 'origin', 'v0');
    world.onPush('v1', () => world.after(2, () => world.addRun(sha, { ref: 'v1', state: 'failed' })), 'tags');
    expect((await push(['--', '--tags'])).code).toBe(1);
    expect(await push(['--', '--tags'])).toMatchObject({ code: 1, out: expect.stringContaining('Nothing to push') });
  });

  test('a tag, and expects its run from a workflow for every push', async () => {
    const { repo, push } = await makeScene();
    repo.git('tag', 'v1');
    expect((await push([...IMPATIENT, '--', 'origin', 'v1'])).code).toBe(3);
  });

  test('a tag that no CI is set up for, a deletion and a dry run, and calls none of them green', async () => {
    const workflow = 'on:\n  push:\n    branches: [main]\njobs:\n  image:\n    with:\n      tags: latest\n';
    const { repo, world, push } = await makeScene(undefined, { files: { '.github/workflows/ci.yml': workflow } });
    const before = world.tip('main');
    world.git('branch', 'old', 'main');
    repo.git('tag', 'v1');
    repo.commit();
    for (const args of [['origin', 'v1'], ['origin', ':old'], ['--dry-run']]) {
      expect(await push([...IMPATIENT, '--', ...args])).toMatchObject({
        code: 0,
        out: expect.not.stringMatching(/green/i),
      });
    }
    expect([world.tip('v1', 'tags'), world.tip('old'), world.tip('main')]).toEqual([before, undefined, before]);
  });

  test('to a host that it does not know, and says so', async () => {
    const { repo, world, api, push } = await makeScene();
    const sha = repo.commit();
    const { code, out } = await push([], { env: { GITHUB_API_URL: '', GH_REPO: '' } });
    expect([code, world.tip('main'), api.requests]).toEqual([0, sha, []]);
    expect(out).toContain('Nothing is watched');
  });

  test("through the pre-push hook, once, with the user's environment, and shows its output", async () => {
    const { repo, world, commitWithRun, push } = await makeScene();
    const before = world.tip('main');
    const hook = 'echo run >> "$HOME/runs"; echo "CLAUDE: lint by $GIT_SSH_COMMAND"; [ ! -e "$HOME/red" ]';
    repo.write({ '.git/hooks/pre-push': `#!/bin/sh\n${hook}\n`, [`${repo.home}/red`]: '' });
    const { sha } = commitWithRun();
    const env = { GIT_SSH_COMMAND: 'my-ssh', GIT_CONFIG_PARAMETERS: "'core.pager=cat'", EDITOR: 'vi' };
    const shown = expect.stringContaining('  │ CLAUDE - lint by my-ssh\n');
    expect([await push([], { env }), world.tip('main')]).toMatchObject([{ code: 1, out: shown }, before]);
    rmSync(`${repo.home}/red`);
    expect([await push([], { env }), world.tip('main')]).toMatchObject([{ code: 0, out: shown }, sha]);
    expect(repo.read(`${repo.home}/runs`)).toBe('run\nrun\n');
  });

  test('a commit for the second time, and waits for its new run', async () => {
    const { repo, world, push } = await makeScene();
    const sha = repo.commit();
    world.addRun(sha);
    world.onPush('main', () => world.after(2, () => world.addRun(sha, { state: 'failed' })));
    expect((await push()).code).toBe(1);
  });
});
