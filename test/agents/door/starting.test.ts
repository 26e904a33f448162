import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { events, fire, runHook } from '../../support/hooks.ts';
import { CHECKOUT, makeRepo } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';
import { binWith, CONFLICT, payloadOf, SHELLS, wiredCommand } from './support.ts';

const { bash } = events;
const CURES = [
  'npm install',
  'git merge --abort',
  'git checkout main && npm ci 2>&1 | tail -3',
  'git status',
  `rg "a\\|b" | grep -E 'a|b' 2> /dev/null\nsed -n '1,5p' a; git -C . blame a;`,
  'source ~/.nvm/nvm.sh && nvm install 22 && node -v; echo $PATH',
];
const OTHERS = [
  'git push',
  'npm install && git push',
  'git status\ngit push',
  'ls $(git push)',
  'find . -exec git push {} +',
  `ls "'"; git push; ls "'"`,
  `ls '"'; git push; ls '"'`,
  'ls "\\""; git push #"',
  'sed -n 1p -i a',
  "sed -n '1p x'; git push #'",
  'git stash clear',
];
const HAS_HOMEBREW = ['/opt/homebrew', '/home/linuxbrew/.linuxbrew', '/usr/local/Homebrew'].some((each) =>
  existsSync(each),
);

/** The real Node, which gives itself out as version 18. */
function oldNode(repo) {
  repo.write({
    [join(repo.home, 'old.cjs')]: "Object.defineProperty(process.versions, 'node', { value: '18.20.0' });",
  });
  return `[ "$1" = --version ] && echo v18.20.0 || exec '${process.execPath}' -r '${repo.home}/old.cjs' "$@"`;
}

async function expectStuck(repo, cause, { env = {} } = {}) {
  const send = (event) => fire(repo, event, { env });
  for (const line of CURES) expect.soft((await send(bash(line))).stdout, line).toBe('');
  for (const event of [...OTHERS.map(bash), events.write('a.txt', '"command":"ls"')]) {
    const { decision, reason } = await send(event);
    expect.soft([decision, reason], JSON.stringify(event)).toEqual(['ask', expect.stringMatching(cause)]);
    expect.soft(reason).not.toMatch(/\n|\. [A-Z]/);
  }
}

test('Node is found where each version manager keeps it, past one that is too old', async () => {
  const repo = await makeRepo().wire();
  const env = { PATH: binWith(repo, { node: oldNode(repo) }), HOMEBREW_PREFIX: join(repo.home, 'brew') };
  for (const folder of [
    '.nvm/versions/node/v22.1.0',
    '.local/share/fnm/node-versions/v20.1.0/installation',
    '.volta/tools/image/node/22.1.0',
    '.asdf/installs/nodejs/22.1.0',
    '.local/share/mise/installs/node/22',
    'brew/opt/node@22',
  ]) {
    const node = join(repo.home, folder, 'bin/node');
    repo.write({ [node]: `#!/bin/sh\n: > '${node}.ran'; exec '${process.execPath}' "$@"\n` });
    const { decision } = await fire(repo, bash(`git push # ${'long '.repeat(50_000)}`), { env });
    expect([decision, existsSync(`${node}.ran`)], folder).toEqual(['deny', true]);
    rmSync(node);
  }
});

test('a long call gets through a shim that hands on only the standard descriptors', async () => {
  const repo = await makeRepo().wire();
  const env = { PATH: binWith(repo, { node: `exec '${process.execPath}' "$@" 3<&-` }) };
  const padding = `echo ${'long '.repeat(1000)}`;
  expect((await fire(repo, bash(`${padding}; git push`), { env })).reason).toContain('push-watch');
  expect((await fire(repo, bash(`${padding}; make`), { env })).stdout).toBe('');
});

test.for(Object.keys(SHELLS))(
  'in %s, a gate holds from a subfolder with no CLAUDE_PROJECT_DIR',
  async (name, { skip }) => {
    skip(lacks(name));
    const repo = await makeRepo({ 'a b/c.txt': '' }).wire();
    const [shell, ...flags] = SHELLS[name];
    const event = { ...bash('git push'), cwd: repo.path('a b') };
    const options = { cwd: 'a b', input: JSON.stringify(payloadOf(repo, event)) };
    for (const args of [
      ['-c', wiredCommand(repo, event)],
      ['../.claude/hookctl/door', 'gate'],
    ]) {
      const { stdout } = await repo.run(shell, [...flags, ...args], options);
      expect(JSON.parse(stdout).hookSpecificOutput.permissionDecision).toBe('deny');
    }
  },
);

