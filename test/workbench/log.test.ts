import { appendFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { events, runHook } from '../support/hooks.ts';
import { makeRepo } from '../support/scratch.ts';

const rules = [
  { name: 'no-apply', command: 'terraform apply', action: 'deny' },
  { name: 'careful', command: 'rm', action: 'ask' },
  { name: 'unused', command: 'shred', action: 'deny' },
];
const gate = (repo, command) => runHook(repo, 'gate rules', events.bash(command));
const log = async (repo, ...args) => (await repo.hookctl(['log', ...args], { env: { TZ: 'UTC' } })).stdout;

async function makeHistory() {
  const repo = makeRepo().configure({ rules });
  for (const command of ['terraform apply -var password=hunter2', 'rm a', 'ls', 'terraform apply']) {
    await gate(repo, command);
  }
  return repo;
}

const history = await makeHistory();

function logFile(repo) {
  const projects = join(repo.home, '.local/state/hookctl/projects');
  return join(projects, readdirSync(projects)[0], 'log.jsonl');
}

test('an empty log says so', async () => {
  const repo = makeRepo();
  expect(await log(repo)).toContain('Nothing has been logged');
  expect(JSON.parse(await log(repo, '--json'))).toEqual([]);
  expect((await repo.hookctl(['log', '--limit', 'many'])).code).toBe(2);
});

test('it lists what was denied and asked, and when, without arguments', async () => {
  const entries = JSON.parse(await log(history, '--json'));
  const times = entries.map(({ time }) => time.slice(0, 19).replace('T', ' '));
  expect((await log(history)).trimEnd().split('\n')).toEqual([
    `${times[0]}  denied  rules/no-apply  terraform apply  (claude)`,
    `${times[1]}  asked   rules/careful   rm               (claude)`,
    `${times[2]}  denied  rules/no-apply  terraform apply  (claude)`,
  ]);
  expect(JSON.stringify(entries)).not.toContain('hunter2');
  expect(JSON.parse(await log(history, '--json', '--kind', 'denied', '-n', '1'))).toEqual([entries[2]]);
  expect(statSync(logFile(history)).mode & 0o777).toBe(0o600);
});

test('stats show which rules fire and which never do', async () => {
  expect(JSON.parse(await log(history, '--stats', '--json'))).toMatchObject({
    rules: [
      { rule: 'no-apply', denied: 2, asked: 0 },
      { rule: 'careful', denied: 0, asked: 1 },
    ],
    neverFired: ['unused'],
  });
  expect(await log(history.write({ '.claude/hookctl.json': '{' }), '--stats')).toMatch(/rules\/no-apply +2 +0/);
});

test('stats flag vague reviews, and an override is listed', async () => {
  const repo = await makeRepo().init();
  const replies = [
    'VERDICT: PASS',
    '1. Rule: Banned patterns, "seamless"\nCopy: "A seamless start"\nFix: "A quick start"\n\nVERDICT: VIOLATIONS FOUND',
    'It feels off.\n\nVERDICT: VIOLATIONS FOUND',
    'Looks fine to me.',
  ];
  for (const [index, reply] of replies.entries()) {
    await runHook(repo, 'unlock --hook', events.finished('voice-and-tone-lead', reply, `a${index}`));
  }
  await runHook(repo, 'unlock --hook', events.finished('review-test', 'It is fine.', 't1'));
  await repo.hookctl(['unlock']);

  const { reviews, vagueReviews } = JSON.parse(await log(repo, '--stats', '--json'));
  expect(reviews).toEqual({ total: 4, pass: 1, violations: 2, noVerdict: 1 });
  expect(vagueReviews.map(({ faults }) => faults)).toEqual([['quotes no text', 'cites no rule'], ['gives no verdict']]);
  expect(await log(repo, '--stats')).toMatch(/Test reviews: 1 invalid\.[^]*2 vague reviews/);
  expect(await log(repo, '-n', '1')).toMatch(/overridden +voice/);
});

test('the log stays bounded, and a torn line spoils no other', async () => {
  const repo = makeRepo().configure({ rules });
  await gate(repo, 'terraform apply');
  for (let round = 0; round < 2; round++) {
    appendFileSync(logFile(repo), `\n{"version":1,"time":"${'x'.repeat(600_000)}`);
    await gate(repo, 'rm a');
  }
  expect(JSON.parse(await log(repo, '--json')).map(({ rule }) => rule)).toEqual(['careful', 'careful']);
});
