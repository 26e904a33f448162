import { describe, expect, test } from 'vitest';
import { readChangesets } from '../../src/ship/changesets.ts';
import { logExcerpt } from '../../src/ship/runs/log-excerpt.ts';
import { makeRepo } from '../support/scratch.ts';
import { checkedReply } from './support/github-contract.ts';

describe('the excerpt of a log', () => {
  test("is GitHub's failing step, without its environment or the clean-up", () => {
    const lines = [
      '##[group]Run npm ci',
      '##[endgroup]',
      'added 5 packages',
      '##[group]Run npm test',
      'env:',
      '  SETTING: value',
      '##[endgroup]',
      '\x1b[31m1 failed\x1b[0m',
      '##[error]Process completed with exit code 1.',
      '##[group]Run actions/upload-artifact@v4',
      '##[endgroup]',
      'Uploaded',
      'Post job cleanup.',
      'git version 2',
    ];
    const log = `\ufeff${lines.map((line) => `2026-01-01T10:00:00.1234567Z ${line}\r\n`).join('')}`;
    expect(logExcerpt(log)).toEqual(['Run npm test', '1 failed', 'Error: Process completed with exit code 1.']);
  });

  test("is GitLab's script, without sections or progress bars", () => {
    const section = (edge, name) => `section_${edge}:1700000000:${name}\r\x1b[0K`;
    const log = [
      'Running with gitlab-runner',
      `${section('start', 'step_script')}\x1b[32;1m$ npm test\x1b[0;m`,
      '2026-01-01T10:00:00.123456Z 01O 10%\r100%',
      '1 failed',
      `${section('end', 'step_script')}${section('start', 'cleanup_file_variables')}Cleaning up`,
      `${section('end', 'cleanup_file_variables')}\x1b[31;1mERROR: Job failed: exit code 1`,
    ].join('\n');
    expect(logExcerpt(log)).toEqual(['$ npm test', '100%', '1 failed', 'ERROR: Job failed: exit code 1']);
  });

  test('keeps an error that is far from the end', () => {
    const noise = Array.from({ length: 5000 }, (_, index) => `✓ handles error ${index}`);
    const excerpt = logExcerpt([...noise, 'TypeError: x is undefined', '  at a.ts:3', ...noise, 'Done'].join('\n'));
    expect(excerpt.slice(0, 3)).toEqual(['…', 'TypeError: x is undefined', '  at a.ts:3']);
    expect([excerpt.length, excerpt.at(-1)]).toEqual([17, 'Done']);
  });
});

test('pending changesets are those that would release something, however they were saved', async () => {
  const text = "---\n'@acme/site': minor\n---\n\nAdd a café — page\nMore\n";
  const pending = {
    plain: text,
    bom: `\ufeff${text}`,
    crlf: text.replaceAll('\n', '\r\n'),
    utf16: Buffer.from(`\ufeff${text}`, 'utf16le'),
    windows1252: Buffer.from(text.replace('—', '\x97'), 'latin1'),
  };
  const others = { README: text, CLAUDE: text, '.hidden': text, 'pre/moved': text, used: text, empty: '---\n---\n' };
  const files = Object.entries({ ...pending, ...others }).map(([name, content]) => [`.changeset/${name}.md`, content]);
  const repo = makeRepo({ ...Object.fromEntries(files), '.changeset/pre.json': { mode: 'pre', changesets: ['used'] } });
  repo.write({ '.changeset/uncommitted.md': text });

  const expected = { bumps: ['@acme/site minor'], summary: 'Add a café — page' };
  const ids = Object.keys(pending).sort();
  expect((await readChangesets(repo.root, 'HEAD')).pending).toEqual(ids.map((id) => ({ id, ...expected })));
});

test.each([
  ['a field that GitHub lacks', { body: [{ enviroment: 'test' }] }, 'no field enviroment'],
  ['a value of the wrong type', { body: [{ id: 'one' }] }, 'must be integer'],
  ['a status that GitHub does not send', { status: 418 }, 'does not answer 418'],
])('the GitHub stand-in cannot reply with %s', (_, reply, message) => {
  expect(() => checkedReply('get /deployments', reply)).toThrow(message);
});
