import { symlinkSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { events, fire, runHook } from '../../support/hooks.ts';
import { HOOKCTL, makeRepo, Scratch, scratchFolder } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';

const CONFIG = '.claude/hookctl.json';
let repo;
beforeAll(async () => {
  repo = await makeRepo({ 'src/articles/keep': '' }).init();
});

describe.concurrent('limits', () => {
  test('below the limits, large input is read to its end', async () => {
    expect((await fire(repo, events.bash(`bash <<E\n${'echo hello\n'.repeat(10_000)}git push\nE`))).decision).toBe(
      'deny',
    );
    expect((await fire(repo, events.write('big.txt', 'plain text\n'.repeat(1_000_000)))).stdout).toBe('');
  });
});

test.each(
  [
    ['', 'empty'],
    ['{"tool_name": "Ba', 'not JSON'],
    ['[]', 'not a JSON object'],
    [' '.repeat(65 * 2 ** 20), 'limit of 64 MB'],
  ].map(([input, cause]) => ({ input, cause })),
)('a payload that is $cause blocks a gate and no other hook', async ({ input, cause }) => {
  expect(await repo.hookctl(['gate', 'push'], { input })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(await repo.hookctl(['nudge', 'wip'], { input })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(cause),
  });
});

test('a call with no command or no file, or for a gate that does not exist, is asked about', async () => {
  for (const event of [
    events.before('Bash', {}),
    events.before('Write', { content: '' }),
    events.before('Bash', null),
  ]) {
    expect((await fire(repo, event)).decision).toBe('ask');
  }
  expect(await runHook(repo, 'gate psuh', events.bash('ls'))).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining('psuh'),
  });
});

test.skipIf(lacks('python3'))('in a terminal with no payload, a hook command says how to use it', async () => {
  const spawnInTerminal = 'import pty, sys; sys.exit(pty.spawn(sys.argv[1:]) >> 8)';
  const { code, stdout } = await repo.run('python3', ['-c', spawnInTerminal, 'node', HOOKCTL, 'gate', 'push']);
  expect([code, stdout]).toEqual([2, expect.stringContaining('hookctl explain')]);
});

describe.concurrent('the config as people save it', () => {
  const text = '{\n  "trunk": "principal-é",\n  "push": { "enabled": false }\n}\n';
  const pushIn = (content) => runHook(makeRepo({ [CONFIG]: content }), 'gate push', events.bash('git push'));

  test.each([
    ['a BOM and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16, big-endian with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['a code page', Buffer.from(text, 'latin1')],
    ['comments and trailing commas', `// ours\n${text.replace('false }', 'false, /* for now */ },')}`],
  ])('%s', async (_, content) => expect((await pushIn(content)).stdout).toBe(''));

  test.each([
    ['{ "psuh": {} }', '"psuh" (did you mean "push"?)'],
    ['{ "voice": { "strictpaths": [] } }', 'voice has the unknown key "strictpaths" (did you mean "strictPaths"?)'],
    ['{ "wip": { "lines": "200" } }', 'wip.lines must be of type number, not "200"'],
    ['{\n"push": }', 'line 2'],
  ])('%j makes the gate ask, with the cause', async (content, cause) => {
    expect(await pushIn(content)).toMatchObject({ decision: 'ask', reason: expect.stringContaining(cause) });
  });
});

test('Windows paths, symlinks and .. match the same globs', async () => {
  const linkedRoot = `${scratchFolder()}/link`;
  symlinkSync(repo.root, linkedRoot);
  symlinkSync('src/articles', repo.path('shortcut'));
  symlinkSync('src/articles/new.md', repo.path('dangling.md'));
  const paths = [
    `${repo.root}/src/articles/a.md`.replaceAll('/', '\\'),
    'src\\articles\\a.md',
    'src/x/../articles/./a.md',
    'shortcut/a.md',
    'dangling.md',
    `${linkedRoot}/src/articles/a.md`,
  ];
  for (const path of paths) expect((await fire(repo, events.write(path, 'Hello.'))).decision, path).toBe('deny');
  expect((await fire(new Scratch(linkedRoot, repo.home), events.write('src/articles/a.md', 'Hello.'))).decision).toBe(
    'deny',
  );
  expect((await fire(repo, events.write('src/articles/../../../articles/a.md', 'Hello.'))).stdout).toBe('');
});

test.each([
  ['legal', 'legal/2026/terms.md'],
  ['./legal/', 'legal/terms.md'],
  ['legal\\**\\*.md', 'legal/2026/terms.md'],
  ['app/(shop)/[id]/*.md', 'app/(shop)/[id]/terms.md'],
])('the glob %s covers %s', async (glob, file) => {
  const site = makeRepo({ [CONFIG]: { voice: { paths: [glob] } }, 'VOICE-AND-TONE.md': '' });
  expect((await runHook(site, 'gate voice', events.write(file, 'Hello.'))).decision).toBe('deny');
  expect((await runHook(site, 'gate voice', events.write(`il${file}`, 'Hello.'))).decision).toBe('pass');
});

test('a guide with a stray byte keeps its rules, and one in an unknown code page is refused by name', async () => {
  const guide = Buffer.from('# Voice\n\n## Banned patterns\n\n- “naïve”\n');
  const answerWith = (bytes) =>
    runHook(
      makeRepo({ 'VOICE-AND-TONE.md': Buffer.concat([guide, bytes]) }),
      'gate voice',
      events.write('src/articles/a.md', 'So naïve.'),
    );
  expect((await answerWith(Buffer.from('\nCaf\xe9\n', 'latin1'))).reason).toContain('"naïve" is a banned pattern');
  const cyrillic = Buffer.from('- "\xf0\xe5\xe2\xee\xeb\xfe\xf6\xe8\xff"\n', 'latin1');
  expect(await answerWith(cyrillic)).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining('Save it as UTF-8'),
  });
});
