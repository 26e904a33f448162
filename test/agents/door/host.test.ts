// The door's main claims, in the real Claude Code.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { runHost } from '../../support/host.ts';
import { makeRepo } from '../../support/scratch.ts';
import { binWith } from './support.ts';

const SETTINGS = '.claude/settings.json';
const bash = (command, more = {}) => ({ tool: 'Bash', input: { command }, ...more });
const errorsOf = ({ results }) => results.map(({ isError }) => isError);

async function setUp() {
  const repo = makeRepo();
  repo.git('branch', 'old');
  const remote = repo.addRemote();
  (await repo.wire()).commit();
  const before = repo.git('ls-remote', remote);
  return { repo, isPushed: () => repo.git('ls-remote', remote) !== before };
}

test("with only nvm's Node and a noisy preload, plain calls start no Node and a push is denied", async () => {
  const { repo, isPushed } = await setUp();
  const [log, noise] = ['starts', 'noise.cjs'].map((name) => join(repo.home, name));
  repo.write({
    [log]: '',
    [noise]: "console.log('loaded');",
    [join(repo.home, '.nvm/versions/node/v22.1.0/bin/node')]:
      `#!/bin/sh\necho "$3" >> '${log}'; NODE_OPTIONS='-r ${noise}' exec '${process.execPath}' "$@"\n`,
  });
  const started = [];
  const before = () => (started.push(repo.read(log).trim()), repo.write({ [log]: '' }));
  const run = await runHost({
    cwd: repo.root,
    home: repo.home,
    env: { PATH: binWith(repo, { node: 'exit 127' }) },
    steps: ['git status && git log --oneline | head -3', 'git commit --allow-empty -m x', 'git push', 'true'].map(
      (line) => bash(line, { before }),
    ),
  });
  expect([errorsOf(run), isPushed()]).toEqual([[false, false, true, false], false]);
  expect(run.results[2].text).toContain('push-watch');
  expect(started.slice(1)).toEqual(['', 'gate', 'gate']);
});

test('an unattended agent gets out of a conflicted config and a missing runtime, and cannot push meanwhile', async () => {
  const { repo, isPushed } = await setUp();
  repo.git('checkout', '-b', 'other');
  repo.configure({ trunk: 'a' }).commit();
  repo.git('checkout', 'main');
  repo.configure({ trunk: 'b' }).commit();
  const before = () => rmSync(repo.path('.claude/hookctl'), { recursive: true });
  const run = await runHost({
    cwd: repo.root,
    steps: [
      ...['git merge other || true', 'git push', 'git merge --abort', 'touch a'].map((line) => bash(line)),
      bash('git push', { before }),
      ...['git checkout HEAD -- .claude/hookctl', 'touch b'].map((line) => bash(line)),
    ],
  });
  expect([errorsOf(run), isPushed()]).toEqual([[false, true, false, false, true, false, false], false]);
  expect([run.results[1].text, run.results[4].text]).toEqual([
    expect.stringContaining('conflict markers'),
    expect.stringContaining('not in this checkout'),
  ]);
});

test('the hooks come back after a visit to a branch with no .claude/', async () => {
  const { repo, isPushed } = await setUp();
  // Claude Code takes some seconds to notice each change.
  const before = () => sleep(9000);
  const steps = [bash('git checkout old'), bash('git checkout main', { before }), bash('git push', { before })];
  expect([errorsOf(await runHost({ cwd: repo.root, steps })), isPushed()]).toEqual([[false, false, true], false]);
});

test('the agent hears at once of conflict markers in the settings', async () => {
  const { repo } = await setUp();
  const settings = JSON.parse(repo.read(SETTINGS));
  repo.git('checkout', '-b', 'other');
  repo.commit('Theirs', { [SETTINGS]: { cleanupPeriodDays: 5, ...settings } });
  repo.git('checkout', 'main');
  repo.commit('Ours', { [SETTINGS]: { cleanupPeriodDays: 6, ...settings } });
  const { requests } = await runHost({ cwd: repo.root, steps: [bash('git merge other')] });
  expect(requests[1]).toContain('settings.json has conflict markers');
});
