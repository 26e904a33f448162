import { cpSync, readdirSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { report, SETTINGS } from '../authoring/support.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';

const ENTRY = '.claude/hookctl/hookctl.cjs';
const CONFIG = '.claude/hookctl.json';
const REVIEWER = '.claude/agents/voice-and-tone-lead.md';

let fresh;
beforeAll(async () => {
  fresh = await makeRepo({ 'docs/a.md': 'Hello' }).init();
  fresh.commit('Set up');
});

function setUpRepo() {
  const repo = makeFolder();
  cpSync(fresh.root, repo.root, { recursive: true });
  return repo;
}

const edit = (repo, name, from, to) => repo.write({ [name]: repo.read(name).replace(from, to) });
const codes = (findings) => [...new Set(findings.map(({ severity, code }) => `${severity} ${code}`))];
const lineAt = (repo, { file, line }) => repo.read(file).split('\n')[line - 1];

test("a fresh init has no findings, by the project's own copy, and doctor leaves nothing behind", async () => {
  const repo = setUpRepo();
  const { code, stdout } = await repo.run(process.execPath, [ENTRY, 'doctor', '--json']);
  expect({ code, ...JSON.parse(stdout) }).toMatchObject({ code: 0, findings: [], notes: [] });
  expect([repo.git('status', '--short'), readdirSync(repo.home)]).toEqual(['', []]);
});

test('from a subfolder, doctor says where Claude Code must start, and finds no fault', async () => {
  const repo = setUpRepo();
  const { code, findings, notes } = await report(repo, ['doctor'], { cwd: 'docs' });
  expect([code, findings, notes]).toEqual([0, [], [expect.stringContaining(`Start Claude Code in ${repo.root}:`)]]);
});

test('a gate that is wired but lets everything through is found by running it', async () => {
  const repo = edit(setUpRepo(), ENTRY, '\n', '\nprocess.exit(0);');
  const { code, findings } = await report(repo, ['doctor']);
  expect([code, codes(findings)]).toEqual([1, ['error hook-not-live', 'warning runtime-modified']]);
  expect(lineAt(repo, findings[0])).toContain(' gate ');
  expect((await report(repo, ['doctor', '--fix'])).findings).toEqual([]);
});

test('hooks that cannot find node are found by running them', async () => {
  const repo = setUpRepo().write({ '.claude/settings.local.json': { env: { PATH: '/nowhere' } } });
  expect(codes((await report(repo, ['doctor'])).findings)).toEqual(['error hook-not-live']);
});

test("doctor never sets off a rule's program", async () => {
  const run = { action: 'run', run: ['touch', 'ran'] };
  const rules = [
    { name: 'a', event: 'Stop', ...run },
    { name: 'b', event: 'PreToolUse', command: 'git push', ...run },
  ];
  const repo = await setUpRepo().configure({ rules }).init();
  expect([(await report(repo, ['doctor'])).findings, repo.has('ran')]).toEqual([[], false]);
});

test('--fix restores the wiring, the runtime and the reviewer, but not a guide that was removed', async () => {
  const repo = edit(setUpRepo(), SETTINGS, 'Bash', 'Bash2');
  repo.configure({ rules: [{ name: 'note', event: 'SessionEnd', action: 'log' }] });
  for (const name of [ENTRY, '.claude/agents/review-test.md', 'VOICE-AND-TONE.md']) rmSync(repo.path(name));

  const { code, fixed, findings } = await report(repo, ['doctor', '--fix']);
  expect(codes(fixed).sort()).toEqual([
    'error not-wired',
    'error runtime-missing',
    'error wiring-outdated',
    'warning reviewer-missing',
  ]);
  expect([code, codes(findings)]).toEqual([0, ['warning guide-missing']]);
});

test.each([
  ['0.0.1', ['warning runtime-outdated'], true],
  ['99.0.0', [], false],
])('a runtime of version %s', async (version, expected, isReplaced) => {
  const repo = edit(setUpRepo(), ENTRY, /hookctl [\d.]+\. /, `hookctl ${version}. `);
  const { fixed } = await report(repo, ['doctor', '--fix']);
  expect([codes(fixed), repo.read(ENTRY) === fresh.read(ENTRY)]).toEqual([expected, isReplaced]);
});

test.each([
  ['a mistyped key', (repo) => repo.configure({ push: { enabld: true } }), 'error invalid-config', 'enabld'],
  ['a broken config', (repo) => edit(repo, CONFIG, '"trunk"', 'oops'), 'error invalid-config', 'oops'],
])('%s is found at its line', async (_, spoil, code, text) => {
  const repo = spoil(setUpRepo());
  const { findings } = await report(repo, ['doctor']);
  expect(findings.map((finding) => [...codes([finding]), lineAt(repo, finding)])).toEqual([
    [code, expect.stringContaining(text)],
  ]);
});

test("the reviewers, the globs, the guide and the rules' examples are checked", async () => {
  const repo = edit(setUpRepo(), REVIEWER, /tools:.*/, 'tools:\n  - Read\n  - Edit');
  edit(repo, '.claude/agents/review-test.md', /tools:.*\n/, '').write({ 'VOICE-AND-TONE.md': 'Be kind.' });
  const rules = [
    { name: 'a', command: 'make', action: 'deny', examples: { match: ['cmake'] } },
    { name: 'b', path: ['a.md', '.env', 'migrations/**'], action: 'deny' },
  ];
  repo.configure({ voice: { paths: ['docs/**', 'Docs/**'] }, rules });
  const { findings } = await report(repo, ['doctor']);
  expect(findings.map((finding) => `${codes([finding])} ${lineAt(repo, finding).trim()}`)).toEqual([
    'error reviewer-can-write tools:',
    'error reviewer-can-write ---',
    'error rule-example "cmake"',
    'warning guide-without-rules Be kind.',
    'warning glob-matches-nothing "Docs/**"',
    'warning glob-matches-nothing "migrations/**"',
  ]);
});

test('a missing token is a warning, and one that is there is never shown', async () => {
  const repo = makeRepo({ [CONFIG]: {}, '../home/bin/gh': '#!/bin/sh\nexit 1\n' });
  repo.git('remote', 'add', 'origin', 'https://github.com/example/site.git');
  const PATH = `${repo.home}/bin:${repo.env.PATH}`;
  const without = await report(repo, ['doctor'], { env: { PATH } });
  expect(codes(without.findings)).toContain('warning token-missing');

  const withToken = await report(repo, ['doctor'], { env: { PATH, GH_TOKEN: 'made-up-token' } });
  expect(withToken.findings).toEqual(without.findings.filter(({ code }) => code !== 'token-missing'));
  expect(JSON.stringify(withToken)).not.toContain('made-up-token');
});
