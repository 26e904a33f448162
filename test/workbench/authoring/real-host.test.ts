import { expect, test } from 'vitest';
import { runHost } from '../../support/host.ts';
import { makeRepo } from '../../support/scratch.ts';
import { report } from './support.ts';
import { lacks } from '../../support/tools.ts';

const bash = (command) => ({ tool: 'Bash', input: { command } });

const TOOLS = { node: [], bash: ['jq'], python: ['python3'] };

test.for(Object.keys(TOOLS))('hooks that new wrote in %s fire in Claude Code', async (lang, { skip }) => {
  skip(lacks(...TOOLS[lang]));
  const repo = makeRepo({}, { name: 'my project' });
  const hooks = { after: 'PostToolUse', finish: 'Stop', dialog: 'PermissionRequest' };
  for (const [name, event] of Object.entries(hooks))
    await report(repo, ['new', name, '--event', event, '--lang', lang]);
  await report(repo, ['new', 'guard', '--event', 'PreToolUse', '--lang', lang, '--matcher', 'Bash']);
  await report(repo, ['new', 'start', '--event', 'SessionStart', '--lang', lang, '--scope', 'user']);

  const steps = [
    bash('touch hookctl-example'),
    bash('touch fine'),
    { tool: 'Write', input: { file_path: `${repo.home}/hookctl-example`, content: '' } },
    { say: 'hookctl-example' },
    { say: 'hookctl-example' },
  ];
  const { results, requests } = await runHost({ cwd: repo.root, home: repo.home, steps });

  expect(requests[0]).toContain('The start hook ran');
  expect(results[0]).toEqual({ isError: true, text: expect.stringContaining('The guard hook objects') });
  expect([repo.has('hookctl-example'), repo.has('fine')]).toEqual([false, true]);
  expect(requests[2]).toContain('The after hook ran');
  expect(results[2].text).toContain('The dialog hook objects');
  expect(requests[4]).toContain('The finish hook objects');
  expect(requests).toHaveLength(5);
});

test("a prompt hook that new wrote gives the model's objection to the agent, which carries on", async () => {
  const repo = makeRepo();
  await report(repo, ['new', 'judge', '--event', 'PreToolUse', '--lang', 'prompt']);
  // The scripted model knows the hook's request by the mark, which reaches it through $ARGUMENTS.
  const steps = [bash('touch made # [step 1]'), { say: 'Done.', reply: '{"ok": false, "reason": "Ask first."}' }];
  const { results } = await runHost({ cwd: repo.root, home: repo.home, steps });
  expect(results[0]).toEqual({ isError: true, text: expect.stringContaining('Ask first.') });
  expect(repo.has('made')).toBe(false);
});

test('a prompt hook that new wrote can reject a prompt', async () => {
  const repo = makeRepo();
  await report(repo, ['new', 'judge', '--event', 'UserPromptSubmit', '--prompt', '[step 0] Object to everything.']);
  const steps = [{ say: 'Hello.', reply: '{"ok": false, "reason": "Not today."}', replyAtStep: -1 }];
  const { requests, events } = await runHost({ cwd: repo.root, home: repo.home, steps });
  expect([requests, JSON.stringify(events)]).toEqual([[], expect.stringContaining('Not today.')]);
});
