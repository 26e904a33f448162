// What doctor says of a hook's surroundings, held to the real Claude Code.
import { expect, test } from 'vitest';
import { runHost } from '../../support/host.ts';
import { makeFolder } from '../../support/scratch.ts';
import { command, report, SETTINGS, wired } from '../authoring/support.ts';

test('doctor calls no variable unset that Claude Code sets, and inline commands run in /bin/sh', async () => {
  const handlers = ['env > env.txt; echo "$0" > plain.txt', command('echo "$0" > named.txt', { shell: 'bash' })];
  const repo = makeFolder({ [SETTINGS]: wired('PreToolUse', handlers) });
  await runHost({ cwd: repo.root, steps: [{ tool: 'Bash', input: { command: 'true' } }] });
  expect([repo.read('plain.txt'), repo.read('named.txt')]).toEqual(['/bin/sh\n', '/bin/sh\n']);

  const names = repo.read('env.txt').match(/^\w+(?==)/gm);
  expect(names).not.toContain('CLAUDE_TOOL_INPUT');
  const uses = [...names, 'CLAUDE_TOOL_INPUT'].map((name) => `test -n "$${name}"`);
  const { findings } = await report(repo.write({ [SETTINGS]: wired('PreToolUse', uses) }), ['doctor']);
  expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('CLAUDE_TOOL_INPUT')]);
});
