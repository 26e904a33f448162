import { describe, expect, test } from 'vitest';
import { github } from './support/github.ts';
import { gitlab } from './support/gitlab.ts';
import { IMPATIENT, makeRelease, makeScene, TOKEN } from './support/scene.ts';
import { NOT_FOUND, serve } from './support/server.ts';

describe('on GitHub', () => {
  test("another service's status or check counts, and a nightly run does not", async () => {
    const { world, push } = await makeScene(github);
    const sha = world.tip('main');
    world.addRun(sha);
    world.addRun(sha, { name: 'Nightly', event: 'schedule', state: 'failed' });
    expect((await push()).code).toBe(0);
    world.statuses.push({ sha, name: 'ci/other', state: 'error', url: 'https://ci.example.com/1' });
    world.addRun(sha, { name: 'Coverage', app: 'coverage-app', state: 'timed_out' });
    const { code, out } = await push();
    expect(code).toBe(1);
    expect(out).toContain('Failed: ci/other');
    expect(out).toContain('Failed: Coverage');
  });

  test('a passing status does not stand in for a workflow that a filter left out', async () => {
    const files = { '.github/workflows/ci.yml': 'on:\n  push:\n    paths: [src/**]\n' };
    const { repo, world, push } = await makeScene(github, { files });
    world.statuses.push({ sha: repo.commit(), name: 'licence', state: 'success' });
    const cause = expect.stringContaining('a path filter in .github/workflows/ci.yml');
    expect(await push(IMPATIENT)).toMatchObject({ code: 3, out: cause });
  });

  test('waits for a workflow that another one starts', async () => {
    const files = { ...github.ciFiles, '.github/workflows/deploy.yml': 'on:\n  workflow_run:\n    workflows: [CI]\n' };
    const { world, push } = await makeScene(github, { files });
    const sha = world.tip('main');
    world.addRun(sha);
    world.after(4, () => world.addRun(sha, { name: 'Deploy', event: 'workflow_run', state: 'failed' }));
    expect((await push()).code).toBe(1);
  });

  test('falls back on annotations where a job has no log', async () => {
    const { commitWithRun, push } = await makeScene(github);
    commitWithRun({ state: 'failed', jobs: [{ name: 'types', state: 'failed', annotation: 'x is not a number' }] });
    expect((await push()).out).toContain('  │ src/a.ts:3: x is not a number\n');
  });

  test('names a run of the release PR that is held for approval, without waiting for it', async () => {
    const { world, pr, push } = await makeRelease(github);
    const held = world.addRun(pr.head, { name: 'Checks', event: 'pull_request', ref: pr.source, state: 'held' });
    const { code, out } = await push();
    expect(code).toBe(0);
    expect(out).toContain(`waiting for approval, ${github.runUrl(held)}`);
    expect(out).toContain('1 held for approval and not run');
  });

  test('does not squash where merge commits are not allowed', async () => {
    const { world, release } = await makeRelease(github);
    world.mergeObstacle = 'method';
    expect(await release()).toMatchObject({ code: 2, out: expect.stringContaining('needs a merge commit') });
    expect(world.mergeCalls).toHaveLength(1);
  });

  test('a trunk that a release was merged back into is judged by the publish run', async () => {
    const { world, push } = await makeScene(github);
    world.addRun(world.tip('main'), { name: 'Publish', ref: 'publish' });
    expect((await push(IMPATIENT)).code).toBe(0);
  });
});

test.each([github, gitlab])('a job that may fail does not fail its run on $name', async (forge) => {
  const workflow = 'on: push\njobs:\n  canary:\n    runs-on: ubuntu-latest\n    continue-on-error: true\n';
  const { commitWithRun, world, start } = await makeScene(forge);
  const jobs = [{ name: 'canary', state: 'failed', mayFail: true }];
  const { run } = commitWithRun({ state: 'running', jobs }, { '.github/workflows/ci.yml': workflow });
  const watcher = start('push-watch');
  await watcher.says('CI: running');
  world.after(2, () => (run.state = 'passed'));
  expect((await watcher.done).code).toBe(0);
});

describe('on GitLab', () => {
  test('a project with CI switched off is pushed', async () => {
    const { repo, world, api, push } = await makeScene(gitlab, { files: {} });
    api.intercept = () => ({ status: 403, body: { message: '403 Forbidden' } });
    const sha = repo.commit();
    expect([await push(), world.tip('main')]).toMatchObject([{ code: 0, out: expect.stringContaining('no CI') }, sha]);
  });

  test('a child pipeline that fails under a green parent is red, with or without trigger jobs', async () => {
    const { world, api, push } = await makeScene(gitlab);
    const parent = world.addRun(world.tip('main'));
    world.addRun(parent.sha, { name: 'child', parent, state: 'failed' });
    expect((await push()).code).toBe(1);
    api.intercept = ({ path }) => (path.endsWith('/bridges') ? NOT_FOUND : undefined);
    expect((await push()).code).toBe(1);
  });

  test("follows a merged-results pipeline, but only one of the merge request's current head", async () => {
    const { world, sha, pr, preview, push } = await makeRelease(gitlab);
    pr.headRun = Object.assign(preview, { ref: 'refs/merge-requests/7/merge', event: 'pull_request' });
    preview.sha = world.commitOn('scratch', world.tip('publish'), pr.head);
    expect((await push()).code).toBe(0);
    world.buildReleasePr(sha);
    expect((await push(IMPATIENT)).code).toBe(3);
  });
});

test("asks Netlify for this commit's deploy, with Netlify's token alone", async () => {
  const { commitWithRun, push } = await makeScene(github);
  const { sha } = commitWithRun();
  const ours = { title: `main-${sha}`, state: 'building', deploy_ssl_url: 'https://ours.example.com' };
  const other = { title: `main-${'f'.repeat(40)}`, state: 'ready', deploy_ssl_url: 'https://other.example.com' };
  const netlify = await serve(() => ({
    body: [other, { ...ours, ...(netlify.requests.length > 1 && { state: 'ready' }) }, {}],
  }));
  const env = { NETLIFY_API_URL: netlify.url, NETLIFY_SITE_ID: 'site-1', NETLIFY_AUTH_TOKEN: 'made-up-netlify' };
  expect((await push([], { env })).out).toContain('Test deploy: https://ours.example.com\n');
  expect(netlify.requests).toHaveLength(2);
  expect(netlify.requests[0]).toMatchObject({
    path: '/api/v1/sites/site-1/deploys',
    headers: { authorization: 'Bearer made-up-netlify' },
  });
  expect(JSON.stringify(netlify.requests)).not.toContain(TOKEN);
});
