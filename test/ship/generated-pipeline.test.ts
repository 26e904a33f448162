import { describe, expect, test } from 'vitest';
import { github } from './support/github.ts';
import { CHANGESET, ending, IMPATIENT, makeRelease, makeScene } from './support/scene.ts';

describe('with the pipeline that init writes', () => {
  test("no other workflow's run stands in for the one that deploys a stage", async () => {
    const { repo, world, push, release } = await makeScene(github, { hasReleases: true });
    expect((await repo.hookctl(['init', '--pipeline', 'netlify'])).code).toBe(0);
    repo.git('config', '--unset', 'core.hooksPath');
    const sha = repo.commit('Add a page', CHANGESET);
    repo.git('push', '-q');
    const pr = world.buildReleasePr(sha);
    world.addRun(sha);
    world.addPreview(pr);
    world.onPush('publish', (merged) => world.addRun(merged, { ref: 'publish' }));
    const lacking = (code, file) => ({ code, out: expect.stringContaining(`No run of .github/workflows/${file}`) });

    expect(await push(IMPATIENT)).toMatchObject(lacking(3, 'main-pipeline.yml'));
    world.addRun(sha, { file: 'main-pipeline.yml' });
    expect(await release(IMPATIENT)).toMatchObject(lacking(2, 'release-pr-preview.yml'));
    world.addPreview(pr, { file: 'release-pr-preview.yml' });
    expect(await release(IMPATIENT)).toMatchObject(lacking(3, 'publish-pipeline.yml'));

    world.addRun(pr.mergeCommit, { ref: 'publish', file: 'publish-pipeline.yml' });
    world.addDeploy(pr.mergeCommit, 'production', 'https://www.example.com');
    world.addDeploy(pr.mergeCommit, 'test', 'https://test.example.com');
    expect(await release()).toMatchObject({ code: 0, out: expect.stringContaining('Production: https://www.') });
    world.git('update-ref', 'refs/heads/main', pr.mergeCommit);
    expect((await push(IMPATIENT)).out).toContain('Green: 2 runs passed');
  });

  test("waits for a re-run of the preview, whose first attempt's status is still red", async () => {
    const { world, pr, preview, start, push } = await makeRelease(github);
    const status = { sha: pr.head, name: 'hookctl/preview', state: 'failure', url: github.runUrl(preview) };
    world.statuses.push(status);
    preview.attempt = 2;
    expect((await push()).code).toBe(1);
    preview.state = 'running';
    const watcher = start('push-watch');
    await watcher.says('attempt 2): running');
    status.state = 'success';
    preview.state = 'passed';
    expect((await watcher.done).code).toBe(0);
  });

  test('names the PR that carries a release back to a protected trunk', async () => {
    const { world, pr, push, release } = await makeRelease(github);
    world.onPush('publish', (head) => world.addPr({ source: `merge-back/${head.slice(0, 12)}`, base: 'main', head }));
    const line = `the merge back into main. Merge it with a merge commit: ${github.prUrl({ number: pr.number + 1 })}`;
    expect(await release()).toMatchObject(ending(0, line));
    expect(await push(IMPATIENT)).toMatchObject(ending(3, line));
  });

  test('names a release that has not been merged back, and leads to its failure', async () => {
    const { world, pr, publish, push, runPrinted } = await makeRelease(github);
    publish.state = 'failed';
    world.merge(pr, {});
    const { code, out } = await push(IMPATIENT);
    expect([code, out]).toEqual([3, expect.stringContaining('is not yet merged back into main')]);
    expect((await runPrinted(out, 'This follows it')).code).toBe(1);
  });
});

test('a staging deploy is never shown as production', async () => {
  const { world, pr, release } = await makeRelease(github);
  world.merge(pr, {});
  world.advance();
  world.deploys = [];
  world.addDeploy(pr.mergeCommit, 'staging', 'https://staging.example.com');
  expect(await release()).toMatchObject({ code: 0, out: expect.stringContaining('Production: no deployment') });
});
