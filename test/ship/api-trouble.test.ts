import { describe, expect, test } from 'vitest';
import { FORGES, makeScene, until } from './support/scene.ts';
import { NOT_FOUND } from './support/server.ts';

describe.each(FORGES)('trouble with the API of $name', (forge) => {
  const listsRuns = (request) => forge.runsPath.test(request.path) && !request.query.source;

  test('errors, dropped connections and garbled replies neither stop the push nor end the watch', async () => {
    const { commitWithRun, api, push } = await makeScene(forge);
    commitWithRun();
    const html = { body: '<html>Sign in</html>', headers: { 'content-type': 'text/html' } };
    const faults = [{ status: 502 }, { status: 503 }, 'drop', 'drop', 'cut', 'cut', html, { body: {} }];
    api.intercept = (request) => (listsRuns(request) ? faults.shift() : undefined);
    const { code, out } = await push();
    expect([code, faults]).toEqual([0, []]);
    expect(out.match(/Still trying/g)).toHaveLength(1);
  });

  test('an outage that outlasts the deadline is an unknown outcome, not a failed build', async () => {
    const { commitWithRun, api, world, push } = await makeScene(forge);
    const { sha } = commitWithRun();
    api.intercept = () => ({ status: 500 });
    const { code, out } = await push(['--timeout', '0.3', '--appear-timeout', '0']);
    expect([code, world.tip('main')]).toEqual([3, sha]);
    expect(out).toContain('got no answer (HTTP 500)');
  });

  test('stays away for as long as a rate limit asks', async () => {
    const { commitWithRun, api, push } = await makeScene(forge);
    commitWithRun();
    const limits = [
      () => ({ status: 429, headers: { 'retry-after': '1' } }),
      () => ({
        status: 403,
        headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': String(Math.ceil(Date.now() / 1000) + 1) },
      }),
    ];
    api.intercept = (request) => (listsRuns(request) ? limits.shift()?.() : undefined);
    expect((await push()).code).toBe(0);
    const [first, second, third] = api.requests.filter(listsRuns).map(({ at }) => at);
    expect(Math.min(second - first, third - second)).toBeGreaterThanOrEqual(1000);
  });

  test('asks conditionally, and stops at Ctrl-C even while a request hangs', async () => {
    const { commitWithRun, api, start } = await makeScene(forge);
    commitWithRun({ state: 'running' });
    const watcher = start('push-watch');
    await watcher.says('CI: running');
    await until(() => api.requests.filter((request) => listsRuns(request) && request.status === 304).length > 2);
    const answered = api.requests.length;
    api.intercept = () => 'hang';
    await until(() => api.requests.length > answered);
    watcher.child.kill('SIGINT');
    const { code, out } = await watcher.done;
    expect(code).toBe(130);
    expect(out).toMatch(/To go on: .*push-watch\n/);
  });

  test('a run that drops out of the list is not forgotten', async () => {
    const { commitWithRun, world, start } = await makeScene(forge);
    const { sha, run } = commitWithRun({ state: 'running' });
    const watcher = start('push-watch');
    await watcher.says('CI: running');
    world.runs = [];
    world.addRun(sha, { name: 'Quick', event: 'pull_request' });
    world.after(3, () => world.runs.push({ ...run, state: 'failed' }));
    expect((await watcher.done).code).toBe(1);
  });

  test('needs no endpoint but the list of runs', async () => {
    const { commitWithRun, api, push } = await makeScene(forge);
    const { run } = commitWithRun();
    api.intercept = (request) => (listsRuns(request) ? undefined : NOT_FOUND);
    expect((await push()).code).toBe(0);
    run.state = 'failed';
    expect(await push()).toMatchObject({ code: 1, out: expect.stringContaining(forge.runUrl(run)) });
  });

  test('a token that expires during the watch leaves the outcome unknown', async () => {
    const { commitWithRun, api, start } = await makeScene(forge);
    commitWithRun({ state: 'running' });
    const watcher = start('push-watch');
    await watcher.says('CI: running');
    api.intercept = () => ({ status: 401, body: { message: 'Token expired' } });
    expect(await watcher.done).toMatchObject({ code: 3, out: expect.stringContaining('Token expired') });
  });
});
