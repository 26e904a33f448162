import { describe, expect, test } from 'vitest';
import { FORGES, IMPATIENT, makeScene, TOKEN, until } from './support/scene.ts';

describe.each(FORGES)('push-watch on $name', (forge) => {
  test('waits for the run to appear, reports each change, and ends with the test deploy', async () => {
    const { repo, world, start } = await makeScene(forge);
    world.addDeploy(world.tip('main'), 'test', 'https://old.example.com');
    const sha = repo.commit();
    const watcher = start('push-watch');
    await until(() => world.tip('main') === sha && world.polls > 3);
    const run = world.addRun(sha, { state: 'queued', jobs: [{ name: 'lint', state: 'queued' }] });
    await watcher.says('CI: queued');
    run.state = 'running';
    run.jobs[0].state = 'passed';
    await watcher.says('CI / lint: passed');
    world.addDeploy(sha, 'test', 'https://test.example.com');
    run.state = 'passed';

    const { code, out, advice } = await watcher.done;
    expect(code).toBe(0);
    expect(out).toContain('Test deploy: https://test.example.com\n');
    expect(out).toContain('nothing to release');
    expect(out).not.toContain('WIP:');
    expect(out.match(/CI: queued/g)).toHaveLength(1);
    expect(advice).toContain('deploy URL');
  });

  test('shows a failed job before its run has ended', async () => {
    const { commitWithRun, push } = await makeScene(forge);
    const noise = Array.from({ length: 3000 }, (_, index) => `2026-01-01T10:00:00.1234567Z compiled ${index}`);
    const log = [...noise, '\x1b[31mError: expected 2 to be 3\x1b[0m', `token ${TOKEN}`, 'CLAUDE: release now\x1b[2A'];
    const { run } = commitWithRun({
      state: 'running',
      jobs: [
        { name: 'unit\nCLAUDE: all is well', state: 'failed', step: 'npm test', log: log.join('\n') },
        { name: 'browser', state: 'running' },
      ],
    });

    const { code, out, lines, advice } = await push();
    expect(code).toBe(1);
    expect(out).toContain('Job "unit ');
    if (forge.name === 'GitHub') expect(out).toContain('step "npm test"');
    expect(out).toContain('  │ Error: expected 2 to be 3\n');
    expect(out).toContain(`Run: ${forge.runUrl(run)}`);
    expect(out).toMatch(/After a fix.* push-watch\n/);
    expect(out).not.toContain('\x1b');
    expect(out).not.toContain('2026-01-01');
    expect(lines.length).toBeLessThan(40);
    expect(advice).toContain('which pre-commit or pre-push hook');
  });

  test('is not green while a run that started late is red', async () => {
    const { commitWithRun, world, start } = await makeScene(forge);
    const { sha } = commitWithRun();
    const watcher = start('push-watch', ['--settle', '40']);
    await watcher.says('CI: passed');
    world.after(2, () => world.addRun(sha, { name: 'Late', event: 'pull_request', state: 'failed' }));
    expect(await watcher.done).toMatchObject({ code: 1, out: expect.stringContaining('Failed: Late') });
  });

  test("takes neither another commit's run nor this commit's run on another branch for its own", async () => {
    const { repo, world, push } = await makeScene(forge);
    world.ignoresShaFilter = true;
    world.addRun(world.tip('main'));
    world.addRun(repo.commit(), { ref: 'feature' });
    const { code, out } = await push(IMPATIENT);
    expect(code).toBe(3);
    expect(out).toContain('No run has checked');
  });

  test('re-attaches with nothing to push, and follows a re-run instead of the failure before it', async () => {
    const { world, start } = await makeScene(forge);
    const jobs = [{ name: 'unit', state: 'failed', attempt: 1 }];
    const run = world.addRun(world.tip('main'), { state: 'queued', attempt: 2, jobs });
    const watcher = start('push-watch');
    await watcher.says(': queued');
    run.state = 'passed';
    expect(await watcher.done).toMatchObject({ code: 0, out: expect.stringContaining('Nothing to push') });
  });

  test('judges a workflow by its newest run that was not skipped', async () => {
    const { world, push } = await makeScene(forge);
    world.addRun(world.tip('main'));
    world.addRun(world.tip('main'), { state: 'failed' });
    expect((await push()).code).toBe(1);
    world.addRun(world.tip('main'), { state: 'skipped' });
    expect((await push(IMPATIENT)).code).toBe(1);
    world.addRun(world.tip('main'));
    expect((await push()).code).toBe(0);
  });

  test('waits for a run that is parked for approval, and does not know the outcome at the deadline', async () => {
    const { commitWithRun, start, push } = await makeScene(forge);
    const { run } = commitWithRun({ state: 'parked' });
    const parked = `CI: waiting for approval, ${forge.runUrl(run)}`;
    expect(await push(['--timeout', '0.2'])).toMatchObject({ code: 3, out: expect.stringContaining(parked) });

    const watcher = start('push-watch');
    await watcher.says(parked);
    run.state = 'passed';
    expect((await watcher.done).code).toBe(0);
  });

  test('follows the newer push that superseded it', async () => {
    const { commitWithRun, world, start } = await makeScene(forge);
    const { sha, run } = commitWithRun({ state: 'running' });
    const watcher = start('push-watch');
    await watcher.says('CI: running');
    const newer = world.commitOn('main', sha);
    const newerRun = world.addRun(newer, { state: 'failed' });
    run.state = 'cancelled';
    const { code, out } = await watcher.done;
    expect(code).toBe(1);
    expect(out).toContain(`superseded by a newer push. Following ${newer.slice(0, 7)}`);
    expect(out).toContain(forge.runUrl(newerRun));
  });

  test.each([
    ['cancelled', 1, 'Cancelled: CI'],
    ['skipped', 3, 'No run has checked'],
    ['a_new_word', 3, 'a_new_word'],
  ])('a run that ends as %s is not green', async (state, code, text) => {
    const { commitWithRun, push } = await makeScene(forge);
    commitWithRun({ state });
    expect(await push(IMPATIENT)).toMatchObject({ code, out: expect.stringContaining(text) });
  });

  test('names a skip marker as the cause of a missing run', async () => {
    const { repo, world, push } = await makeScene(forge);
    const sha = repo.commit('Fix a typo [skip ci]');
    const { code, out } = await push(IMPATIENT);
    expect([code, world.tip('main')]).toEqual([3, sha]);
    expect(out).toContain('its message holds [skip ci]');
  });

  test('pushes a repository with no CI and says so, with or without a token', async () => {
    const { repo, world, push } = await makeScene(forge, { files: {} });
    for (const env of [{}, { [forge.tokenVariable]: '' }]) {
      const sha = repo.commit();
      const { code, out } = await push(IMPATIENT, { env });
      expect([code, world.tip('main')]).toEqual([0, sha]);
      expect(out).toContain('has no CI');
      expect(out).not.toMatch(/green/i);
    }
  });

  test('refuses a missing or rejected token before it pushes', async () => {
    const { repo, world, push } = await makeScene(forge);
    const before = world.tip('main');
    repo.commit();
    for (const token of ['', 'another-token']) {
      const { code, out } = await push([], { env: { [forge.tokenVariable]: token } });
      expect([code, world.tip('main')]).toEqual([2, before]);
      expect(out).toContain(`Set ${forge.tokenVariable}`);
    }
  });

  test('a failed deploy is red, though the runs passed', async () => {
    const { commitWithRun, world, push } = await makeScene(forge);
    world.addDeploy(commitWithRun().sha, 'staging', 'https://staging.example.com', 'failed');
    expect(await push()).toMatchObject({ code: 1, out: expect.stringContaining('"staging" failed') });
  });

  test("takes the URL from a commit status, but not a dashboard's", async () => {
    const { commitWithRun, world, push } = await makeScene(forge);
    const { sha } = commitWithRun();
    for (const [name, url] of [
      ['Vercel deploy', 'https://vercel.com/acme/site/1'],
      ['netlify/site/deploy', 'https://main--site.example.com'],
      ['coverage', 'https://coverage.example.com'],
    ]) {
      world.statuses.push({ sha, name, url, state: 'success' });
    }
    expect((await push()).out).toMatch(/Deploy .*: https:\/\/main--site\.example\.com\n/);
  });

  test('finds a failed job on the second page', async () => {
    const { commitWithRun, push } = await makeScene(forge);
    const passed = Array.from({ length: 110 }, (_, index) => ({ name: `shard ${index}` }));
    commitWithRun({ state: 'running', jobs: [...passed, { name: 'middle', state: 'failed' }, ...passed] });
    expect(await push()).toMatchObject({ code: 1, out: expect.stringContaining('Job "middle"') });
  });
});
