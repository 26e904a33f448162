import { expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';

const offered = (reason) => reason.split('\n')[1].trim();

test.each([
  ['a package script', { 'package.json': {} }, '.', 'git push', 'npm run push:watch'],
  ['the entry file, with no package.json', {}, '.', 'git push', 'node .claude/hookctl/hookctl.cjs push-watch'],
  [
    "the entry file, where the script is the user's own",
    { 'package.json': { scripts: { 'push:watch': 'false' } } },
    '.',
    'git push',
    'hookctl.cjs push-watch',
  ],
  ["the push's own arguments", { 'package.json': {} }, '.', 'git push -u origin main', 'push-watch -- -u origin main'],
  [
    'a full path, from a subfolder',
    { 'a/b.txt': '' },
    'a',
    'git push',
    "my site/.claude/hookctl/hookctl.cjs' push-watch",
  ],
  ['a change of folder', { 'a/b.txt': '' }, '.', 'git -C a push', '(cd '],
])('a denied push offers %s, which pushes as printed', async (_, files, cwd, command, expected) => {
  const repo = makeRepo(files, { name: 'my site' });
  const remote = repo.addRemote();
  const head = (await repo.init()).commit();
  const { reason } = await fire(repo, { ...events.bash(command), cwd: repo.path(cwd) });
  expect(offered(reason)).toContain(expected);

  expect((await fire(repo, { ...events.bash(offered(reason)), cwd: repo.path(cwd) })).stdout).toBe('');
  expect((await repo.run('bash', ['-c', offered(reason)], { cwd })).code).toBe(0);
  expect(repo.git('-C', remote, 'rev-parse', 'main')).toBe(head);
});

test('a merge points to release-watch for the release PR, and to the person for any other', async () => {
  const repo = await makeRepo().init();
  const reasonFor = async (selector) => (await fire(repo, events.bash(`gh pr merge ${selector}`))).reason;
  for (const head of ['changeset-release/publish', 'changeset-release/main', 'release-please--branches--main']) {
    expect(await reasonFor(head)).toContain('release-watch');
  }
  expect(await reasonFor('topic')).not.toContain('release-watch');
  expect(await reasonFor('topic')).toContain('ask them to merge it');
  expect(await reasonFor('12')).toMatch(/release-watch[^]*ask them to merge it/);
});

test('allowBranches lets through only pushes that change nothing else', async () => {
  const repo = (await makeRepo().init()).configure({ push: { allowBranches: ['feature/**'] } });
  repo.addRemote();
  const decide = async (command) => (await fire(repo, events.bash(command))).decision;
  expect(await decide('git push')).toBe('deny');
  expect(await decide('git checkout -b feature/b && git push -u origin HEAD')).toBe('pass');

  repo.git('checkout', '-qb', 'feature/a', '--track', 'origin/main');
  for (const command of ['git push', 'git push -u origin feature/a', 'git push origin +main:refs/heads/feature/x']) {
    expect(await decide(command), command).toBe('pass');
  }
  for (const command of [
    'git push origin HEAD:main',
    'git push origin feature/a main',
    'git push --all',
    'git push --tags',
    'git checkout main && git push',
    'git push origin "$B"',
  ]) {
    expect(await decide(command), command).toBe('deny');
  }
  expect(await decide('git push --no-verify')).toBe('ask');
  repo.git('config', 'push.default', 'upstream');
  expect(await decide('git push')).toBe('deny');
});

test('with the pipeline, `changeset version` is denied and adding a changeset is not', async () => {
  const repo = (await makeRepo({ 'package.json': { scripts: { bump: 'changeset version' } } }).init()).configure({
    pipeline: 'netlify',
  });
  for (const command of [
    'npx changeset version',
    'pnpm changeset version',
    'npx @changesets/cli version',
    'npm run bump',
  ]) {
    expect((await fire(repo, events.bash(command))).decision, command).toBe('deny');
  }
  expect((await fire(repo, events.bash('npx changeset add --empty && npx changeset status'))).decision).toBe('pass');
});

test('the config alone switches the gate off, and unlocking still needs a yes', async () => {
  const repo = (await makeRepo().init()).configure({ push: { enabled: false } });
  expect((await fire(repo, events.bash('git push'))).stdout).toBe('');
  expect((await fire(repo, events.bash('hookctl unlock'))).decision).toBe('ask');
});
