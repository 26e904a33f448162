import { expect, test } from 'vitest';
import { makeRepo } from '../support/scratch.ts';

const pages = (text) => Object.fromEntries(['a', 'b', 'c'].map((name) => [`src/articles/${name}.md`, text]));
const rulesOf = async (repo) => JSON.parse((await repo.hookctl(['check', 'voice', '--rules', '--json'])).stdout);
const phrases = (rules) => rules.map(({ phrase }) => phrase);

test("the skeleton makes hints of the copy's habits, says so, and bans the rest", async () => {
  const repo = makeRepo({ ...pages('We leverage it — it is seamless.\n'), 'src/articles/d.md': 'A deep dive.\n' });
  expect((await repo.hookctl(['init'])).stdout).toMatch(/em dashes[^]*a hint/);
  const { enforced, hints } = await rulesOf(repo);
  expect(phrases(hints)).toEqual(expect.arrayContaining(['—', 'leverage', 'seamless']));
  expect(phrases(enforced)).toEqual(expect.arrayContaining(['deep dive', 'utilize', 'effortless']));
  const { findings } = JSON.parse((await repo.hookctl(['check', 'voice', '--json'])).stdout);
  expect(findings.filter(({ severity }) => severity === 'error')).toMatchObject([{ found: 'deep dive' }]);
});

test('init, doctor and --rules point to a rule that the copy breaks all the time, until it is settled', async () => {
  const guide = '## Banned words\n\n- synergy\n- stellar\n';
  const repo = makeRepo({ ...pages('Stellar pay, stellar hours.\n'), 'VOICE-AND-TONE.md': guide });
  expect((await repo.hookctl(['init'])).stdout).toMatch(/"stellar"[^]*voice\.allow/);
  expect(repo.read('VOICE-AND-TONE.md')).toBe(guide);
  expect((await rulesOf(repo)).enforced).toMatchObject([
    { phrase: 'synergy', line: 3, count: 0, files: 0 },
    { phrase: 'stellar', line: 4, count: 6, files: 3 },
  ]);
  expect((await repo.hookctl(['check', 'voice', '--rules'])).stdout).toContain('"stellar" [6 times in 3 files]');
  const pointers = async () =>
    JSON.parse((await repo.hookctl(['doctor', '--json'])).stdout).findings.filter(
      ({ code }) => code === 'rule-often-broken',
    );
  expect(await pointers()).toMatchObject([{ file: 'VOICE-AND-TONE.md', line: 4, severity: 'warning' }]);
  repo.configure({ voice: { ban: ['stellar'] } });
  expect(await pointers()).toEqual([]);
});
