import { expect, test } from 'vitest';
import { parseConfig } from '../../src/project/config/parse-config.ts';
import { detectReleaseScheme } from '../../src/ship/release-scheme.ts';
import { makeRepo } from '../support/scratch.ts';
import { github } from './support/github.ts';
import { ending, CHANGESET, IMPATIENT, makeScene } from './support/scene.ts';
import { ON_MAIN, ON_MAIN_AND_PRS, releasing, tests, workflow, workflowFiles } from './support/workflows.ts';

const LIBRARY = {
  ...workflowFiles({ ci: tests(ON_MAIN_AND_PRS), release: releasing({ uses: 'changesets/action@v1' }) }),
  '.changeset/config.json': { baseBranch: 'main' },
};
const RELEASE_RUN = { name: 'Release', file: 'release.yml' };
const withBase = workflowFiles({
  release: releasing({ uses: 'changesets/action@v1', with: '\n          branch: live' }),
});

test.each([
  ['a library', LIBRARY, [], 'changeset-release/main'],
  [
    'a library with a config that names the default',
    { ...LIBRARY, '.claude/hookctl.json': { release: { branch: 'publish' } } },
    [],
    'changeset-release/publish',
  ],
  ['a project with a publish branch', LIBRARY, ['publish'], 'changeset-release/publish'],
  [
    'a library with an unrelated publish branch',
    LIBRARY,
    ['publish', 'changeset-release/main'],
    'changeset-release/main',
  ],
  ['a step with a base of its own', withBase, [], 'changeset-release/live'],
  ['the release-please app', { '.github/release-please.yml': '' }, [], 'release-please--branches--main'],
  ['no release tool', {}, [], 'changeset-release/publish'],
])('the release PR of %s', async (_, files, branches, releaseHead) => {
  const repo = makeRepo(files);
  const remote = repo.addRemote();
  for (const branch of branches) repo.git('-C', remote, 'branch', branch, 'main');
  const config = parseConfig(JSON.stringify(files['.claude/hookctl.json'] ?? {}));
  const place = { root: repo.root, remote: 'origin', trunk: 'main', access: { kind: 'github' } };
  expect(await detectReleaseScheme(place, config, new AbortController().signal)).toMatchObject({ releaseHead });
});

test('an ordinary Changesets library is released after a plain init, by squash where only that is allowed', async () => {
  const { repo, world, commitWithRun, push, runPrinted } = await makeScene(github, { files: LIBRARY });
  await repo.init();
  world.mergeMethods = ['squash'];
  const { sha } = commitWithRun({}, CHANGESET);
  let pr;
  world.onPush('main', () => {
    pr = world.buildReleasePr(sha, { source: 'changeset-release/main', base: 'main' });
    world.addRun(pr.head, { event: 'pull_request', ref: pr.source, state: 'held' });
  });
  const pushed = await push();
  expect(pushed).toMatchObject(ending(0, 'Preview: none.'));
  expect(pushed.out).not.toContain('WIP:');
  const { queues } = JSON.parse((await repo.hookctl(['status', '--json'])).stdout);
  expect(queues.release.pullRequest).toMatchObject({ number: pr.number, changesets: 1 });

  world.onPush('main', (merged) => world.addRun(merged, RELEASE_RUN));
  expect(await runPrinted(pushed.out, 'For the person')).toMatchObject(ending(0, 'the release is published'));
  expect(world.mergeCalls).toEqual([{ sha: pr.head, merge_method: 'squash' }]);
  expect(repo.git('rev-parse', 'HEAD')).toBe(pr.mergeCommit);
});

test("release-please's PR is a release PR, and its own run is no check", async () => {
  const bot = workflow('Release', ON_MAIN, { uses: 'googleapis/release-please-action@v4' });
  const { repo, world, push, release } = await makeScene(github, {
    files: workflowFiles({ ci: tests('pull_request'), release: bot }),
  });
  const sha = repo.commit('feat: a page');
  world.addRun(sha, RELEASE_RUN);
  const build = (name) =>
    world.buildReleasePr(sha, { source: `release-please--branches--main--components--${name}`, base: 'main' });
  world.onPush('main', () => build('site'));
  const { code, out } = await push(IMPATIENT);
  const [pr] = world.prs;
  expect([code, out]).toEqual([0, expect.stringContaining(`release-watch --head ${pr.head}`)]);
  expect(out).toContain('Nothing has checked this push');
  expect(out).not.toMatch(/Green|nothing to release|WIP/);

  expect((await repo.hookctl(['status'])).stdout).toMatch(/not used with release-please\n +Release PR +PR #7 /);

  build('api');
  expect(await release(IMPATIENT)).toMatchObject(ending(2, '2 release PRs are open'));
  world.onPush('main', (merged) => world.addRun(merged, RELEASE_RUN));
  expect([(await release([...IMPATIENT, '--head', pr.head])).code, pr.state]).toEqual([0, 'merged']);
});

test('a semantic-release project is told of its release', async () => {
  const files = workflowFiles({ ci: tests('push'), release: releasing({ run: 'npx semantic-release' }) });
  const { world, commitWithRun, push, release } = await makeScene(github, { files });
  commitWithRun();
  world.onPush('main', (sha) => world.git('tag', '-am', 'One', 'v1.1.0', sha));
  const { code, out } = await push();
  expect([code, out]).toEqual([0, expect.stringContaining('This commit is tagged v1.1.0.')]);
  expect(out).not.toContain('nothing to release');
  expect(await release()).toMatchObject(ending(2, 'semantic-release has no release PR'));
});
