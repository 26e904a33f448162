import { expect, test, vi } from 'vitest';
import { failuresIn, GATES, makeWorld, sitePackage } from './support/world.ts';
import { github as gitHubApi } from '../../ship/support/github.ts';
import { ending, makeRelease } from '../../ship/support/scene.ts';
import { lacks } from '../../support/tools.ts';

// Each test is a whole story of several workflow runs, since reaching a preview is most of the cost.
vi.setConfig({ testTimeout: 300_000 });

const HEAD_BRANCH = 'changeset-release/publish';
const SKIPPED = { result: 'skipped' };
const saying = (text) => expect.stringContaining(text);
const publish = (world, options) => world.run('publish-pipeline.yml', 'publish', options);
const versionOn = ({ repo, github }, branch) =>
  JSON.parse(repo.git('--git-dir', github.remote, 'show', `${branch}:package.json`)).version;

async function reachPreview(world, gates) {
  world.pushChange('first', { 'index.html': '<html lang="en">Hello again</html>\n' });
  const main = await world.run('main-pipeline.yml', 'main', { gates });
  expect(failuresIn(main)).toEqual({});
  const preview = await world.runDispatched();
  expect(failuresIn(preview)).toEqual({});
  return { main, preview };
}

/** The workflows call these. */
const withTools = test.skipIf(lacks('curl', 'jq'));

withTools.each([
  {
    host: 'netlify',
    testAt: 'test-deploy',
    previewAt: 'release-candidate',
    cli: '2',
    refusal: 'not a finished preview',
  },
  { host: 'cloud-run', testAt: 'test', previewAt: 'preview', cli: '3', refusal: 'no matching signatures' },
])(
  'on $host, production gets the build that was previewed and no other',
  async ({ host, testAt, previewAt, cli, refusal }) => {
    const world = await makeWorld(host, sitePackage({ devDependencies: { '@changesets/cli': cli } }));
    const { main, preview } = await reachPreview(world, GATES);
    const { hosts, github } = world;
    const [head, previewed, url] = [world.tipOf(HEAD_BRANCH), hosts.live[previewAt], `${hosts.url}/${previewAt}`];
    expect(main['deploy-test'].environment).toEqual({ name: 'test', url: `${hosts.url}/${testAt}` });
    if (host === 'netlify') expect(hosts.builds[hosts.live[testAt]].title).toBe(`main-${world.tipOf('main')}`);
    expect(preview['deploy-preview'].environment).toEqual({ name: 'preview', url });
    expect(github.statuses[0]).toMatchObject({
      sha: head,
      context: 'hookctl/preview',
      state: 'success',
      target_url: url,
    });
    expect(github.comments[1].body).toContain(url);

    world.mergeReleasePr();
    github.statuses.unshift({ ...github.statuses[0], description: `Previewed ${hosts.live[testAt]}` });
    expect(failuresIn(await publish(world))).toEqual({ 'deploy-production': saying(refusal) });
    expect(hosts.live.production).toBeUndefined();

    github.statuses[0].creator = { login: 'someone' };
    world.calls = [];
    const release = await publish(world, { gates: GATES });
    expect(failuresIn(release)).toEqual({});
    expect(hosts.live.production).toBe(previewed);
    expect(hosts.builds[previewed].files.version).toBe(`${head}\n`);
    expect(world.calls.filter((words) => /\bbuild\b|^netlify deploy/.test(words.join(' ')))).toEqual([]);
    expect(release['deploy-production'].environment).toEqual({ name: 'production', url: `${hosts.url}/production` });
    expect([world.tipOf('main'), versionOn(world, 'main')]).toEqual([world.tipOf('publish'), '1.1.0']);
    expect(github.dispatches).toEqual([]);
  },
);

withTools('a changed tree, a squash and a preview that failed its smoke test each ship nothing', async () => {
  const world = await makeWorld('cloud-run');
  await reachPreview(world);
  const start = world.tipOf('publish');
  expect(await publish(world, { event: { created: true } })).toMatchObject({
    previewed: SKIPPED,
    'merge-back': SKIPPED,
  });
  expect(failuresIn(await world.run('release-pr-preview.yml', 'main'))).toEqual({
    start: saying('Only the release PR'),
  });

  world.onReleaseBranch((repo) => repo.commit('Hot fix', { 'unseen.txt': 'Nobody previewed this.\n' }));
  world.mergeReleasePr();
  expect(failuresIn(await publish(world))).toEqual({ previewed: saying('unseen.txt') });

  world.rewindReleaseBranch(start);
  world.onReleaseBranch((repo) => {
    repo.git('merge', '-q', '--squash', `origin/${HEAD_BRANCH}`);
    repo.commit('Squashed');
  });
  expect(failuresIn(await publish(world))).toEqual({ previewed: saying('not a merge commit') });

  world.rewindReleaseBranch(start);
  world.broken = ['preview'];
  expect(failuresIn(await world.run('release-pr-preview.yml', HEAD_BRANCH))).toEqual({
    'deploy-preview': saying('500'),
  });
  expect(world.hosts.signatures).toHaveLength(1);
  expect(world.github.comments.map(({ body }) => body)).toEqual([saying('by a person'), saying('did not pass')]);
  world.mergeReleasePr();
  expect(failuresIn(await publish(world))).toEqual({ previewed: saying('no preview that passed') });
  expect(world.hosts.live.production).toBeUndefined();
});

