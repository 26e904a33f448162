import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { CHECKOUT, makeRepo } from '../../support/scratch.ts';
import { documentedConfig, logOf } from './support.ts';

const { after, bash, before, write, stop } = events;
const following = (heading, files) => makeRepo({ ...documentedConfig(heading), ...files }).init();

describe('protect .env', async () => {
  const repo = await following('Protect .env', { '.env': 'A=1\n', '.env.example': 'A=\n' });

  test.each([
    ['deny', events.edit('.env', 'A=1', 'A=2')],
    ['deny', write('apps/web/.env.local', 'A=2')],
    ['deny', before('Read', { file_path: '.env' })],
    ['deny', before('Grep', { pattern: 'A', path: '.env' })],
    ['deny', bash('cp .env.example .env')],
    ['deny', bash('grep A .env | head')],
    ['deny', bash('cat .en*')],
    ['pass', bash('grep -A 3 .env .gitignore')],
    ['pass', before('Read', { file_path: '.env.example' })],
  ])('%s for %j', async (decision, event) => expect((await fire(repo, event)).decision).toBe(decision));
});

test("format on write, with the project's own Prettier", async () => {
  const repo = await following('Format on write', { 'src/[id] a.ts': 'let  a=1', 'node_modules/.bin/.keep': '' });
  symlinkSync(join(CHECKOUT, 'node_modules/.bin/prettier'), repo.path('node_modules/.bin/prettier'));
  await fire(repo, after(write('src/[id] a.ts', 'let  a=1')));
  expect(repo.read('src/[id] a.ts')).toBe('let a = 1;\n');
});

test('the audit log names each call and holds no secret', async () => {
  const repo = await following('Audit log');
  const token = `ghp_${'aB3dE6gH9jK2mN5pQ8sT1vW4yZ7cF0iL3oR6'}`;
  await fire(repo, bash('PASSWORD=hunter2 git commit -m hunter2 && echo hunter2 > out.txt'));
  await fire(repo, before('mcp__db__query', { sql: 'hunter2' }));
  await fire(repo, before('Read', { file_path: 'src/a.ts' }));
  await fire(repo, write(`${token}.txt`, 'hunter2'));
  const subjects = (await logOf(repo)).filter(({ rule }) => rule === 'audit').map(({ subject }) => subject);
  expect(subjects.slice(0, 3)).toEqual(['Bash: git commit, echo, out.txt', 'mcp__db__query', 'Read: src/a.ts']);
  expect(subjects[3]).toMatch(/^Write: /);
  expect(subjects[3]).not.toContain(token);
});

test('context at start', async () => {
  const repo = await following('Context at start');
  repo.commit('Add the basket');
  const { context } = await fire(repo, { hook_event_name: 'SessionStart', source: 'startup' });
  expect(context).toMatch(/This project uses pnpm\.\nThe latest commits:\n\w+ Add the basket/);
});

test('finish the tests before stopping', async () => {
  const files = { 'package.json': { scripts: { test: 'cat fixed.txt' } } };
  const repo = await following('Finish the tests before stopping', files);
  expect(await fire(repo, stop())).toMatchObject({
    decision: 'block',
    reason: expect.stringMatching(/fixed\.txt.*Fix the failing tests/s),
  });
  expect(await fire(repo, { ...stop(), stop_hook_active: true })).toMatchObject({
    decision: 'pass',
    message: expect.stringContaining('still fails'),
  });
  expect((await fire(repo.write({ 'fixed.txt': '' }), stop())).stdout).toBe('');
  expect(JSON.parse(repo.read('.claude/settings.json')).hooks.Stop[0].hooks[0].timeout).toBeGreaterThan(300);
});
