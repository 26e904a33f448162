import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encode } from '../../../src/base/encoding.ts';
import { CHECKOUT, makeRepo } from '../../support/scratch.ts';

const GUIDE = readFileSync(join(CHECKOUT, 'templates/VOICE-AND-TONE.md'), 'utf8');
const DEEP_DIVE_LINE = GUIDE.split('\n').findIndex((line) => line.includes('"deep dive"')) + 1;
const withGuide = (files = {}) => makeRepo({ 'VOICE-AND-TONE.md': GUIDE, ...files });
const check = (repo, args = [], options) => repo.hookctl(['check', 'voice', ...args], options);
const json = async (repo, args = [], options) => JSON.parse((await check(repo, [...args, '--json'], options)).stdout);
const places = ({ findings }) => findings.map(({ file, line, column }) => `${file}:${line}:${column}`);

test('a hit in each format is reported with its place', async () => {
  const repo = withGuide({
    'src/app/a.tsx': 'export default () => <p className="seamless">We leverage it</p>;',
    'src/articles/b.md': '# Title\n\nOne &mdash; two',
    'src/articles/c.mdx': '<Note title="Seamless" />',
    'src/locales/en.json': '{ "leverage": "Click here" }',
    'src/pages/d.astro': '<p>Seamless</p>',
    'src/pages/e.html': '<p>Seamless</p>',
    'src/pages/f.svelte': '<p>Seamless</p>',
    'src/pages/g.vue': '<template>Seamless</template>',
    'src/server/not-copy.ts': 'const title = "Seamless";',
  });
  const { code, stdout } = await check(repo);
  expect(code).toBe(1);
  expect(stdout.match(/^\S+:\d+:\d+/gm)).toEqual([
    'src/app/a.tsx:1:49',
    'src/articles/b.md:3:5',
    'src/articles/c.mdx:1:14',
    'src/locales/en.json:1:16',
    'src/pages/d.astro:1:4',
    'src/pages/e.html:1:4',
    'src/pages/f.svelte:1:4',
    'src/pages/g.vue:1:11',
  ]);
  expect(stdout).toContain('"leverage" is avoided in the word list. Instead: use.');
});

test('hints do not fail the check', async () => {
  const { code, stdout } = await check(withGuide({ 'src/articles/a.md': 'It actually works.' }));
  expect(code).toBe(0);
  expect(stdout).toContain('src/articles/a.md:1:4: hint: "actually"');
});

test('--staged and --since report only what was added', async () => {
  const repo = withGuide({ 'src/articles/a.md': 'We leverage it.\n' });
  repo.commit('Second', { 'src/articles/a.md': 'We leverage it.\n\nIt is seamless.\n' });
  repo.write({ 'src/articles/b.md': 'A deep dive' }).git('add', '-A');
  repo.write({ 'src/articles/b.md': 'Mended, but not staged' });
  expect((await json(repo, ['--staged'])).findings).toEqual([
    {
      file: 'src/articles/b.md',
      line: 1,
      column: 3,
      severity: 'error',
      rule: 'banned-pattern',
      found: 'deep dive',
      phrase: 'deep dive',
      guideLine: DEEP_DIVE_LINE,
      reason: 'It announces the content and adds none.',
      replacement: 'Begin.',
      message: `"deep dive" is a banned pattern. Why: It announces the content and adds none. Instead: Begin. (VOICE-AND-TONE.md:${DEEP_DIVE_LINE})`,
    },
  ]);
  expect(places(await json(repo, ['--since', 'HEAD~1']))).toEqual(['src/articles/a.md:3:7']);
});

test('a named file is checked wherever it is, a folder gives its copy files, and the guide is never copy', async () => {
  const repo = withGuide({ 'notes/a.txt': 'Seamless', 'src/articles/b.md': 'Seamless', 'src/c.md': 'Seamless' });
  const report = await json(repo, ['a.txt', '../src', '../VOICE-AND-TONE.md'], { cwd: 'notes' });
  expect(places(report)).toEqual(['notes/a.txt:1:1', 'src/articles/b.md:1:1']);
});

test('a folder outside voice.paths gives its pages', async () => {
  const repo = withGuide({ 'notes/a.md': 'Seamless', 'notes/b.py': 'seamless = 1' });
  expect(places(await json(repo, ['notes']))).toEqual(['notes/a.md:1:1']);
});

test('GitHub Actions gets annotations', async () => {
  const { stdout } = await check(withGuide({ 'src/articles/a.md': 'Seamless' }), [], {
    env: { GITHUB_ACTIONS: 'true' },
  });
  expect(stdout).toMatch(/^::error file=src\/articles\/a\.md,line=1,col=1,/m);
});

test('without a guide it says so and passes', async () => {
  const repo = makeRepo({ 'src/articles/a.md': 'Seamless' });
  expect(await check(repo)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('no guide at VOICE-AND-TONE.md'),
  });
  expect(await json(repo)).toMatchObject({ ok: true, findings: [] });
});

test('switched off in the config, it says so and passes', async () => {
  const repo = withGuide({ 'src/articles/a.md': 'Seamless' }).configure({ voice: { enabled: false } });
  expect(await check(repo)).toMatchObject({ code: 0, stdout: expect.stringContaining('voice.enabled is false') });
});

test('--rules shows what is enforced, hinted and left to the reviewer', async () => {
  const { code, stdout } = await check(withGuide(), ['--rules']);
  const [enforced, hints, left] = stdout.split('\n\n').slice(1);
  expect(code).toBe(0);
  expect(enforced).toMatch(/^Enforced[^]*"We're thrilled to announce"[^]*"leverage" -> use[^]*em dashes/);
  expect(hints).toContain('"actually" (as emphasis)');
  expect(left).toContain('A rhetorical question as an opener');
});

test('a change to the guide takes effect at once', async () => {
  const repo = withGuide({ 'src/articles/a.md': 'We leverage it.' });
  expect((await check(repo)).code).toBe(1);
  repo.write({ 'VOICE-AND-TONE.md': GUIDE.replace('| leverage', '| levitate') });
  expect((await check(repo)).code).toBe(0);
});

test.each(['utf8-bom', 'utf16le', 'utf16be', 'windows-1252'])(
  'a guide and copy saved as %s with CRLF',
  async (encoding) => {
    const save = (text) => encode({ text: text.replaceAll('\n', '\r\n'), encoding });
    const repo = makeRepo({
      'VOICE-AND-TONE.md': save('## Banned patterns\n\n- “We’re thrilled” — it is about us\n\nNo em dashes.\n'),
      'src/articles/a.md': save('---\ntitle: A — B\n---\nWe’re\nthrilled.\n'),
    });
    expect(places(await json(repo))).toEqual(['src/articles/a.md:2:10', 'src/articles/a.md:4:1']);
  },
);
