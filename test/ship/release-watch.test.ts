import { describe, expect, test } from 'vitest';
import { FORGES, hoursAgo, IMPATIENT, makeRelease } from './support/scene.ts';

const isMerge = ({ method }) => method === 'put';

describe.each(FORGES)('release-watch on $name', (forge) => {
  async function expectRefusal({ world, release }, text, args = []) {
    const before = world.tip('publish');
    const { code, out } = await release(args);
    expect(out).toContain(text);
    expect([code, world.tip('publish')]).toEqual([2, before]);
  }

  test('shows what ships, waits for pending checks, merges, and fast-forwards the trunk', async () => {
    const { repo, world, pr, trunkRun, preview, publish, start } = await makeRelease(forge);
    trunkRun.state = preview.state = publish.state = 'running';
    repo.write({ 'notes.txt': 'unsaved' });
    const watcher = start('release-watch');
    for (const run of [trunkRun, preview]) {
      await watcher.says(run === preview ? '): running' : 'CI: running');
      expect(world.mergeCalls).toEqual([]);
      run.state = 'passed';
    }
    await watcher.says('Publish: running');
    world.git('update-ref', 'refs/heads/main', pr.mergeCommit);
    publish.state = 'passed';

    const { code, out } = await watcher.done;
    expect(code).toBe(0);
    expect(out).toContain('1 changeset, 42 lines changed in 2 files:\n  - Add the pricing page (site minor)\n');
    expect(out).toContain(`Preview: https://preview-${pr.head.slice(0, 7)}.example.com\n`);
    expect(out).toContain('Production: https://www.example.com\n');
    expect(world.mergeCalls).toEqual([forge.mergeCall(pr.head)]);
    expect([repo.git('rev-parse', 'HEAD'), repo.read('notes.txt')]).toEqual([pr.mergeCommit, 'unsaved']);
  });

  test('refuses red checks, a missing preview, another head, a conflict and a missing PR, asking for no merge', async () => {
    const scene = await makeRelease(forge);
    const { world, pr, trunkRun, preview } = scene;
    await expectRefusal(scene, `is ${pr.head.slice(0, 7)}, not 1234567`, ['--head', '1234567']);
    pr.hasConflict = true;
    await expectRefusal(scene, 'has a conflict with publish');
    preview.state = 'failed';
    await expectRefusal(scene, "The preview's checks are red");
    preview.sha = 'an earlier head';
    await expectRefusal(scene, 'nothing started a preview', IMPATIENT);
    trunkRun.state = 'failed';
    await expectRefusal(scene, 'The checks of main are red');
    pr.state = 'closed';
    await expectRefusal(scene, 'There is no release PR');
    expect(world.mergeCalls).toEqual([]);
  });

  test('refuses while a later commit on the trunk is red', async () => {
    const scene = await makeRelease(forge);
    scene.world.addRun(scene.world.commitOn('main', scene.sha), { state: 'failed' });
    await expectRefusal(scene, 'The checks of main are red');
  });

  test('waits until the forge knows whether the PR can be merged, and refuses a draft', async () => {
    const scene = await makeRelease(forge);
    const { api, pr, world } = scene;
    pr.isChecking = true;
    const looks = () => api.requests.filter(({ path }) => path.endsWith(`/${pr.number}`)).length;
    world.when(
      () => looks() > 4,
      () => Object.assign(pr, { isChecking: false, isDraft: true }),
    );
    await expectRefusal(scene, 'is a draft');
    expect(world.mergeCalls).toEqual([]);
  });

  test('does not merge a head that moves at the last moment', async () => {
    const scene = await makeRelease(forge);
    scene.api.intercept = (request) => void (isMerge(request) && scene.world.buildReleasePr(scene.sha));
    await expectRefusal(scene, 'is no longer open at head');
  });

  test.each([
    ['queue', 'must go through a merge'],
    ['permission', 'needs a permission'],
    ['blocked', 'is blocked by a rule'],
  ])('has a message of its own for the obstacle "%s"', async (obstacle, text) => {
    const scene = await makeRelease(forge);
    scene.world.mergeObstacle = obstacle;
    await expectRefusal(scene, text);
    expect(scene.world.mergeCalls).toHaveLength(1);
  });

  test.each([['drop'], [{ status: 502 }]])('merges once when the reply to the merge is lost (%j)', async (fault) => {
    const { api, world, release } = await makeRelease(forge);
    api.intercept = (request, answer) => (isMerge(request) ? answer() && fault : undefined);
    expect(await release()).toMatchObject({ code: 0, out: expect.stringContaining('https://www.example.com') });
    expect(world.mergeCalls).toHaveLength(1);
  });

  test('does not repeat a merge whose fate is unknown', async () => {
    const { api, release } = await makeRelease(forge);
    api.intercept = (request) => (isMerge(request) ? 'drop' : undefined);
    expect((await release(IMPATIENT)).code).toBe(3);
    expect(api.requests.filter(isMerge)).toHaveLength(1);
  });

  test('reports a failed publish, and re-attaches to its re-run without merging the next release', async () => {
    const { world, sha, pr, publish, release, start, runPrinted } = await makeRelease(forge);
    Object.assign(publish, {
      state: 'failed',
      jobs: [{ id: 1, name: 'ship', state: 'failed', attempt: 1, log: 'No quota' }],
    });
    const { code, out } = await release(['--head', pr.head.slice(0, 7).toUpperCase()]);
    expect(code).toBe(1);
    expect(out).toContain('  │ No quota\n');
    expect(out).not.toContain('Production:');

    world.addPreview(world.buildReleasePr(sha));
    Object.assign(publish, { state: 'running', attempt: 2 });
    const plain = start('release-watch');
    await plain.says('was already merged');
    publish.state = 'passed';
    expect((await plain.done).code).toBe(0);
    expect((await runPrinted(out, 'After a re-run')).out).toContain('Production: https://www.example.com');
    expect(world.mergeCalls).toHaveLength(1);
  });

  test('does not pass off an earlier release as the one that was asked for', async () => {
    const scene = await makeRelease(forge);
    const { repo, world, pr, release } = scene;
    world.merge(pr, {});
    expect(await release()).toMatchObject({ code: 0, out: expect.stringContaining('was already merged') });
    pr.mergedAt = hoursAgo(30);
    await expectRefusal(scene, 'There is no release PR');
    pr.mergedAt = hoursAgo(1);
    repo.commit('More', { '.changeset/more.md': '---\nsite: patch\n---\nMore' });
    repo.git('push', '-q');
    await expectRefusal(scene, 'There is no release PR');
  });

  test("after a fast-forward, does not take the preview's run for the publish run", async () => {
    const { world, pr, publish, release } = await makeRelease(forge);
    pr.isFastForward = true;
    world.runs = world.runs.filter((run) => run !== publish);
    expect(await release(IMPATIENT)).toMatchObject({ code: 3, out: expect.stringContaining('No run has checked') });
  });
});

describe('the local trunk after a release', () => {
  async function releaseAndMergeBack(prepare) {
    const scene = await makeRelease(FORGES[0]);
    scene.world.onPush('publish', (merged) => scene.world.git('update-ref', 'refs/heads/main', merged));
    prepare(scene.repo);
    const head = scene.repo.git('rev-parse', 'HEAD');
    const { code, out } = await scene.release();
    expect([code, scene.repo.git('rev-parse', 'HEAD')]).toEqual([0, head]);
    return { ...scene, out };
  }

  test('is left alone when it has commits of its own', async () => {
    const { out } = await releaseAndMergeBack((repo) => repo.commit('Local'));
    expect(out).toContain('Local main was left as it is');
  });

  test('is moved without leaving the branch that is checked out', async () => {
    const { repo, pr } = await releaseAndMergeBack((repo) => repo.git('switch', '-qc', 'next'));
    expect(repo.git('rev-parse', 'main')).toBe(pr.mergeCommit);
  });
});
