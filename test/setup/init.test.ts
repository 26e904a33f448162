import { chmodSync, lstatSync, readdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { events, fire } from '../support/hooks.ts';
import { makeFolder, makeRepo } from '../support/scratch.ts';
import { snapshot } from '../support/snapshot.ts';

const SETTINGS = '.claude/settings.json';
const CONFIG = '.claude/hookctl.json';
const AGENT = '.claude/agents/voice-and-tone-lead.md';
const theirHook = { matcher: 'Bash', hooks: [{ type: 'command', command: './audit.sh' }] };
const pushDecision = async (repo) => (await fire(repo, events.bash('git push'))).decision;

describe.concurrent('init', () => {
  test('takes up a guide that the team already has, in place of the skeleton', async () => {
    const repo = await makeRepo({ 'docs/voice-and-tone.md': '## Banned patterns\n- "big win"' }).init();
    expect(repo.has('VOICE-AND-TONE.md')).toBe(false);
    expect((await fire(repo, events.write('src/articles/a.md', 'A big win.'))).reason).toContain('banned pattern');
  });

  test('sets a project up, under 3 MB, and a second run changes no byte', async () => {
    const repo = await makeRepo({ 'package.json': { name: 'site' } }).init();
    for (const name of [
      CONFIG,
      AGENT,
      '.claude/agents/review-test.md',
      '.claude/skills/hooks-builder/SKILL.md',
      'VOICE-AND-TONE.md',
      '.claude/hookctl/LICENSES.txt',
    ]) {
      expect(repo.has(name), name).toBe(true);
    }
    expect(repo.has(`.claude/${JSON.parse(repo.read(CONFIG)).$schema}`)).toBe(true);
    expect(Object.keys(JSON.parse(repo.read('package.json')).scripts)).toEqual(['push:watch', 'release:watch']);
    expect(JSON.parse(repo.read(SETTINGS)).hooks.PreToolUse[0].hooks).toMatchObject([
      {
        command: expect.stringContaining('gate push voice secrets'),
        onFailure: 'block',
      },
    ]);
    expect(Object.values(snapshot(repo.path('.claude/hookctl'))).join('').length).toBeLessThan(3_000_000);

    const first = snapshot(repo.root);
    await repo.init();
    expect((await repo.run('node', ['.claude/hookctl/hookctl.cjs', 'init'])).stdout).toContain('Nothing to change');
    expect(snapshot(repo.root)).toEqual(first);
  });

  test("detects the trunk, the package manager and a monorepo's copy", async () => {
    const files = {
      'package.json': {},
      'pnpm-lock.yaml': '',
      'apps/web/src/app/page.tsx': '',
      'apps/web/public/locales/en.json': '{"welcome":"Welcome to the shop"}',
      'test/pages/a.tsx': '',
      'src/App.vue': '<template><p>Welcome to the shop</p></template>',
    };
    const repo = makeRepo(files, { branch: 'stable' });
    repo.addRemote();
    repo.git('remote', 'set-head', 'origin', 'stable');
    repo.git('checkout', '-qb', 'main');
    await repo.init();
    expect(JSON.parse(repo.read(CONFIG)).trunk).toBe('stable');
    expect((await fire(repo, events.bash('git push'))).reason).toContain('pnpm run push:watch');
    const decide = async (file, text) => (await fire(repo, events.write(file, text))).decision;
    expect(await decide('apps/web/src/app/about/page.tsx', '<p>About us</p>')).toBe('deny');
    expect(await decide('apps/web/public/locales/en.json', '{"hi":"Hello there"}')).toBe('deny');
    expect(await decide('src/App.vue', '<template><p>Hello there</p></template>')).toBe('deny');
    expect(await decide('test/pages/a.tsx', '<p>About us</p>')).toBe('pass');
  });

  test('works from a subfolder, on a given folder, and without git', async () => {
    const repo = makeRepo({ 'sub/a.txt': '' });
    await repo.hookctl(['init'], { cwd: 'sub' });
    expect([repo.has(SETTINGS), repo.has('sub/.claude'), repo.has('package.json')]).toEqual([true, false, false]);
    const folder = makeFolder();
    expect((await repo.hookctl(['init', folder.root])).code).toBe(0);
    expect(await pushDecision(folder)).toBe('deny');
    for (const dir of ['nowhere', repo.home]) expect((await repo.hookctl(['init', dir])).code).toBe(2);
  });

  test('--dry-run shows a diff and writes nothing', async () => {
    const repo = makeRepo({ [SETTINGS]: { model: 'opus' } });
    const before = snapshot(repo.root);
    const { code, stdout } = await repo.hookctl(['init', '--dry-run']);
    expect(code).toBe(0);
    expect(stdout).toContain(`--- a/${SETTINGS}\n+++ b/${SETTINGS}\n@@`);
    expect(stdout).toContain('+  "hooks": {');
    expect(JSON.parse((await repo.hookctl(['init', '--dry-run', '--json'])).stdout).files).toContainEqual({
      path: SETTINGS,
      change: 'update',
    });
    expect(snapshot(repo.root)).toEqual(before);
  });

  test('keeps other hooks, key order, tabs and CRLF, and writes through a symlink', async () => {
    const original = JSON.stringify({ z: 1, hooks: { PreToolUse: [theirHook] }, a: 2 }, null, '\t').replaceAll(
      '\n',
      '\r\n',
    );
    const repo = makeRepo({ 'shared.json': original, '.claude/keep': '' });
    chmodSync(repo.path('shared.json'), 0o600);
    symlinkSync('../shared.json', repo.path(SETTINGS));
    await repo.init();
    const settings = JSON.parse(repo.read('shared.json'));
    expect(lstatSync(repo.path(SETTINGS)).isSymbolicLink()).toBe(true);
    expect(statSync(repo.path('shared.json')).mode & 0o777).toBe(0o600);
    expect(Object.keys(settings)).toEqual(['z', 'hooks', 'a']);
    expect(settings.hooks.PreToolUse).toEqual([theirHook, expect.anything()]);
    expect(repo.read('shared.json')).toBe(JSON.stringify(settings, null, '\t').replaceAll('\n', '\r\n'));
  });

  test('keeps what the user edited, and upgrades what is its own', async () => {
    const repo = await makeRepo().init();
    const wiring = repo.read(SETTINGS);
    const edited = {
      [AGENT]: `${repo.read(AGENT)}Be kind.\n`,
      'VOICE-AND-TONE.md': 'Ours',
      [CONFIG]: '// ours\n{ "wip": { "lines": 9, }, "safety": { "enabled": true } }',
    };
    repo.write({
      ...edited,
      [SETTINGS]: wiring.replace('gate push voice', 'gate voice'),
      '.claude/hookctl/old.pack': '',
      '.claude/hookctl/hook.pack': '',
    });
    await repo.init();
    for (const [name, text] of Object.entries(edited)) expect(repo.read(name)).toBe(text);
    expect(repo.read(SETTINGS)).toBe(wiring);
    expect(repo.has('.claude/hookctl/old.pack')).toBe(false);
    expect(await pushDecision(repo)).toBe('deny');
  });

  test.each([
    [SETTINGS, '{\n  "a": 1\n  "b": 2\n}', 'line 3'],
    [SETTINGS, '{\n  "a": 1,\n}', 'line 2, column 9: a trailing comma'],
    [SETTINGS, '{\n  // note\n}', 'line 2, column 3: comments are not allowed'],
    [SETTINGS, '{\n  "hooks": { "PreToolUse": {} }\n}', 'line 2: This PreToolUse entry is not a list'],
    [SETTINGS, '{\n  "hooks": { "PreToolUse": [{ "hooks": [{ "type": "comand" }] }] }\n}', 'ignores this whole file'],
    ['package.json', '{\n\n  "name": \n}', 'line 4'],
    [CONFIG, '{ "voice": { "path": [] } }', '"path" (did you mean "paths"?)'],
    ['.claude/skills', 'a file in the way', 'Nothing was changed'],
  ])('a bad %s stops it before any write: %j', async (name, text, cause) => {
    const repo = makeRepo({ [name]: text });
    const before = snapshot(repo.root);
    const { code, stderr } = await repo.hookctl(['init']);
    expect(code).toBe(2);
    expect(stderr).toContain(name);
    expect(stderr).toContain(cause);
    expect(snapshot(repo.root)).toEqual(before);
  });

  test('as a dependency it writes only a launcher, which asks while the package is missing', async () => {
    const repo = await makeRepo().init();
    await repo.write({ 'package.json': { devDependencies: { hookctl: '*' } }, 'yarn.lock': '' }).init();
    expect(readdirSync(repo.path('.claude/hookctl'))).toEqual([
      '.gitattributes',
      '.prettierrc',
      'door',
      'door.table',
      'hookctl.cjs',
      'tsconfig.json',
    ]);
    expect((await fire(repo, events.bash('yarn install'))).decision).toBe('pass');
    expect(await fire(repo, events.bash('git push'))).toMatchObject({
      decision: 'ask',
      reason: expect.stringContaining('yarn install'),
    });
    expect((await fire(repo, events.prompt())).message).toContain('yarn install');
    expect((await fire(repo, events.stop())).stdout).toBe('');
  });
});

describe.concurrent('uninstall', () => {
  test.each([
    ['nothing', {}],
    ['empty containers', { [SETTINGS]: '{ "hooks": { "Stop": [ ] } }', 'package.json': '{\n  "scripts": {}\n}' }],
    ['an empty file', { [SETTINGS]: '', 'package.json': '{}\n' }],
    [
      'other hooks and scripts',
      {
        [SETTINGS]: { hooks: { PreToolUse: [theirHook] } },
        'package.json': { scripts: { 'push:watch': 'ours' } },
        '.claude/agents/ours.md': 'Ours',
      },
    ],
    [
      'UTF-16 and a code page',
      {
        [SETTINGS]: Buffer.from('\ufeff{\r\n  "a": "é"\r\n}', 'utf16le'),
        'package.json': Buffer.from('{ "author": "\x93Ren\xe9\x94" }', 'latin1'),
      },
    ],
    ['comments and trailing commas', { 'package.json': '{\n  "scripts": {\n    "a": "b", // note\n  },\n}' }],
  ])('gives back a project that had %s', async (_, files) => {
    const repo = makeRepo({ '.claude/keep': '', ...files });
    const before = snapshot(repo.root);
    await repo.init();
    expect((await repo.run('node', ['.claude/hookctl/hookctl.cjs', 'uninstall'])).code).toBe(0);
    // These two are the user's, and stay.
    for (const name of [CONFIG, 'VOICE-AND-TONE.md']) rmSync(repo.path(name));
    expect(snapshot(repo.root)).toEqual(before);
  });

  test("keeps an edited agent, and the user's hook in hookctl's own group, even with a broken config", async () => {
    const repo = await makeRepo().init();
    const settings = JSON.parse(repo.read(SETTINGS));
    const theirs = {
      type: 'command',
      command: 'node "${CLAUDE_PROJECT_DIR}/.claude/hookctl/hookctl.cjs" check secrets',
    };
    settings.hooks.Stop[0].hooks.push(theirs);
    repo.write({ [SETTINGS]: settings, [AGENT]: 'Ours', [CONFIG]: '{' });
    expect((await repo.hookctl(['uninstall'])).code).toBe(0);
    expect(JSON.parse(repo.read(SETTINGS))).toEqual({ hooks: { Stop: [{ hooks: [theirs] }] } });
    expect(repo.read(AGENT)).toBe('Ours');
    expect(repo.has('.claude/hookctl')).toBe(false);
  });
});
