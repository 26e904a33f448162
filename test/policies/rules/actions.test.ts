import { describe, expect, test } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { makeFolder } from '../../support/scratch.ts';
import { documentedConfig, RECORDER, recordedCalls, withRules } from './support.ts';

const { after, bash, before, write, stop } = events;
const running = (rule, files) =>
  withRules([{ name: 'r', action: 'run', run: 'node record.cjs', ...rule }], { ...RECORDER, ...files });
const FAILS = { 'exit-code': '3' };

describe('rewrite', () => {
  const repo = makeFolder({ ...documentedConfig('rewrite'), 'package.json': { scripts: { setup: 'npm install' } } });

  test('rules add up, keep the other fields, and grant no permission', async () => {
    const call = before('Bash', { command: 'npm i && cargo build', description: 'Build' });
    const { updatedInput, stdout, context } = await runHook(repo, 'gate rules', call);
    expect(updatedInput).toEqual({ command: 'pnpm install && cargo build', description: 'Build', timeout: 600000 });
    expect(stdout).not.toContain('permissionDecision');
    expect(context).toContain('pnpm install');
  });

  test('asks where the words are inside a script', async () => {
    expect(await runHook(repo, 'gate rules', bash('npm run setup'))).toMatchObject({
      decision: 'ask',
      updatedInput: undefined,
    });
  });
});

describe('run', () => {
  test("a file's name arrives as one argument, whatever is in it", async () => {
    const name = `-x $(touch hit); 'a' "b" $& é.ts`;
    const repo = running({ path: '*.ts', run: ['node', 'record.cjs', '{file}'] }, { [name]: '' });
    expect((await runHook(repo, 'nudge rules', after(write(name, '')))).stdout).toBe('');
    expect(recordedCalls(repo)).toEqual([[repo.path(name)]]);
    expect(repo.has('hit')).toBe(false);
  });

  test('runs once for each file that the shell wrote, and for none that it removed', async () => {
    const repo = running({ path: '*.ts', run: 'node record.cjs {file}' }, { 'a.ts': '', 'b.ts': '', 'c.md': '' });
    await runHook(repo, 'nudge rules', after(bash('echo > a.ts; echo | tee a.ts b.ts c.md; rm d.ts')));
    expect(recordedCalls(repo)).toEqual([[repo.path('a.ts')], [repo.path('b.ts')]]);
  });

  test('a failure after a write gives the agent the output', async () => {
    const { decision, reason } = await runHook(running({ path: '*' }, FAILS), 'nudge rules', after(write('a', '')));
    expect(decision).toBe('block');
    expect(reason).toMatch(/exit code 3.*recorder output/s);
  });

  test.each([
    ['deny', 'node record.cjs', 60, 'exit code 3'],
    ['ask', 'no-such-program', 60, 'could not start'],
    ['ask', ['node', '-e', 'setInterval(() => {}, 1000)'], 0.2, 'timeoutSeconds'],
  ])('before a call, %s for %j', async (decision, run, timeoutSeconds, cause) => {
    const repo = running({ event: 'PreToolUse', command: 'git commit', run, timeoutSeconds }, FAILS);
    const answer = await runHook(repo, 'gate rules', bash('git commit -m x'));
    expect(answer).toMatchObject({ decision, reason: expect.stringContaining(cause) });
  });

  test('a denied call starts no program, and nor does explain', async () => {
    const rules = [
      { name: 'lint', event: 'PreToolUse', command: 'git commit', action: 'run', run: 'node record.cjs' },
      { name: 'no-amend', command: 'git commit --amend', action: 'deny' },
    ];
    const repo = withRules(rules, RECORDER);
    expect((await runHook(repo, 'gate rules', bash('git commit --amend'))).decision).toBe('deny');
    expect((await repo.hookctl(['explain', 'git commit'])).stdout).toContain('would run `node record.cjs`');
    expect(recordedCalls(repo)).toEqual([]);
  });

  test('a failure at a prompt tells the person and lets the prompt through', async () => {
    const answer = await runHook(running({ event: 'UserPromptSubmit' }, FAILS), 'nudge rules', events.prompt());
    expect(answer).toMatchObject({ decision: 'pass', message: expect.stringContaining('exit code 3') });
  });
});

describe('sending the agent back', () => {
  const reset = async (repo, event) => (await runHook(repo, 'reset --hook', event)).decision;

  test('happens once for a prompt, even when background work wakes the agent', async () => {
    const repo = withRules([{ name: 'r', event: 'Stop', action: 'deny', message: 'Update the changelog.' }]);
    expect(await reset(repo, stop('helper'))).toBe('pass');
    expect(await reset(repo, stop())).toBe('block');
    expect(await reset(repo, { ...stop(), stop_hook_active: true })).toBe('pass');
    await runHook(repo, 'nudge rules', events.notification());
    expect(await reset(repo, stop())).toBe('pass');
    await runHook(repo, 'nudge rules', events.prompt());
    expect(await reset(repo, stop())).toBe('block');
  });

  test('happens once for each subagent', async () => {
    const repo = withRules([{ name: 'r', event: 'SubagentStop', action: 'deny' }]);
    const finish = async (id) => (await runHook(repo, 'unlock --hook', events.finished('helper', 'Done', id))).decision;
    expect([await finish('a1'), await finish('a1'), await finish('a2')]).toEqual(['block', 'pass', 'block']);
  });

  test('context at a stop is given once too', async () => {
    const repo = withRules([{ name: 'r', event: 'Stop', action: 'context', message: 'Sum up.' }]);
    expect((await runHook(repo, 'reset --hook', stop())).context).toBe('Sum up.');
    expect((await runHook(repo, 'reset --hook', { ...stop(), stop_hook_active: true })).stdout).toBe('');
  });
});
