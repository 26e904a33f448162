import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeRepo } from '../support/scratch.ts';
import { settings } from '../support/property-settings.ts';

const anything = fc.jsonValue({ maxDepth: 2, stringUnit: 'binary' });
const mostly = (...usual) =>
  fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...usual) }, { weight: 1, arbitrary: anything });
const shellNoise = fc.string({
  unit: fc.constantFrom(...'$(){}[]<>|&;"\'`\\#\n\0 *'.split(''), 'git ', 'push', 'if ', 'do '),
  maxLength: 20,
});

const payloadFor = (event, root) =>
  fc.record(
    {
      hook_event_name: fc.constant(event),
      session_id: mostly('s', '../..', ''),
      cwd: mostly(root, '/nowhere', '\0'),
      tool_name: mostly('Bash', 'Write', 'Edit', 'MultiEdit', 'PowerShell', 'Agent'),
      tool_input: fc.oneof(
        anything,
        fc.record({ command: shellNoise }),
        fc.record({
          file_path: mostly('src/app/a.tsx', 'src/articles/a.md', '.claude/settings.json', 'a.test.ts'),
          content: anything,
          edits: anything,
        }),
      ),
      tool_response: anything,
      prompt: anything,
      agent_type: mostly('voice-and-tone-lead', 'review-test'),
      last_assistant_message: anything,
      background_tasks: anything,
    },
    { requiredKeys: ['hook_event_name', 'tool_name', 'tool_input'] },
  );

test('any payload gives valid output, or exit 2 from the gate', async () => {
  const repo = await makeRepo().init();
  const wired = Object.entries(JSON.parse(repo.read('.claude/settings.json')).hooks).flatMap(([event, groups]) =>
    groups.map(({ hooks }) => ({ event, command: hooks[0].command })),
  );
  const calls = fc.constantFrom(...wired, wired[0], wired[0], wired[0]).chain((hook) => {
    const json = fc.oneof(
      { weight: 6, arbitrary: payloadFor(hook.event, repo.root) },
      { weight: 1, arbitrary: anything },
    );
    const bytes = fc.uint8Array().map((array) => Buffer.from(array));
    return fc.tuple(
      fc.constant(hook),
      fc.oneof({ weight: 6, arbitrary: json.map((value) => JSON.stringify(value)) }, { weight: 1, arbitrary: bytes }),
    );
  });

  const answers = fc.asyncProperty(calls, async ([{ event, command }, input]) => {
    const { code, stdout, stderr } = await repo.run('sh', ['-c', command], {
      input,
      env: { CLAUDE_PROJECT_DIR: repo.root },
    });
    if (code === 2 && event === 'PreToolUse') return void expect(stderr).toContain('payload');
    expect([code, stderr]).toEqual([0, '']);
    const { hookSpecificOutput, ...rest } = JSON.parse(stdout || '{}');
    expect(['systemMessage']).toEqual(expect.arrayContaining(Object.keys(rest)));
    if (input.includes('hook_event_name')) expect([undefined, event]).toContain(hookSpecificOutput?.hookEventName);
    expect([undefined, 'deny', 'ask']).toContain(hookSpecificOutput?.permissionDecision);
  });
  await fc.assert(answers, settings(40));
}, 0);
