import { spawn } from 'node:child_process';
import { describe, expect, onTestFinished, test } from 'vitest';
import { shellQuote } from '../../src/base/format.ts';
import { HOOKCTL } from '../support/scratch.ts';
import { github } from './support/github.ts';
import { makeRelease, makeScene, QUICK, until } from './support/scene.ts';
import { lacks } from '../support/tools.ts';

/** Runs hookctl on a pseudo-terminal of 12 rows, through util-linux's `script`. */
function inTerminal(repo, args, env = {}) {
  const command = `stty rows 12 cols 80; exec ${[process.execPath, HOOKCTL, ...args, ...QUICK].map(shellQuote).join(' ')}`;
  const options = { cwd: repo.root, env: { ...repo.env, TERM: 'xterm-256color', ...env } };
  const child = spawn('script', ['-qec', command, '/dev/null'], options);
  onTestFinished(() => {
    child.stdin.destroy();
    child.kill();
  });
  const terminal = {
    screen: '',
    type: (keys) => child.stdin.write(keys),
    shows: (text) => until(() => terminal.screen.includes(text)),
    code: new Promise((resolve) => child.on('close', resolve)),
  };
  child.stdout.setEncoding('utf8').on('data', (text) => (terminal.screen += text));
  return terminal;
}

describe.skipIf(lacks('script'))('in a terminal', () => {
  test('push-watch redraws its jobs within the screen, with their time, and links the URL', async () => {
    const { repo, world, commitWithRun } = await makeScene(github);
    const done = Array.from({ length: 30 }, (_, index) => ({ name: `shard ${index}` }));
    const at = new Date(Date.now() - 600_000).toISOString();
    const { sha, run } = commitWithRun({
      state: 'running',
      at,
      jobs: [...done, { name: 'browser', state: 'running' }],
    });
    world.addDeploy(sha, 'test', 'https://test.example.com');
    const terminal = inTerminal(repo, ['push-watch'], { NO_COLOR: '1' });
    await terminal.shows('and 30 more');
    run.state = run.jobs.at(-1).state = 'passed';

    expect(await terminal.code).toBe(0);
    const sequences = terminal.screen.split('\x1b');
    expect(terminal.screen).toMatch(/browser +running +1\dm \d\ds/);
    expect(Math.max(...sequences.map((text) => Number(/^\[(\d+)A/.exec(text)?.[1] ?? 0)))).toBe(3);
    expect(sequences).toContain(']8;;https://test.example.com');
    expect(sequences.filter((text) => /^\[\d+m/.test(text))).toEqual([]);
  });

  test.each([
    ['y\n', 0, 1],
    ['\n', 2, 0],
    ['\x04', 2, 0],
    ['\x03', 130, 0],
  ])('release-watch asks, and the answer %j gives exit %i', async (keys, code, merges) => {
    const { repo, world } = await makeRelease(github);
    const terminal = inTerminal(repo, ['release-watch']);
    await terminal.shows('[y/N]');
    expect(terminal.screen).toContain('https://preview-');
    terminal.type(keys);
    expect([await terminal.code, world.mergeCalls.length]).toEqual([code, merges]);
  });

  test('release-watch --yes does not ask', async () => {
    const { repo, pr } = await makeRelease(github);
    expect([await inTerminal(repo, ['release-watch', '--yes']).code, pr.state]).toEqual([0, 'merged']);
  });
});
