import { describe, expect, test } from 'vitest';
import { CHANGESET, FORGES, hoursAgo, IMPATIENT, makeRelease, makeScene, until } from './support/scene.ts';

describe.each(FORGES)('from a push to the preview on $name', (forge) => {
  test("waits for the release PR to contain the push, and prints its current head's preview", async () => {
    const { commitWithRun, world, start, runPrinted } = await makeScene(forge, { hasReleases: true });
    const pr = world.buildReleasePr(world.tip('main'));
    world.addPreview(pr);
    const { sha } = commitWithRun({}, CHANGESET);
    world.addPr({ source: 'hotfix', head: sha });
    world.addPr({ isFork: true, head: sha });
    const watcher = start('push-watch');
    await watcher.says('Green');

    world.addPreview(world.buildReleasePr(sha), { state: 'running' });
    await watcher.says('running');
    const { head } = world.buildReleasePr(sha);
    await watcher.says(`at ${head.slice(0, 7)}`);
    world.addPreview(pr);

    const { code, out, advice } = await watcher.done;
    expect(code).toBe(0);
    expect(out).toContain(`Preview: https://preview-${head.slice(0, 7)}.example.com\n`);
    expect(out).toContain(`: ${forge.prUrl(pr)}\n`);
    expect(out).toContain(`release-watch --head ${head}\n`);
    expect(advice).toContain('preview URL');
    expect(advice).not.toMatch(/releas|merg/i);
    expect(world.mergeCalls).toEqual([]);

    world.onPush('publish', (merged) => world.addRun(merged, { ref: 'publish' }));
    expect((await runPrinted(out, 'For the person')).code).toBe(0);
    expect(pr.state).toBe('merged');
  });

  test('a red preview is a failure, with no command to release it', async () => {
    const { preview, push } = await makeRelease(forge);
    preview.state = 'failed';
    const { code, out } = await push();
    expect(code).toBe(1);
    expect(out).toContain(forge.runUrl(preview));
    expect(out).not.toContain('release-watch');
  });

  test('a release PR or a preview that never comes is an unknown outcome', async () => {
    const { commitWithRun, world, push } = await makeScene(forge, { hasReleases: true });
    const stale = world.tip('main');
    const { sha } = commitWithRun({}, CHANGESET);
    expect(await push(IMPATIENT)).toMatchObject({ code: 3, out: expect.stringContaining('no release PR from') });
    world.addPreview(world.buildReleasePr(stale));
    expect(await push(IMPATIENT)).toMatchObject({ code: 3, out: expect.stringContaining('does not contain') });
    world.buildReleasePr(sha);
    expect(await push(IMPATIENT)).toMatchObject({ code: 3, out: expect.stringContaining('nothing started a preview') });
  });

  test('asks the API what the PR contains when git cannot fetch its head', async () => {
    const { world, pr, push } = await makeRelease(forge);
    world.git('update-ref', '-d', `refs/heads/${pr.source}`);
    expect(await push()).toMatchObject({ code: 0, out: expect.stringContaining(`--head ${pr.head}`) });
  });

  test('warns of pushed commits with no changeset, by their number or their age', async () => {
    const { repo, commitWithRun, push } = await makeScene(forge, { hasReleases: true });
    repo.commit();
    commitWithRun();
    expect((await push()).out).not.toContain('WIP:');
    commitWithRun();
    const { code, out, advice } = await push();
    expect(code).toBe(0);
    expect(out).toContain('WIP: 3 pushed commits ahead of publish with no changeset');
    expect(advice).toContain('WIP');

    repo.configure({ wip: { commits: 10 } }).git('commit', '--allow-empty', '-qm', 'Old', `--date=${hoursAgo(25)}`);
    commitWithRun();
    expect((await push()).out).toContain('the oldest 25 hours old');
  });

  test('warns of a release PR that has been open for over a day', async () => {
    const { pr, push } = await makeRelease(forge);
    pr.createdAt = hoursAgo(50);
    const line = `has been open for 2 days (1 changeset, 42 lines changed in 2 files): ${forge.prUrl(pr)}`;
    expect((await push()).lines.filter((each) => each.startsWith('WIP:'))).toEqual([expect.stringContaining(line)]);
  });

  test('says so when either check could not run', async () => {
    const { commitWithRun, world, api, push } = await makeScene(forge, { hasReleases: true });
    world.git('branch', '-D', 'publish');
    api.intercept = ({ path }) => (/pulls|merge_requests/.test(path) ? { status: 403, body: {} } : undefined);
    commitWithRun();
    const { code, out } = await push();
    expect(code).toBe(0);
    expect(out).toContain('without a changeset could not run: origin has no branch publish');
    expect(out).toContain('release PR could not run: HTTP 403');
  });
});

test('a green push stays under 40 lines, however noisy its hook and however many its jobs', async () => {
  const { repo, commitWithRun, world, push } = await makeScene(FORGES[0], { hasReleases: true });
  repo.write({ '.git/hooks/pre-push': '#!/bin/sh\nseq 500\n' });
  const matrix = () => ({
    state: 'running',
    jobs: Array.from({ length: 12 }, (_, index) => ({ name: `shard ${index}`, state: 'running' })),
  });
  const finishSlowly = (run, then) =>
    world.after(1, () => {
      const next = [...run.jobs, run].find(({ state }) => state === 'running');
      next.state = 'passed';
      if (next === run) then?.();
      else finishSlowly(run, then);
    });
  const { sha, run } = commitWithRun(matrix(), CHANGESET);
  world.addDeploy(sha, 'test', 'https://test.example.com');
  finishSlowly(run, () =>
    finishSlowly(world.addPreview(world.buildReleasePr(sha, { createdAt: hoursAgo(30) }), matrix())),
  );

  const { code, out, lines } = await push();
  expect(code).toBe(0);
  expect(out).toContain('  │ 500\n');
  expect(lines.length).toBeLessThan(40);
});

test('another check of the PR does not stand in for a preview that has yet to start', async () => {
  const { repo, commitWithRun, world, start } = await makeScene(FORGES[0], { hasReleases: true });
  repo.write({ '.github/workflows/preview.yml': 'on: workflow_dispatch\n' });
  const { sha } = commitWithRun({}, CHANGESET);
  const watcher = start('push-watch');
  await watcher.says('Green');
  const pr = world.buildReleasePr(sha);
  world.addRun(pr.head, { name: 'Lint', event: 'pull_request', ref: pr.source });
  await watcher.says('Lint (pull_request): passed');
  const polls = world.polls;
  await until(() => world.polls > polls + 2);
  world.addPreview(pr, { state: 'failed' });
  expect((await watcher.done).code).toBe(1);
});
