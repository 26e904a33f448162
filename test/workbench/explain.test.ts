import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { events, runHook } from '../support/hooks.ts';
import { makeRepo } from '../support/scratch.ts';

const rules = [
  { name: 'no-apply', command: 'terraform apply', action: 'deny', message: 'Open a plan PR.' },
  { name: 'no-debugger', path: 'src/**', content: 'debugger', action: 'ask' },
  { name: 'no-keys', tool: 'Read', path: '*.pem', action: 'deny' },
  { name: 'use-pnpm', command: 'npm ci', action: 'rewrite', rewrite: 'pnpm install' },
];
const project = () => makeRepo({ 'infra/main.tf': '', 'src/a.ts': '' }).configure({ rules });
const repo = project();
const explained = async (args, options) =>
  JSON.parse((await repo.hookctl(['explain', '--json', ...args], options)).stdout);

test('it shows the decision, the policy and what the shell analysis saw', async () => {
  const { code, stdout } = await repo.hookctl(['explain', 'cd infra && terraform apply > apply.log']);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^Decision: deny\n\nrules denies \(no-apply\)\n.*Open a plan PR\./);
  expect(stdout).toContain('terraform apply  (in infra)');
  expect(stdout).toContain('infra/apply.log');
});

test.each([
  ['git push && echo done', 'deny', 'push'],
  ['terraform $STEP', 'ask', 'rules'],
  ['echo git push', 'pass', null],
])('it agrees with the hook on %j', async (command, decision, policy) => {
  const explanation = await explained([command]);
  const answer = await runHook(repo, 'gate', events.bash(command));
  expect(explanation).toMatchObject({ decision, policy });
  expect([answer.decision, answer.reason]).toEqual([decision, explanation.decisions[0]?.reason ?? '']);
});

test('it takes a file from the current folder', async () => {
  expect(await explained(['--write', 'a.ts', '--content', 'debugger'], { cwd: 'src' })).toMatchObject({
    decision: 'ask',
    writes: [{ path: 'src/a.ts', change: 'content' }],
  });
  expect((await explained(['--write', 'src/a.ts'])).decision).toBe('pass');
  expect((await explained(['--read', 'a.pem'])).decision).toBe('deny');
});

test('it shows a rewrite and unreadable code, and keeps escape codes off the terminal', async () => {
  const { stdout } = await repo.hookctl(['explain', 'npm ci; echo "\x1b[2J"; eval "$CODE"']);
  expect(stdout).toMatch(/rules rewrites the call\n {2}pnpm install;/);
  expect(stdout).toContain('Not readable');
  expect(stdout).not.toContain('\x1b');
});

test('it changes no state', async () => {
  const fresh = project();
  await fresh.hookctl(['explain', 'terraform apply; git push; echo debugger > src/a.ts']);
  expect(readdirSync(fresh.home)).toEqual([]);
  expect(fresh.git('status', '--porcelain')).toBe('?? .claude/');
});

test.each([[[]], [['ls', '--write', 'a']], [['ls', '--content', 'a']]])('%j is bad usage', async (args) => {
  expect(await repo.hookctl(['explain', ...args])).toMatchObject({ code: 2, stdout: '' });
});

test('a broken config is the reason for asking', async () => {
  const { code, stdout } = await project().configure({ rule: [] }).hookctl(['explain', 'ls']);
  expect(code).toBe(2);
  expect(stdout).toMatch(/^Decision: ask.*did you mean "rules"/s);
});
