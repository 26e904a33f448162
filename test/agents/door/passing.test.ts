import { readdirSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { renderTable } from '../../../src/agents/door/render-table.ts';
import { parseConfig } from '../../../src/project/config/parse-config.ts';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { snapshot } from '../../support/snapshot.ts';
import { lacks } from '../../support/tools.ts';
import { doorOf, payloadOf, SHELLS } from './support.ts';

const { bash, after } = events;
const FILES = { 'package.json': { scripts: { test: 'node --test' } }, 'src/cart.ts': 'export {};\n' };
const CONFIG = '.claude/hookctl.json';
const noCat = { name: 'no-cat', command: 'cat', action: 'deny' };

const PLAIN = [
  'git status',
  'git diff HEAD~1 -- src | head -80',
  "git log -3 --format='%h %s'",
  'grep -rn "total" src --include="*.ts" 2>/dev/null | head -30',
  'grep -n "a\\|b" src/cart.ts || true',
  `cat package.json | grep -A5 '"scripts"'`,
  'find src -name "*.test.ts" | head',
  "sed -n '1,40p' src/cart.ts",
  'gh pr view 12 --json title,state && gh run list',
  'cd src && ls; wc -l *.ts\npwd',
  "echo 'git push; $(git push) 日本語'",
];
const IN_DOUBT = [
  ...['git push', 'ls; git push', 'ls & git push', 'ls\ngit push', "ls 'a'\\''; git push #'", 'ls "\\""; git push #"'],
  ...['echo $(git push)', 'echo "`git push`"', 'cat <(git push)', 'ls > a', 'ls 2>&1>a', 'ls 2>/dev/nulla', 'X=1 ls'],
  ...['git -c alias.x=push x', 'git st', 'git diff --output=a', 'git log --ou"tput" a', 'git branch -D main', 'git'],
  ...['rg --pre ./x y', 'find . -exec git push {} +', 'find . -delete', 'sort -ro a b', 'uniq a b', './ls', 'ls |'],
  ...["sed -n 'w a' b", 'sed -n 1p -i a', 'sed -n 1p -e "w a" b', 'cd .. && ls', 'cd src; ls', 'ls "unclosed'],
  ...['gh pr merge 12', 'gh pr', 'gh -R a/b pr merge', 'gh run rerun 5', 'gh api repos/a/b/merges'],
];

describe.each(Object.keys(SHELLS))('in %s', (name) => {
  const isMissing = lacks(name);
  let repo, door;
  beforeAll(async () => {
    if (isMissing) return;
    repo = await makeRepo(FILES, { name: "it's [a] site" }).wire();
    door = doorOf(repo, SHELLS[name]);
  });

  test.skipIf(isMissing)("plain calls start no Node, from a clone's first call, and all others do", async () => {
    for (const line of PLAIN) {
      for (const event of [bash(line), after(bash(line))]) expect.soft(await door.passes(event), line).toBe(true);
    }
    for (const line of IN_DOUBT) expect.soft(await door.passes(bash(line)), line).toBe(false);
    expect(await door.passes(events.before('Read', { file_path: repo.path('src/cart.ts'), limit: 5 }))).toBe(true);
    expect(await door.passes(events.before('Bash', { command: 'ls', workdir: '/' }))).toBe(false);
    expect(await door.passes(after(bash('git diff'), { stdout: 'x'.repeat(10_000_000) }))).toBe(true);
  });

  test.skipIf(isMissing)('Node is handed the payload whole', async () => {
    const contents = [
      '',
      ' a\\b\n',
      ...[0, 1, 2].map((pad) => ' '.repeat(pad) + '日}'.repeat(900)),
      'é '.repeat(3_000_000),
    ];
    for (const event of contents.map((content) => events.write(repo.path('a.ts'), content))) {
      expect((await door.send(event)).trim() === JSON.stringify(payloadOf(repo, event))).toBe(true);
    }
    const payload = payloadOf(repo, bash('git push'));
    expect(JSON.parse(await door.send(payload, JSON.stringify(payload, null, 2)))).toEqual(payload);
  });
});

test('a change to any config file holds at once, even with the same size and time, and the door is quick again', async () => {
  const repo = await makeRepo(FILES).wire();
  const door = doorOf(repo);
  const files = [CONFIG, '.claude/hookctl.local.json', join(repo.home, '.config/hookctl/config.json')];
  for (const file of files) {
    await fire(repo.write({ [file]: { rules: [{ ...noCat, command: 'cut' }] } }), bash('ls'));
    expect(await door.passes(bash('cat a')), file).toBe(true);
    const { atime, mtime } = statSync(repo.path(file));
    utimesSync(repo.write({ [file]: { rules: [noCat] } }).path(file), atime, mtime);
    expect((await fire(repo, bash('cat a'))).decision).toBe('deny');
    expect([await door.passes(bash('cat a')), await door.passes(bash('ls'))]).toEqual([false, true]);
    repo.write({ [file]: {} });
  }
});

test('a config in UTF-16, and a rule against one git command, leave the others plain', async () => {
  const text = JSON.stringify({
    rules: [{ name: 'no-log', command: 'git log', action: 'deny', message: "日本 it's" }],
  });
  const repo = (await makeRepo(FILES).wire()).write({ [CONFIG]: Buffer.from(`\ufeff${text}\r\n`, 'utf16le') });
  expect((await fire(repo, bash('git log'))).decision).toBe('deny');
  expect([await doorOf(repo).passes(bash('git status')), await doorOf(repo).passes(bash('git log'))]).toEqual([
    true,
    false,
  ]);
});

test("a worktree's own rules hold, however the call gets there", async () => {
  const repo = await makeRepo(FILES).wire();
  repo.commit();
  repo.git('worktree', 'add', '-q', 'tree');
  repo.write({ [`tree/${CONFIG}`]: { rules: [noCat] } });
  symlinkSync('tree/src', repo.path('link'));
  const door = doorOf(repo);
  const inTree = (line) => ({ ...bash(line), cwd: repo.path('tree/src') });
  expect((await fire(repo, inTree('cat a'))).decision).toBe('deny');
  expect(await door.passes(inTree('ls'))).toBe(true);
  for (const event of [
    inTree('cat a'),
    bash('cd tree && cat a'),
    bash('cat link/a'),
    { ...bash('cat a'), cwd: repo.path('link') },
  ]) {
    expect(await door.passes(event)).toBe(false);
  }
});

test('the hook after a call starts Node only if a policy may have work there', async () => {
  const repo = await makeRepo(FILES).wire();
  const door = doorOf(repo);
  const isQuiet = async (event) => (await fire(repo, event), door.passes(after(event)));
  const write = (name) => events.write(repo.path(name), 'export {};\n'.repeat(500));
  expect(await door.passes(after(bash('npm test')))).toBe(false);
  for (const event of [bash('npm test -- --pass=hunter2'), write('src/a.ts'), bash('npm test')])
    expect(await isQuiet(event)).toBe(true);
  expect(JSON.stringify(snapshot(repo.home))).not.toContain('hunter2');
  expect(await door.passes(after(bash('npm tesx')))).toBe(false);

  repo.write({ 'package.json': { scripts: { test: 'echo x > a.test.ts' } } });
  for (const event of [bash('npm test'), write('src/a.test.ts')]) expect(await isQuiet(event)).toBe(false);
  expect(await isQuiet(bash('node --test'))).toBe(true);
  repo.configure({ tdd: { enabled: true } });
  expect(await door.passes(after(bash('node --test')))).toBe(false);
  expect(await isQuiet(bash('node --test'))).toBe(false);
});

test('a damaged table changes no answer', async () => {
  const repo = (await makeRepo(FILES).wire()).configure({ rules: [noCat] });
  await fire(repo, bash('ls'));
  const table = join(
    repo.home,
    readdirSync(repo.home, { recursive: true }).find((name) => name.endsWith('/table')),
  );
  for (const damage of [(text) => text.slice(0, -200), () => 'case ( \x07', () => '']) {
    writeFileSync(table, damage(repo.read(table)));
    expect((await fire(repo, bash('cat a'))).decision).toBe('deny');
  }
});

test('a policy that declares nothing sees every call that it is wired to, and one that names files sees those', async () => {
  const repo = await makeRepo({ ...FILES, '.env': '', 'keys/a.PEM': '' }).wire();
  symlinkSync('.env', repo.path('notes'));
  const stamp = repo.read('.claude/hookctl/door.table').split(/^(?=table_stamp=)/m)[1];
  const triggers = () => [{ role: 'gate', moment: 'before-tool', tools: ['command'] }];
  const useOnly = (policy) =>
    repo.write({
      '.claude/hookctl/door.table':
        renderTable([{ isEnabled: () => true, triggers, ...policy }], [parseConfig('')], '') + stamp,
    });
  const door = doorOf(repo);
  useOnly({});
  expect([await door.passes(bash('ls')), await door.passes(after(bash('ls')))]).toEqual([false, true]);

  useOnly({ concerns: () => ({ files: ['.env', '.pem'], searched: ['.env'] }) });
  for (const line of ['cat src/*.ts', 'grep -rn x src', 'ls | grep x', 'rg x'])
    expect(await door.passes(bash(line)), line).toBe(true);
  for (const line of [
    'cat .e"n"v',
    'cat .e*',
    'cat keys/*',
    'cat notes',
    'grep -r x',
    'grep -r -A 3 src',
    'rg -uu x .',
  ]) {
    expect(await door.passes(bash(line)), line).toBe(false);
  }
});
