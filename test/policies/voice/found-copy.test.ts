import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';

// Model-labelled.
const CASES = readFileSync(new URL('edits.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

describe.concurrent('after a fresh init', () => {
  test.each(CASES)('$want: $kind, in $path', async ({ files, path, after, want }) => {
    const repo = await makeRepo(files).init();
    const { decision, stdout } = await fire(repo, events.write(path, after));
    expect(decision, stdout).toBe(want);
    if (want === 'deny') expect(stdout).toContain('voice-and-tone-lead');
  });
});

test('an edit in place is judged by its result', async () => {
  const page = 'src/pages/index.astro';
  const repo = await makeRepo({ [page]: '<img class="mt-2" src="/hero.avif" alt="A harbour" />\n' }).wire();
  for (const [command, want] of [
    [`sed -i 's|/hero\\.avif|/hero.jpg|g' ${page}`, 'pass'],
    [`sed -i s/mt-2/mt-4/ ${page} && sed -i s/avif/png/ ${page}`, 'pass'],
    [`sed -i s/mt-2/harbour/ ${page} && sed -i 's/A harbour/A port/' ${page}`, 'deny'],
    [`sed -i "s/mt-2/$SIZE/" ${page}`, 'deny'],
    [`sd mt-2 mt-4 ${page}`, 'pass'],
    [`sd harbour port ${page}`, 'deny'],
    ["find . -type f -exec sd 'lodash' 'lodash-es' {} \\;", 'pass'],
    ["find . -name '*.md' -exec sd 'Acme Ltd' 'Acme Inc' {} +", 'pass'],
  ])
    expect((await fire(repo, events.bash(command))).decision, command).toBe(want);
});

test('a shortened sentence needs no review, unless it loses a denial or is in a strict path', async () => {
  const [usual, strict] = ['content/about.md', 'content/terms.md'];
  const before = 'We really do not sell your data.\n';
  const repo = await makeRepo({ [usual]: before, [strict]: before }).wire();
  repo.configure({ voice: { strictPaths: [strict] } });
  const drop = async (path, word) => (await fire(repo, events.write(path, before.replace(word, '')))).decision;
  expect([await drop(usual, 'really '), await drop(usual, 'not '), await drop(strict, 'really ')]).toEqual([
    'pass',
    'deny',
    'deny',
  ]);
});

test('a label that the file already shows needs no review, but in a strict path', async () => {
  const page = (label) => `export default () => <main><p>Save</p><div>${label}</div></main>;\n`;
  const [usual, strict] = ['app/page.tsx', 'app/pricing/page.tsx'];
  const repo = await makeRepo({ [usual]: page(''), [strict]: page('') }).wire();
  repo.configure({ voice: { strictPaths: [strict] } });
  const decide = async (path, label) => (await fire(repo, events.write(path, page(label)))).decision;
  expect([await decide(usual, 'Save'), await decide(usual, 'main'), await decide(strict, 'Save')]).toEqual([
    'pass',
    'deny',
    'deny',
  ]);
});
