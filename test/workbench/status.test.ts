import { describe, expect, test } from 'vitest';
import { POLICIES } from '../../src/policies/table.ts';
import { events, runHook } from '../support/hooks.ts';
import { makeFolder, makeRepo } from '../support/scratch.ts';
import { FORGES, hoursAgo, makeRelease, makeScene, TOKEN } from '../ship/support/scene.ts';

async function status(repo, ...args) {
  const { code, stdout, stderr } = await repo.hookctl(['status', ...args]);
  expect([code, stderr]).toEqual([0, '']);
  return args.includes('--json') ? JSON.parse(stdout) : stdout;
}

describe.each(FORGES)('status on $name', (forge) => {
  test('shows all four queues', async () => {
    const { repo, pr } = await makeRelease(forge);
    pr.createdAt = hoursAgo(30);
    repo.commit();
    repo.write({ 'draft.txt': 'line\n'.repeat(250) });
    const pullRequest = { number: 7, url: forge.prUrl(pr), head: pr.head, openedAt: pr.createdAt };
    expect((await status(repo, '--json')).queues).toEqual({
      uncommitted: { state: 'measured', lines: 250, files: 1, overLimit: true },
      unpushed: { state: 'measured', commits: 1, branch: 'main', overLimit: false },
      withoutChangeset: { state: 'measured', commits: 0, oldestAt: null, overLimit: false },
      release: {
        state: 'measured',
        pullRequest: { ...pullRequest, changesets: 1, lines: 42, files: 2 },
        overLimit: true,
      },
    });
    const text = await status(repo);
    expect(text).toMatch(/^! Uncommitted +250 lines in 1 file\n {2}Unpushed +1 commit on main$/m);
    expect(text).toContain(`open for 30 hours (1 changeset, 42 lines changed in 2 files): ${forge.prUrl(pr)}`);
  });
});

test('counts what others pushed without a changeset, also while the API fails', async () => {
  const { repo, world, api } = await makeScene(FORGES[0], { hasReleases: true });
  for (let count = 0; count < 3; count++) world.commitOn('main', world.tip('main'));
  api.intercept = () => ({ status: 401, body: { message: `Bad credentials ${TOKEN}` } });
  expect(await status(repo, '--json')).toMatchObject({
    offline: false,
    queues: {
      withoutChangeset: { commits: 3, overLimit: true },
      release: { state: 'unknown', reason: 'HTTP 401: Bad credentials ***' },
    },
  });
});

test('offline, shows the local half and says so', async () => {
  const { repo, api } = await makeScene(FORGES[0], { hasReleases: true });
  repo.commit();
  expect(await status(repo, '--offline', '--json')).toMatchObject({
    offline: true,
    queues: { unpushed: { commits: 1 } },
  });
  expect(api.requests).toEqual([]);

  api.intercept = () => 'drop';
  repo.git('remote', 'set-url', 'origin', '../gone');
  expect(await status(repo)).toMatch(/Unpushed +1 commit on main\n {2}Offline: only the local queues are shown/);
});

test("shows each gate's state, and the tests that were judged structural", async () => {
  const repo = makeRepo({ 'src/a.test.ts': 'test("a", () => {});\n' });
  await repo.init();
  repo.configure({ secrets: { enabled: false }, tdd: { enabled: true } });
  const review = { verdict: 'structural', evidence: [], suggestion: 'Call it.', harness_gap: null };
  await runHook(repo, 'unlock', events.launched('review-test', 'Review src/a.test.ts'));
  await runHook(repo, 'unlock', events.finished('review-test', `\`\`\`json\n${JSON.stringify(review)}\n\`\`\``));
  const { gates, structuralTests } = await status(repo, '--json');
  expect(gates.map(({ name }) => name)).toEqual(POLICIES.map(({ name }) => name));
  expect(gates).toContainEqual(expect.objectContaining({ name: 'secrets', enabled: false, state: null }));
  expect(structuralTests).toMatchObject([{ file: 'src/a.test.ts', verdict: 'structural' }]);
  const text = await status(repo);
  expect(text).toMatch(/^ {2}secrets +off\n {2}safety +on: .*\n {2}tdd +on: IDLE/m);
  expect(text).toMatch(/^ {2}structural +src\/a\.test\.ts$/m);
});

test('claims no gate where hookctl is not set up, even outside git', async () => {
  const folder = makeFolder();
  expect(await status(folder)).toContain('None runs here yet');
  expect(await status(folder, '--json')).toMatchObject({ setUp: false, queues: { uncommitted: { state: 'unused' } } });
});
