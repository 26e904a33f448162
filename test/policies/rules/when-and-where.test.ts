import { describe, expect, test } from 'vitest';
import { events, fire, runHook } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { judge } from '../push/judge.ts';
import { RECORDER, recordedCalls } from './support.ts';

const { bash, prompt, stop, write } = events;
const withRule = (rule, files) =>
  makeRepo({ ...RECORDER, ...files, '.claude/hookctl.json': { rules: [{ name: 'r', ...rule }] } });
const decisionOn = async (repo, event) => (await runHook(repo, 'gate rules', event)).decision;

test.each(['--staged', 'git restore --staged'])(
  'the exception %j frees only the command that has it',
  async (except) => {
    const repo = withRule({ action: 'deny', command: 'git restore', except });
    expect(await decisionOn(repo, bash('git restore -S a.js'))).toBe('pass');
    expect(await decisionOn(repo, bash('git restore --staged a.js && git restore a.js'))).toBe('deny');
  },
);

test('branch is the one that the command will run on', async () => {
  const repo = withRule({ action: 'deny', command: 'git commit', branch: ['main', 'release/*'] });
  expect(await decisionOn(repo, bash('git commit -m x'))).toBe('deny');
  expect(await decisionOn(repo, bash('git checkout -b topic && git commit -m x'))).toBe('pass');
  repo.git('checkout', '-qb', 'topic');
  expect(await decisionOn(repo, bash('git commit -m x'))).toBe('pass');
  expect(await decisionOn(repo, bash('git switch release/2 && git commit -m x'))).toBe('deny');
});

describe('branch follows the line', () => {
  const repo = withRule({ action: 'deny', command: 'git commit', branch: 'main' }, { 'docs/a.md': '', 'a.js': '' });
  repo.git('branch', 'docs');
  test.each([
    ['git checkout docs', 'pass'],
    ['git checkout --detach', 'pass'],
    ['git branch -m other', 'pass'],
    ['gh pr checkout 3', 'pass'],
    ['git checkout a.js', 'deny'],
    ['git switch docs && git switch -', 'deny'],
  ])('after %s: %s', async (line, want) => {
    expect((await judge(repo, `${line} && git commit -m x`)).decision).toBe(want);
  });
});

test('branch holds for a write too, and ! alone means every other branch', async () => {
  const repo = withRule({ action: 'ask', path: 'CHANGELOG.md', branch: '!main' });
  expect(await decisionOn(repo, write('CHANGELOG.md', 'x'))).toBe('pass');
  repo.git('checkout', '-qb', 'fix/a');
  expect(await decisionOn(repo, write('CHANGELOG.md', 'x'))).toBe('ask');
});

test('a rule that matched inside a script says where', async () => {
  const files = { 'package.json': { scripts: { ship: './deploy.sh' } }, 'deploy.sh': '#!/bin/sh\nterraform apply\n' };
  const repo = withRule({ action: 'deny', command: 'terraform apply' }, files);
  expect((await runHook(repo, 'gate rules', bash('npm run ship'))).reason).toMatch(/script ship.*deploy\.sh/);
});

describe('path at a stop', () => {
  const rule = { action: 'run', event: 'Stop', path: 'src/**', run: 'node record.cjs' };

  test('holds only in a turn that changed such a file, by whatever means', async () => {
    const repo = withRule(rule, { 'src/a.js': '1', 'src/b.js': '1' }).write({ 'src/b.js': 'from an earlier turn' });
    async function runsInTurn(work) {
      const before = recordedCalls(repo).length;
      await runHook(repo, 'nudge rules', prompt());
      await work();
      await runHook(repo, 'reset --hook', stop());
      return recordedCalls(repo).length - before;
    }
    expect(await runsInTurn(() => repo.write({ 'README.md': 'x' }))).toBe(0);
    expect(await runsInTurn(() => decisionOn(repo, write('src/refused.js', 'x')))).toBe(0);
    expect(await runsInTurn(() => repo.write({ 'src/b.js': 'again' }))).toBe(1);
    expect(await runsInTurn(() => repo.commit('Only commits what was there'))).toBe(0);
    expect(await runsInTurn(() => repo.commit('Changes and commits', { 'src/a.js': '22' }))).toBe(1);
    expect(await runsInTurn(() => repo.git('rm', 'src/a.js'))).toBe(1);
  });

  test('holds through the wiring that init writes', async () => {
    const repo = await withRule(rule, { 'src/a.js': '1' }).init();
    for (const files of [{ 'README.md': 'x' }, { 'src/a.js': '22' }, {}]) {
      await fire(repo, prompt());
      repo.write(files);
      await fire(repo, stop());
    }
    expect(recordedCalls(repo)).toHaveLength(1);
  });
});

test('cwd is where the program starts', async () => {
  const repo = withRule({ action: 'run', event: 'Stop', run: 'node ../record.cjs', cwd: 'web' }, { 'web/a': '' });
  await runHook(repo, 'reset --hook', stop());
  expect([repo.has('web/calls.jsonl'), repo.has('calls.jsonl')]).toEqual([true, false]);
});

test("a notification's message arrives as one argument", async () => {
  const repo = withRule({ action: 'run', event: 'Notification', run: ['node', 'record.cjs', 'Agent', '{message}'] });
  const message = `May I run $(touch hit); "this"? $&`;
  await runHook(repo, 'nudge rules', { hook_event_name: 'Notification', message });
  expect(recordedCalls(repo)).toEqual([['Agent', message]]);
});
