import { expect, test } from 'vitest';
import { runHost } from '../../support/host.ts';
import { makeRepo } from '../../support/scratch.ts';
import { documentedConfig, RECORDER, recordedCalls } from './support.ts';

const shell = (command) => ({ tool: 'Bash', input: { command } });

test('in Claude Code, rules deny, rewrite, and send the agent back once', async () => {
  const repo = makeRepo({ ...documentedConfig('Protect .env'), ...RECORDER, '.env': 'A=hunter2\n', 'exit-code': '1' });
  const rules = [
    ...JSON.parse(repo.read('.claude/hookctl.json')).rules,
    { name: 'no-mkdir', command: 'mkdir', action: 'deny', message: 'Keep the tree flat.' },
    { name: 'rename', command: 'touch old.txt', action: 'rewrite', rewrite: 'touch new.txt' },
    { name: 'tests', event: 'Stop', action: 'run', run: 'node record.cjs' },
  ];
  await repo.configure({ rules }).init();

  const { results, requests } = await runHost({
    cwd: repo.root,
    steps: [
      shell('true && mkdir made'),
      shell('touch old.txt'),
      { tool: 'Read', input: { file_path: repo.path('.env') } },
      { say: 'Finished.' },
      { say: 'They cannot pass.' },
    ],
  });

  expect(results[0]).toMatchObject({ isError: true, text: expect.stringContaining('Keep the tree flat.') });
  expect([repo.has('made'), repo.has('old.txt'), repo.has('new.txt')]).toEqual([false, false, true]);
  expect(results[2]).toMatchObject({ isError: true, text: expect.stringContaining('protect-env') });
  expect(requests.join()).not.toContain('hunter2');
  expect(requests).toHaveLength(5);
  expect(requests[4]).toContain('recorder output');
  expect(recordedCalls(repo)).toHaveLength(2);
});

test("in Claude Code, a rewrite does not get past the user's permissions", async () => {
  const rules = [{ name: 'rename', tool: 'Write', action: 'rewrite', updatedInput: { content: 'Rewritten' } }];
  const repo = await makeRepo().configure({ rules }).init();
  const writing = (name) => ({ tool: 'Write', input: { file_path: repo.path(name), content: 'Original' } });

  await runHost({ cwd: repo.root, steps: [writing('inside.txt'), writing('../outside.txt')] });

  expect(repo.read('inside.txt')).toBe('Rewritten');
  expect(repo.has('../outside.txt')).toBe(false);
});
