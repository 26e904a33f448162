import { describe, expect, test } from 'vitest';
import { events, fire } from '../support/hooks.ts';
import { makeFolder, makeRepo } from '../support/scratch.ts';

const PRIVATE = { '.claude/settings.local.json': {}, '.claude/agents/mine.md': 'Mine\n' };
const json = async (repo, ...args) => JSON.parse((await repo.hookctl([...args, '--json'])).stdout);
const tracked = (repo) => repo.git('ls-files').split('\n');

describe.concurrent('where git would ignore the set-up', () => {
  test.each([
    ['the whole folder', { '.gitignore': '.claude/' }, PRIVATE],
    ['all but one folder in it', { '.gitignore': '.claude/*\r\n!.claude/commands/\r\n' }, PRIVATE],
    ['kinds of file', { '.gitignore': '*.pack\n*.cjs\nhookctl\n' }, {}],
    ['by a file inside the folder', { '.claude/.gitignore': '*\n!.gitignore\n' }, PRIVATE],
    ["by the person's own settings", { '../home/.config/git/ignore': '.claude\n' }, PRIVATE],
  ])('%s: a clone gets working hooks and nothing private', async (_, rules, others) => {
    const repo = makeRepo(rules).write(others);
    await repo.init();
    expect((await json(repo, 'init')).files).toEqual([]);
    repo.commit();
    expect(tracked(repo).filter((name) => name in others)).toEqual([]);
    expect(tracked(repo)).toContain('.claude/agents/review-test.md');
    const clone = makeFolder();
    clone.git('clone', '-q', repo.root, '.');
    expect((await fire(clone, events.bash('git push'))).reason).toContain('push-watch');

    await repo.hookctl(['uninstall', '--purge']);
    expect(repo.git('diff', '--stat', 'HEAD^')).toBe('');
  });

  test('a folder that was let in stays in, and settings that were private stay out', async () => {
    const repo = makeRepo({ '.gitignore': '.claude/*\n!.claude/commands/\n' });
    repo.write({ '.claude/commands/a.md': '', '.claude/settings.json': { env: { KEY: 'private' } } });
    expect((await json(repo, 'init')).nextSteps.join()).toContain('only for you');
    repo.commit();
    expect(tracked(repo)).toContain('.claude/commands/a.md');
    expect(tracked(repo)).not.toContain('.claude/settings.json');
  });

  test.each(['.claude/\n', 'settings.json\n'])('a later rule %j keeps no wiring out after --fix', async (rule) => {
    const repo = (await makeRepo({ 'docs/a.md': 'Hello' }).init()).write({ '.gitignore': rule });
    const before = repo.git('ls-files', '--others', '.claude/agents', '.claude/settings.json');
    expect((await json(repo, 'doctor')).findings).toMatchObject([{ code: 'runtime-ignored' }]);
    await json(repo, 'doctor', '--fix');
    repo.commit();
    expect(tracked(repo)).toEqual(expect.arrayContaining(before.split('\n')));
  });

  test('doctor reports it, and --fix mends it', async () => {
    const repo = (await makeRepo({ 'docs/a.md': 'Hello' }).init()).write({ '.gitignore': '*.pack\n' });
    expect((await json(repo, 'doctor')).findings).toMatchObject([{ severity: 'error', code: 'runtime-ignored' }]);
    expect((await json(repo, 'doctor', '--fix')).findings).toEqual([]);
  });
});

test("with a global hooks path, init's advice checks this repository and spares the others", async () => {
  const repo = makeRepo({ 'package.json': { scripts: { lint: 'exit 1' } } });
  const hook = `${repo.home}/hooks/pre-commit`;
  repo.write({ [hook]: '#!/bin/sh\nset -e\ntouch ran\n' }).git('config', '--global', 'core.hooksPath', '~/hooks');
  const { nextSteps } = await json(repo, 'init', '--git-hooks');
  const [, line] = nextSteps.find((step) => step.includes(hook)).split('\n');
  repo.write({ [hook]: `${repo.read(hook)}${line}\n` });

  const other = makeRepo({ '.githooks/pre-commit': '#!/bin/sh\nexit 1\n' });
  const commit = (each) => each.run('git', ['commit', '--allow-empty', '-m', 'A'], { env: { HOME: repo.home } });
  expect([(await commit(repo)).code, repo.has('ran')]).toEqual([1, true]);
  expect([(await commit(other)).code, other.has('ran')]).toEqual([0, true]);
  await repo.hookctl(['uninstall']);
  expect(repo.read('.git/config')).not.toContain('gitHooks');
});

test.concurrent('where git runs no hooks at all, the advice switches them on for this repository alone', async () => {
  const repo = makeRepo({ 'package.json': { scripts: { lint: 'exit 1' } } });
  repo.git('config', '--global', 'core.hooksPath', '/dev/null');
  const { nextSteps } = await json(repo, 'init', '--git-hooks');
  await repo.run('sh', ['-c', nextSteps.find((step) => step.includes('hooksPath')).split('\n')[1]]);
  expect((await repo.run('git', ['commit', '--allow-empty', '-m', 'A'])).code).toBe(1);
  expect(repo.git('config', '--global', 'core.hooksPath')).toBe('/dev/null');
});

test.concurrent('no line of sh is to be added to a global hook in another language', async () => {
  const repo = makeRepo();
  repo.write({ [`${repo.home}/hooks/pre-commit`]: '#!/usr/bin/env python3\n' });
  repo.git('config', '--global', 'core.hooksPath', '~/hooks');
  const { nextSteps } = await json(repo, 'init', '--git-hooks');
  expect(nextSteps.find((step) => step.includes('pre-commit'))).toContain('not a shell script');
});

test.concurrent('a merge of two upgrades leaves a door that lets its cure through', async () => {
  const repo = await makeRepo().wire();
  const door = repo.read('.claude/hookctl/door');
  repo.commit();
  repo.git('checkout', '-b', 'other');
  repo.commit('Theirs', { '.claude/hookctl/door': `# Theirs\n${door}` });
  repo.git('checkout', 'main');
  repo.commit('Ours', { '.claude/hookctl/door': `# Ours\n${door}` });
  expect((await repo.run('git', ['merge', 'other'])).code).toBe(1);
  expect((await fire(repo, events.bash('git merge --abort'))).decision).toBe('pass');
});