withTools('a red gate or a failed smoke test stops all that follows, and the pipeline recovers', async () => {
  const world = await makeWorld('netlify', { 'netlify.toml': '[build]\ncommand = "sh build.sh"\npublish = "dist"\n' });
  world.pushChange('faulty', { 'index.html': '<html>Oops</html>\n' });
  const gated = await world.run('main-pipeline.yml', 'main', { gates: ['accessibility'] });
  expect(gated).toMatchObject({ accessibility: { result: 'failure' }, 'deploy-test': SKIPPED, 'release-pr': SKIPPED });
  const smoked = await world.run('main-pipeline.yml', 'main');
  expect(smoked).toMatchObject({ 'deploy-test': { result: 'failure', log: saying('Oops') }, 'release-pr': SKIPPED });

  await reachPreview(world);
  expect(world.hosts.builds[world.hosts.live['release-candidate']].context).toBe('production');
  world.mergeReleasePr();
  world.broken = ['production'];
  expect(await publish(world)).toMatchObject({ 'deploy-production': { result: 'failure' }, 'merge-back': SKIPPED });

  world.pushChange('second');
  const waiting = await world.run('main-pipeline.yml', 'main');
  expect(failuresIn(waiting)).toEqual({ 'release-pr': saying('git pull --no-rebase origin publish') });

  world.broken = [];
  expect(failuresIn(await publish(world))).toEqual({});
  expect(failuresIn(await world.runDispatched())).toEqual({});
  expect([versionOn(world, 'main'), versionOn(world, HEAD_BRANCH)]).toEqual(['1.1.0', '1.2.0']);
});

withTools('a protected trunk gets the release by a pull request, or at once with a deploy key', async () => {
  const world = await makeWorld('netlify');
  const { github, repo } = world;
  world.protectTrunk();
  await reachPreview(world);
  world.mergeReleasePr();
  github.pulls = [];
  for (const release of [await publish(world), await publish(world)]) {
    expect(failuresIn(release)).toEqual({});
    expect(release['merge-back'].log).toMatch(/::warning::The release is live.*\/pull\/8/);
  }
  expect(github.pulls).toMatchObject([{ base: 'main' }]);
  expect([world.tipOf(github.pulls[0].head), versionOn(world, 'main')]).toEqual([world.tipOf('publish'), '1.0.0']);

  repo.git('pull', '-q', '--no-rebase', '--no-ff', '--no-edit', 'origin', github.pulls.pop().head);
  world.pushChange('second');
  expect(failuresIn(await world.run('main-pipeline.yml', 'main'))).toEqual({});
  expect(failuresIn(await world.runDispatched())).toEqual({});
  world.mergeReleasePr();
  github.pulls = [];
  world.pushChange('third');
  world.secrets.MERGE_BACK_KEY = 'made-up';
  expect(failuresIn(await publish(world))).toEqual({});
  // The key's own push starts the main pipeline.
  expect([versionOn(world, 'main'), github.pulls, github.dispatches]).toEqual(['1.2.0', [], []]);
});

withTools("the release PR of a reverted change is closed, and a fork's of the same name is not", async () => {
  const world = await makeWorld('netlify');
  world.pushChange('first');
  await world.run('main-pipeline.yml', 'main');
  const fromFork = { ...world.github.releasePr, number: 9, isCrossRepository: true };
  expect(world.github.pulls.push(fromFork)).toBe(2);
  world.repo.git('revert', '--no-edit', 'HEAD');
  world.repo.git('push', '-q', 'origin', 'main');
  expect(failuresIn(await world.run('main-pipeline.yml', 'main'))).toEqual({});
  expect(world.github.pulls).toEqual([fromFork]);
});

withTools("release-watch calls the workflow's own run live when only its merge back failed", async () => {
  const world = await makeWorld('netlify');
  await reachPreview(world);
  world.mergeReleasePr();
  world.pushChange('clash', sitePackage({ version: '5.0.0' }));
  const jobs = await publish(world);
  expect(failuresIn(jobs)).toEqual({ 'merge-back': saying('The release is live') });

  const scene = await makeRelease(gitHubApi);
  const asReported = ({ name, result, log }, index) => {
    const state = { success: 'passed', failure: 'failed' }[result];
    return { id: index + 1, name, state, log, attempt: 1 };
  };
  const ran = Object.values(jobs).filter(({ name }) => name);
  Object.assign(scene.publish, { state: 'failed', jobs: ran.map(asReported) });
  expect(await scene.release()).toMatchObject(ending(0, 'The release is live, but the merge back into main failed'));
});
