import { expect, test } from 'vitest';
import { github } from './support/github.ts';
import { ending, IMPATIENT, makeScene } from './support/scene.ts';
import { serve } from './support/server.ts';
import { ON_MAIN, releasing, tests, workflowFiles } from './support/workflows.ts';

test("GitHub's own code scan does not stand in for CI that a marker skipped", async () => {
  const { repo, world, push } = await makeScene(github);
  const scan = { name: 'Push on main', event: 'dynamic', file: 'github-code-scanning/codeql' };
  world.addRun(repo.commit('Typo [skip ci]'), scan);
  expect(await push(IMPATIENT)).toMatchObject(ending(3, 'its message holds [skip ci]'));
});

test('one check that passes does not stand in for another that is due, unless that is switched off', async () => {
  const { repo, world, api, push } = await makeScene(github, {
    files: workflowFiles({ ci: tests(ON_MAIN), e2e: tests(ON_MAIN) }),
  });
  const sha = repo.commit();
  expect(await push(IMPATIENT)).toMatchObject(ending(3, 'ci.yml should have run'));
  world.addRun(sha, { file: 'e2e.yml' });
  expect(await push(IMPATIENT)).toMatchObject(ending(3, 'No run of .github/workflows/ci.yml has checked'));
  const workflows = [
    { path: '.github/workflows/ci.yml', state: 'disabled_manually' },
    { path: '.github/workflows/e2e.yml', state: 'active' },
  ];
  api.intercept = ({ path }) => (path.endsWith('/actions/workflows') ? { body: { workflows } } : undefined);
  expect(await push()).toMatchObject(ending(0, 'Not started, though due: .github/workflows/ci.yml\n'));
  workflows[0].state = 'active';
  world.after(4, () => world.addRun(sha));
  expect(await push()).toMatchObject(ending(0, 'Green: 2 runs passed'));
});

test('where the token may not list runs and there is no workflow, that is said', async () => {
  const { repo, api, push } = await makeScene(github, { files: { '.circleci/config.yml': 'version: 2.1\n' } });
  repo.commit();
  api.intercept = ({ path }) => (github.runsPath.test(path) ? { status: 403, body: {} } : undefined);
  expect(await push()).toMatchObject(ending(0, 'Not read: the token may not list runs'));
});

test("the run for one deployment does not hide another's failure", async () => {
  const { commitWithRun, world, push } = await makeScene(github);
  const { sha } = commitWithRun();
  for (const state of ['failed', 'passed'])
    world.addRun(sha, { name: 'E2E', file: 'e2e.yml', event: 'deployment_status', state });
  expect(await push()).toMatchObject(ending(1, 'Failed: E2E'));
});

test.each([
  ['.circleci/config.yml', 'ci/circleci: test'],
  ['apps/web/vercel.json', 'Vercel – web'],
])('with %s, a late status is waited for', async (file, name) => {
  const { commitWithRun, world, push } = await makeScene(github);
  const { sha } = commitWithRun({}, { [file]: '{}' });
  expect(await push(IMPATIENT)).toMatchObject(ending(0, 'has a config file here, but has reported nothing'));
  world.after(5, () => world.statuses.push({ sha, name, state: 'failure' }));
  expect(await push()).toMatchObject(ending(1, `Failed: ${name}`));
});

test('where CircleCI is the only CI, its silence is an unknown outcome', async () => {
  const { repo, push } = await makeScene(github, { files: { '.circleci/config.yml': 'version: 2.1\n' } });
  repo.commit();
  expect(await push(IMPATIENT)).toMatchObject(ending(3, 'CircleCI is not connected'));
});

test("a Vercel monorepo shows each project's URL, skips an unaffected one, and is red if one fails", async () => {
  const { repo, world, push } = await makeScene(github, { files: { 'vercel.json': '{}' } });
  const sha = repo.commit();
  world.statuses.push({ sha, name: 'Vercel – web', state: 'success' });
  world.statuses.push({ sha, name: 'Vercel – api', state: 'success', description: 'Skipped - Not affected' });
  const docs = world.addDeploy(sha, 'Production – docs', 'https://docs.example.com');
  world.addDeploy(sha, 'Production – web', 'https://web.example.com');
  world.addDeploy(sha, 'Production – api', '', 'inactive');
  const { code, out } = await push();
  expect(code).toBe(0);
  expect(out).toContain(
    '1 skipped.\nDeploy (Production – web): https://web.example.com\nDeploy (Production – docs): https://docs',
  );
  docs.state = 'failed';
  expect(await push()).toMatchObject(ending(1, '"Production – docs" failed'));
});

test('a Netlify build from git is found by its commit, with no CI or beside a green one', async () => {
  const { repo, world, push } = await makeScene(github, { files: { 'netlify.toml': '' } });
  const sha = repo.commit();
  const build = { commit_ref: sha, title: 'Change', context: 'production', ssl_url: 'https://www.example.com' };
  const revert = { commit_ref: 'f'.repeat(40), title: `Revert ${sha}`, context: 'production', state: 'ready' };
  let outcome = { state: 'error', error_message: 'Build script returned 2' };
  const netlify = await serve(() => ({ body: [revert, { ...build, ...outcome }] }));
  const env = { NETLIFY_API_URL: netlify.url, NETLIFY_SITE_ID: 'site-1', NETLIFY_AUTH_TOKEN: 'made-up-netlify' };
  expect(await push(IMPATIENT, { env })).toMatchObject(ending(1, '│ Build script returned 2'));

  world.addRun(sha);
  expect(await push()).toMatchObject(ending(0, 'Not followed: a Netlify build'));
  world.addDeploy(sha, 'test', 'https://test.example.com');
  expect((await push([], { env })).code).toBe(1);
  outcome = { state: 'error', error_message: 'Canceled build due to no content change' };
  expect((await push([], { env })).code).toBe(0);
});

test("Cloudflare Pages' URL comes from its check", async () => {
  const { repo, world, push } = await makeScene(github, { files: {} });
  const summary = `<a href='https://dash.cloudflare.com/1'>Log</a> Preview URL: <a href='https://1a2b.site.pages.dev'>Open</a>`;
  world.addRun(repo.commit(), { name: 'Cloudflare Pages', app: 'cloudflare-workers-and-pages', summary });
  expect(await push()).toMatchObject(ending(0, 'Deploy (Cloudflare Pages): https://1a2b.site.pages.dev\n'));
});

test('a Pages build from another branch is said not to be followed', async () => {
  const files = workflowFiles({ ci: releasing({ uses: 'peaceiris/actions-gh-pages@v4' }) });
  const { commitWithRun, world, push } = await makeScene(github, { files });
  world.pages = { html_url: 'https://acme.example.com/', build_type: 'legacy', source: { branch: 'site', path: '/' } };
  commitWithRun();
  const note =
    'Not followed: GitHub Pages builds from the site branch, on another commit. The site: https://acme.example.com/';
  expect(await push()).toMatchObject(ending(0, note));
});

test('what the token could not read is said', async () => {
  const { commitWithRun, api, push } = await makeScene(github);
  commitWithRun();
  api.intercept = ({ path }) => (/(check-runs|status|deployments)$/.test(path) ? { status: 403, body: {} } : undefined);
  const { code, lines } = await push();
  const notes = lines.filter((line) => line.startsWith('Not read:'));
  expect([code, notes.length]).toEqual([0, 1]);
  for (const what of ['checks', 'commit statuses', 'deployments']) expect(notes[0]).toContain(what);
});
