import { beforeAll, describe, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { runHost } from '../../support/host.ts';
import { makeRepo } from '../../support/scratch.ts';
import { judge, rows } from './judge.ts';

const WATCH = 'node .claude/hookctl/hookctl.cjs push-watch';
const offered = (reason) => reason.split('\n').slice(1, -2).join('\n').trim();
const inMode = async (mode, more = {}) =>
  (await makeRepo({ 'ship.sh': '#!/bin/sh\ngit push\n', 'a/b.txt': '' }).wire()).configure({ push: { mode }, ...more });

test('the denied line, with its commit and here-document, runs as printed', async () => {
  const repo = await inMode('deny');
  const remote = repo.addRemote();
  const line = `git add -A && git commit -qm "$(cat <<'E'\nSay why git push is watched\nE\n)" && git push -u origin "$(git branch --show-current)" 2>&1 | tail -3`;
  const printed = offered((await fire(repo, events.bash(line))).reason);
  expect(printed).toBe(line.replace('git push -u', `${WATCH} -- -u`));
  expect((await fire(repo, events.bash(printed))).stdout).toBe('');
  await repo.run('bash', ['-c', printed]);
  expect(repo.git('-C', remote, 'log', '-1', '--format=%s')).toBe('Say why git push is watched');
});

test('a PowerShell line is printed whole too, unless a string in it could be taken for the push', async () => {
  const repo = await inMode('deny');
  const offerFor = async (command) => offered((await judge(repo, events.before('PowerShell', { command }))).reason);
  expect(await offerFor('git commit -m x; git push -u origin a')).toBe(`git commit -m x; ${WATCH} -- -u origin a`);
  expect(await offerFor('git commit -m "a; git push x"; git push')).toBe(WATCH);
});

describe('rewrite', () => {
  let repo;
  beforeAll(async () => {
    repo = await inMode('rewrite', { rules: [{ name: 'pnpm', command: 'npm', action: 'rewrite', rewrite: 'pnpm' }] });
  });

  test.each([
    ['git commit -m "git push" && git push', `git commit -m "git push" && ${WATCH}`],
    ['git push -n; git push; git push --tags', `git push -n; ${WATCH}; ${WATCH} -- --tags`],
    ['A=1 rtk git --no-pager push origin $B', `A=1 ${WATCH} -- origin $B`],
    ['timeout 60 git push > log', `${WATCH} > log`],
    ['out=$(git push 2>&1)', `out=$(${WATCH} 2>&1)`],
    ['cd a && git push', 'cd a && ABSOLUTE'],
    ['git -C a push origin main > log', '(cd a && ABSOLUTE -- origin main) > log'],
  ])('%s', async (command, want) => {
    expect(await judge(repo, events.before('Bash', { command, description: 'Push' }))).toMatchObject({
      decision: 'pass',
      updatedInput: {
        command: want.replace('ABSOLUTE', WATCH.replace('.claude', repo.path('.claude'))),
        description: 'Push',
        timeout: 600_000,
      },
    });
  });

  test.each([
    './ship.sh',
    'git push && ./ship.sh',
    'bash -c "git push"',
    'sudo git push',
    'echo main | xargs git push origin',
    'git -c push.default=matching push',
    'git -C a push origin $(git branch --show-current)',
    'git subtree push -P a origin b',
    'git add (a) && git push',
    'npm test && git push',
    'git push && gh pr merge 1',
    events.before('PowerShell', { command: 'git push' }),
  ])('%j falls back to a denial', async (call) => {
    expect(await judge(repo, call)).toMatchObject({ decision: 'deny', updatedInput: undefined });
  });

  test('skipping the git hooks still needs a yes', async () => {
    expect((await judge(repo, 'git push --no-verify')).decision).toBe('ask');
  });
});

test('in ask mode a push is a question, and a merge is still denied', async () => {
  const repo = await inMode('ask');
  for (const call of ['git push', './ship.sh', events.before('mcp__github__push_files', {})])
    expect(await judge(repo, call)).toMatchObject({ decision: 'ask', reason: expect.stringContaining('push-watch') });
  expect((await judge(repo, 'git push; gh pr merge 1')).decision).toBe('deny');
});

const SCRATCH = 'd=$(mktemp -d) && cd "$d" && git init -q --bare far.git && git clone -q far.git near && cd near';

describe('scratch repos', () => {
  let repo;
  beforeAll(async () => {
    repo = await inMode('deny');
    repo.addRemote();
  });

  test.each(
    rows({
      pass: [
        `${SCRATCH} && git push origin HEAD`,
        `${SCRATCH} && git commit -m x; git push`,
        'git init --bare ../far; git init ../near; git -C ../near remote add up ../far; git -C ../near push -u up main',
        'T=$(mktemp -d)\ngit init --bare $T/r.git\nmkdir $T/w\ncd $T/w\ngit init -b main\ngit push "file://$T/r.git" main',
      ],
      deny: [
        'git init && git push',
        'git init --bare ../far && git push origin main',
        'git clone . ../copy && cd ../copy && git push',
        'git init ../near && cd ../near && git remote add origin git@example.com:a/b.git && git push origin main',
        `${SCRATCH} && git remote set-url origin https://example.com/a.git && git push`,
        `${SCRATCH} && git config remote.origin.pushurl https://example.com/a.git && git push`,
        `${SCRATCH} && git push "$URL"`,
        `(${SCRATCH} && git push); git push`,
      ],
    }),
  )('$want: $command', async ({ want, command }) => expect((await judge(repo, command)).decision).toBe(want));
});

test('in Claude Code, a rewritten push outlasts its own time-out, and a push between scratch repos runs', async () => {
  const repo = await inMode('rewrite');
  const remote = repo.addRemote();
  repo.write({ '.git/hooks/pre-push': '#!/bin/sh\nsleep 2\n' });
  const bash = (command, more) => ({ tool: 'Bash', input: { command, ...more } });
  const { results } = await runHost({
    cwd: repo.root,
    env: { TMPDIR: repo.home },
    steps: [
      bash('git add -A && git commit -qm Rewritten && git push origin main', { timeout: 1000 }),
      bash(
        `${SCRATCH} && git commit -q --allow-empty -m Trial && git push -q origin HEAD && git -C ../far.git log --all`,
      ),
    ],
  });
  expect(results[0]).toMatchObject({ isError: false, text: expect.stringContaining('Pushed main') });
  expect(repo.git('-C', remote, 'log', '-1', '--format=%s')).toBe('Rewritten');
  expect(results[1]).toMatchObject({ isError: false, text: expect.stringContaining('Trial') });
});