describe('when hookctl cannot decide, it says why, lets the cure through and stops a push:', () => {
  test.skipIf(HAS_HOMEBREW)('with no Node that is new enough', async () => {
    const repo = await makeRepo().wire();
    const env = { PATH: binWith(repo) };
    await expectStuck(repo, /no Node 20 or later: install/, { env });
    expect((await fire(repo, events.prompt(), { env })).message).toContain('no Node 20');
    expect((await fire(repo, events.stop(), { env })).stdout).toBe('');
    expect(
      (await fire(repo, bash('make'), { env: { PATH: binWith(repo, { node: oldNode(repo) }) } })).reason,
    ).toContain('no Node 20');
  });

  test.each(['--bogus', '--require ./exit.cjs'])('with NODE_OPTIONS=%s', async (NODE_OPTIONS) => {
    const repo = await makeRepo({ 'exit.cjs': 'process.exit(0);' }).wire();
    expect(await fire(repo, bash('git push'), { env: { NODE_OPTIONS } })).toMatchObject({
      decision: 'ask',
      reason: expect.stringContaining('NODE_OPTIONS'),
    });
  });

  test('with the whole runtime gone', async () => {
    const repo = await makeRepo().wire();
    repo.write({ '.claude/hookctl/door': '' });
    expect((await fire(repo, bash('git push'))).decision).toBe('ask');
    rmSync(repo.path('.claude/hookctl'), { recursive: true });
    await expectStuck(repo, /not in this checkout.*git checkout/);
    expect((await fire(repo, events.prompt())).stdout).toBe('');
  });

  test.each([
    ['hookctl.cjs', /missing or damaged/],
    ['hook.pack', /hook.pack is missing.*git checkout/],
  ])('with %s gone', async (name, cause) => {
    const repo = await makeRepo().wire();
    rmSync(repo.path(`.claude/hookctl/${name}`));
    await expectStuck(repo, cause);
  });

  test('with conflict markers in the config, through the door or not', async () => {
    const repo = (await makeRepo().wire()).write({ '.claude/hookctl.json': CONFLICT });
    await expectStuck(repo, /hookctl.json has conflict markers.*git merge --abort/);
    expect((await runHook(repo, 'gate', bash('git merge --abort'))).stdout).toBe('');
  });

  test('with the package not installed', async () => {
    const repo = await makeRepo({ 'package.json': { devDependencies: { hookctl: '*' } } }).wire();
    await expectStuck(repo, /not installed.*npm install/);
    const direct = (line) =>
      repo.run('node', ['.claude/hookctl/hookctl.cjs', 'gate'], { input: JSON.stringify(bash(line)) });
    expect((await direct('npm install')).stdout).toBe('');
    expect(JSON.parse((await direct('git push')).stdout).hookSpecificOutput.permissionDecision).toBe('ask');
    repo.write({ 'node_modules/hookctl/dist/hookctl.cjs': '// An earlier release' });
    expect((await fire(repo, bash('git push'))).reason).toMatch(/too old.*npm install/);
  });
});

test('conflict markers in package.json do not keep an installed package from deciding', async () => {
  const repo = await makeRepo({ 'package.json': { devDependencies: { hookctl: '*' } } }).wire();
  mkdirSync(repo.path('node_modules'));
  symlinkSync(CHECKOUT, repo.path('node_modules/hookctl'));
  repo.write({ 'package.json': CONFLICT });
  expect((await fire(repo, bash('git push'))).decision).toBe('deny');
  expect((await fire(repo, bash('git merge --abort'))).stdout).toBe('');
});

test("a removed worktree's hooks fall back on the checkout around it", async () => {
  const repo = await makeRepo().wire();
  const env = { CLAUDE_PROJECT_DIR: repo.path('.claude/worktrees/gone') };
  expect((await fire(repo, bash('git push'), { env })).decision).toBe('deny');
});

test('an answer holds when a preload prints first', async () => {
  const repo = await makeRepo({
    'noise.cjs': "process.stdout.write('{loaded'); process.on('exit', () => console.log('bye'));",
  }).wire();
  const env = { NODE_OPTIONS: `--require ${repo.path('noise.cjs')}` };
  expect((await fire(repo, bash('git push'), { env })).decision).toBe('deny');
  expect((await fire(repo, bash('make'), { env })).stdout).toBe('');
  const input = JSON.stringify(payloadOf(repo, bash('git push')));
  const direct = await repo.run('node', ['.claude/hookctl/hookctl.cjs', 'gate'], { env, input });
  expect(direct).toMatchObject({ code: 2, stderr: expect.stringContaining('push-watch') });
});

test.each([
  ['a session starts', { hook_event_name: 'SessionStart', source: 'startup' }],
  ['the command is judged', bash('git checkout old')],
])("once %s, a clone's .claude/ outlasts a branch that has none, unseen by git", async (_, event) => {
  const repo = makeRepo();
  repo.git('branch', 'old');
  (await repo.wire()).commit();
  repo.git('clean', '-fdx');
  await fire(repo, event);
  repo.git('checkout', 'old');
  expect([repo.has('.claude'), repo.git('status', '--porcelain')]).toEqual([true, '']);
});

test('`wiring: node` is for PowerShell, and init upgrades any other wiring that starts Node itself', async () => {
  const repo = await (await makeRepo().init('--wiring', 'node')).init();
  const program = () => wiredCommand(repo, bash('ls')).split(' ')[0];
  expect([program(), (await fire(repo, bash('git push'))).decision]).toEqual(['node', 'deny']);
  repo.configure({ wiring: undefined });
  expect((await fire(repo, events.prompt())).message).not.toContain('wiring');
  await repo.init();
  expect([program() === 'node', (await fire(repo, bash('git push'))).decision]).toEqual([false, 'deny']);
});

test('the person is warned of a set-up that a new worktree would lack', async () => {
  const repo = makeRepo();
  repo.addRemote();
  (await repo.wire()).commit();
  const told = async () => (await fire(repo, { hook_event_name: 'SessionStart', source: 'startup' })).message;
  expect(await told()).toContain('--worktree');
  repo.git('push');
  expect(await told()).toBe('');
});
