import { afterEach, describe, expect, test, vi } from 'vitest';
import { runAtOnce } from '../../src/base/run-at-once.ts';
import { scratchFolder } from '../support/scratch.ts';

afterEach(() => vi.unstubAllEnvs());

describe.each([
  ['the binding', ''],
  ['child_process', '--no-warnings'],
])('through %s', (_, options) => {
  const cwd = scratchFolder();
  function run(script, more) {
    vi.stubEnv('NODE_OPTIONS', options);
    const outputs = [false, true, false, true];
    return runAtOnce({
      words: ['/bin/sh', '-c', script],
      cwd,
      env: { WORD: 'é' },
      timeoutMs: 60_000,
      outputs,
      ...more,
    });
  }

  test('gives each wanted descriptor', async () => {
    expect(await run('pwd; echo lost >&2; echo "$WORD" >&3')).toEqual(['', `${cwd}\n`, '', 'é\n']);
  });

  test('gives nothing for a program that cannot start, or that time runs out on', async () => {
    expect(await run('echo ran', { cwd: `${cwd}/missing` })).toEqual(['', '', '', '']);
    expect(await run('while :; do :; done; echo ended', { timeoutMs: 50 })).toEqual(['', '', '', '']);
  });
});
