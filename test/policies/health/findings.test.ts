import { rmSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { events, fire, runHook } from '../../support/hooks.ts';
import { makeFolder, makeRepo, Scratch } from '../../support/scratch.ts';

const CI = { '.github/workflows/ci.yml': 'on: push\n' };
const ask = (repo, session_id = 'one') => runHook(repo, 'nudge health', { ...events.prompt(), session_id });
const told = async (repo, session) => (await ask(repo, session)).message;

function startConflict(repo, operation) {
  repo.git('checkout', '-qb', 'other');
  repo.commit('Theirs', { 'a.txt': 'theirs' });
  repo.git('checkout', '-q', '-');
  repo.commit('Ours', { 'a.txt': 'ours' });
  expect(() => repo.git(operation, 'other')).toThrow();
}

function backdate(repo, name) {
  const anHourAgo = Date.now() / 1000 - 3600;
  utimesSync(repo.path(name), anHourAgo, anHourAgo);
}

test('a healthy project, and a folder with no repository, get silence', async () => {
  expect((await ask(await makeRepo(CI).init())).stdout).toBe('');
  expect((await ask(makeFolder())).stdout).toBe('');
});

test('a finding reaches the person and the agent once, and again when it comes back', async () => {
  const repo = makeRepo(CI);
  startConflict(repo, 'merge');
  expect((await runHook(repo, 'nudge health', events.notification())).stdout).toBe('');
  const { message, context, decision } = await ask(repo);
  expect(message).toContain('git merge --abort');
  expect([context, decision]).toEqual([message, 'pass']);
  expect(await told(repo)).toBe('');
  expect(await told(repo, 'two')).toBe(message);

  repo.git('merge', '--abort');
  expect(await told(repo)).toBe('');
  expect(() => repo.git('merge', 'other')).toThrow();
  expect(await told(repo)).toBe(message);
});

test('a rebase is reported in its own worktree only', async () => {
  const repo = makeRepo(CI);
  repo.git('worktree', 'add', '-qb', 'side', '../side');
  const side = new Scratch(repo.path('../side'), repo.home);
  startConflict(side, 'rebase');
  expect(await told(repo)).toBe('');
  expect(await told(side)).toContain('git rebase --continue');
});

test('the lack of CI is mentioned once in a project', async () => {
  const repo = makeRepo({ '.github/workflows/README.md': '' });
  expect(await told(repo)).toContain('no CI workflow');
  expect(await told(repo, 'two')).toBe('');
  expect(await told(makeRepo({ '.gitlab-ci.yml': '' }))).toBe('');
});

test('the config switches the nudge off', async () => {
  expect(await told(makeRepo().configure({ health: { enabled: false } }))).toBe('');
});

describe('dependencies', () => {
  test.each([
    ['package-lock.json', 'node_modules/.package-lock.json', 'npm install'],
    ['pnpm-lock.yaml', 'node_modules/.modules.yaml', 'pnpm install'],
    ['yarn.lock', '.yarn/install-state.gz', 'yarn install'],
    ['bun.lock', 'node_modules', 'bun install'],
  ])('older than %s', async (lock, mark, command) => {
    const repo = makeFolder({ [lock]: '', [mark === 'node_modules' ? 'node_modules/a/index.js' : mark]: '' });
    expect(await told(repo)).toBe('');
    backdate(repo, mark);
    expect(await told(repo)).toContain(`older than ${lock}. Run \`${command}\``);
  });

  test('not installed, where there are any', async () => {
    const repo = makeFolder({ 'package-lock.json': '', 'package.json': {} });
    expect(await told(repo)).toBe('');
    expect(await told(repo.write({ 'package.json': { dependencies: { a: '1' } } }))).toContain('not installed');
  });
});

test('git hooks that are not installed, until the printed command is run', async () => {
  const repo = makeRepo({ ...CI, '.githooks/pre-commit': '#!/bin/sh\n' });
  const [, command] = (await told(repo)).match(/not installed.*`(.+)`/);
  await repo.run('sh', ['-c', command]);
  expect(await told(repo, 'two')).toBe('');
});

describe('what init wrote', () => {
  test('a hook that was removed, until the printed command is run', async () => {
    const repo = await makeRepo(CI).init();
    const settings = JSON.parse(repo.read('.claude/settings.json'));
    delete settings.hooks.PreToolUse;
    repo.write({ '.claude/settings.json': settings });
    const [, command] = (await fire(repo, events.prompt())).message.match(/out of date for PreToolUse.*`(.+)`/);
    await repo.run('sh', ['-c', command]);
    expect(await told(repo, 'two')).toBe('');
  });

  test('a runtime that is older than the package, or gone, and settings that do not parse', async () => {
    const repo = await makeRepo(CI).init();
    expect(await told(repo.write({ 'node_modules/hookctl/package.json': { version: '99.0.0' } }))).toContain('99.0.0');
    rmSync(repo.path('.claude/hookctl'), { recursive: true });
    expect(await told(repo)).toContain('missing or damaged');
    expect(await told(repo.write({ '.claude/settings.json': '{,}' }))).toContain('not valid JSON');
  });
});

test('a broken config is reported on one prompt and on no tool call, while gates ask', async () => {
  const repo = makeRepo(CI).configure({ trunck: 'main' });
  expect((await runHook(repo, 'nudge rules', events.after(events.write('a.txt', '')))).stdout).toBe('');
  const { message, context } = await ask(repo);
  expect(message).toContain('did you mean "trunk"');
  expect(context).toBe(message);
  expect(await told(repo)).toBe('');
  expect((await runHook(repo, 'gate rules', events.bash('make'))).decision).toBe('ask');
  expect(await told(repo.write({ '.claude/hookctl.json': '{' }))).toContain('not valid JSON');
});

test('a state folder that cannot be written does not hide a finding', async () => {
  const repo = makeRepo({ blocker: '' });
  const env = { HOOKCTL_STATE_DIR: repo.path('blocker/state') };
  const { message } = await runHook(repo, 'nudge health', events.prompt(), { env });
  expect(message).toMatch(/no CI workflow.*HOOKCTL_STATE_DIR/s);
});
