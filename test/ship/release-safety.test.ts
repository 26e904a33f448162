import { describe, expect, test } from 'vitest';
import { HOOKCTL } from '../support/scratch.ts';
import { github } from './support/github.ts';
import { gitlab } from './support/gitlab.ts';
import { ending, IMPATIENT, makeRelease } from './support/scene.ts';

describe('release-watch asks for no merge', () => {
  test.each([github, gitlab])('of a PR that branch rules hold back on $name', async (forge) => {
    const { world, pr, release } = await makeRelease(forge);
    pr.heldBy = 'blocked';
    expect(await release()).toMatchObject(ending(2, 'is blocked by a rule of publish'));
    pr.heldBy = 'behind';
    expect(await release()).toMatchObject(ending(2, 'is behind publish'));
    Object.assign(pr, { heldBy: undefined, isChecking: true });
    expect(await release(IMPATIENT)).toMatchObject(ending(2, 'has not yet worked out'));
    expect(world.mergeCalls).toEqual([]);
  });

  test('of a PR whose changeset leaves the trunk while the preview runs', async () => {
    const { repo, world, preview, start } = await makeRelease(github);
    preview.state = 'running';
    const watcher = start('release-watch');
    await watcher.says('): running');
    repo.git('rm', '-q', '.changeset/new-page.md');
    repo.commit('Drop the page');
    repo.git('push', '-q');
    preview.state = 'passed';
    expect(await watcher.done).toMatchObject(
      ending(2, 'the changeset new-page ("Add the pricing page"), which has since'),
    );
    expect(world.mergeCalls).toEqual([]);
  });

  test('of a PR with a commit that was reverted, until that is applied again', async () => {
    const { repo, world, release } = await makeRelease(github);
    const sha = repo.commit('Add prices', { 'prices.txt': '1' });
    repo.git('revert', '--no-edit', 'HEAD');
    repo.git('push', '-q');
    world.addRun(sha);
    world.addPreview(world.buildReleasePr(sha));
    expect(await release()).toMatchObject(ending(2, `commit ${sha.slice(0, 7)}, which has since been reverted`));
    expect(world.mergeCalls).toEqual([]);
    repo.git('revert', '--no-edit', 'HEAD');
    repo.git('push', '-q');
    world.addRun(world.tip('main'));
    expect((await release()).code).toBe(0);
  });

  test('of a reverted change in a shallow clone', async () => {
    const { repo, world, release } = await makeRelease(github);
    repo.git('revert', '--no-edit', 'HEAD');
    repo.git('push', '-q');
    repo.git('fetch', '-q', '--depth=1', 'origin', 'main');
    world.addRun(world.tip('main'));
    expect(await release()).toMatchObject(ending(2, 'which has since been reverted'));
    expect(world.mergeCalls).toEqual([]);
  });

  test('after a piped answer other than yes', async () => {
    const { world, release } = await makeRelease(github);
    for (const input of ['n', Buffer.from('\ufeffNo\r\n', 'utf16le')]) {
      expect(await release([], { input })).toMatchObject(ending(2, 'Nothing was merged'));
    }
    expect(world.mergeCalls).toEqual([]);
    expect((await release([], { input: 'y\n' })).code).toBe(0);
  });
});

test('an input that stays open and silent is no answer, so it merges', async () => {
  const { repo, pr } = await makeRelease(github);
  repo.write({ 'open.sh': 'mkfifo input; exec "$@" <>input\n' });
  const { code } = await repo.run('sh', ['open.sh', process.execPath, HOOKCTL, 'release-watch', '--settle', '0']);
  expect([code, pr.state]).toEqual([0, 'merged']);
});

test('the workflow scope is named when the refusal names it', async () => {
  const { world, release } = await makeRelease(github);
  world.mergeObstacle = 'workflow-scope';
  expect(await release()).toMatchObject(ending(2, 'gh auth refresh --scopes workflow'));
});

test('a manual GitLab deploy that never ran is not published', async () => {
  const { world, pr, publish, release } = await makeRelease(gitlab);
  world.merge(pr, {});
  world.advance();
  const deploy = Object.assign(world.deploys.at(-1), { state: 'blocked' });
  const { code, out } = await release(IMPATIENT);
  expect([code, out]).toEqual([3, expect.stringContaining('the manual deploy "production" has not run')]);
  expect(out).not.toMatch(/published|Green|Production:/);

  world.deploys = [];
  publish.jobs = [{ id: 1, name: 'deploy', state: 'parked', attempt: 1, mayFail: true }];
  expect(await release(IMPATIENT)).toMatchObject(ending(3, 'the manual deploy "deploy" has not run'));
  world.deploys = [deploy];
  world.after(1, () => (deploy.state = 'success'));
  expect(await release()).toMatchObject(ending(0, 'Production: https://www.example.com'));
});

test('a live release whose merge back failed is reported as live, and no other failure is', async () => {
  const { world, publish, release } = await makeRelease(github);
  const deploy = { id: 1, name: 'Deploy to production', state: 'passed', attempt: 1 };
  const mergeBack = { id: 2, name: 'Merge back into the trunk', state: 'failed', attempt: 1, log: 'Protected branch' };
  Object.assign(publish, { state: 'failed', jobs: [deploy, mergeBack] });
  const { code, out } = await release();
  expect(code).toBe(0);
  for (const text of [
    '│ Protected branch',
    'The release is live',
    'git pull --no-rebase origin publish',
    'Production: https://www.',
  ]) {
    expect(out).toContain(text);
  }
  deploy.state = 'failed';
  expect(await release()).toMatchObject(ending(1, 'publishing it failed'));
  deploy.state = 'skipped';
  world.deploys = [];
  expect(await release()).toMatchObject(ending(1, 'publishing it failed'));
});
