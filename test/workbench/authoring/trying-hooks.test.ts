import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { givenFields } from '../../../src/workbench/test/build-cases.ts';
import { readEffect } from '../../../src/agents/claude/simulator/read-effect.ts';
import { samplePayload } from '../../../src/agents/claude/simulator/sample-payload.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';
import { command, permission, prints, report, SETTINGS, wired } from './support.ts';
import { lacks } from '../../support/tools.ts';

test('hooks from all three settings files run, and the strongest answer wins', async () => {
  const repo = makeFolder({
    '../home/.claude/settings.json': wired('PreToolUse', [prints(permission('allow', { additionalContext: 'Seen.' }))]),
    [SETTINGS]: wired('PreToolUse', [prints(permission('ask')), { type: 'prompt', prompt: 'Judge' }]),
    '.claude/settings.local.json': wired('PreToolUse', ['echo "Not here." >&2; exit 2'], 'Bash'),
  });
  const bash = await report(repo, ['test', 'PreToolUse']);
  expect(bash.hooks.map((run) => run.decision)).toEqual(['allow', 'ask', 'block']);
  expect(bash).toMatchObject({ code: 0, result: { decision: 'block', reason: 'Not here.', context: 'Seen.' } });

  const write = await report(repo, ['test', 'PreToolUse', '--tool', 'Write']);
  expect(write.result.decision).toBe('ask');
  expect(write.skipped.map(({ file, line }) => `${file}:${line}`)).toEqual([
    `${SETTINGS}:10`,
    '.claude/settings.local.json:7',
  ]);
});

test('the payload reaches the hook', async () => {
  const repo = makeFolder({ [SETTINGS]: wired('SubagentStop', ['cat > seen.json'], 'Explore') });
  await report(repo, ['test', 'SubagentStop', '--match', 'Explore', '--input', 'Found']);
  const seen = JSON.parse(repo.read('seen.json'));
  expect(seen).toMatchObject({ cwd: repo.root, agent_type: 'Explore', last_assistant_message: 'Found' });
});

test.each([
  ['PreToolUse', { input: '{ make; }' }, { tool_name: 'Bash', tool_input: { command: '{ make; }' } }],
  ['PreToolUse', { input: '{"file_path": "a", "content": "b"}' }, { tool_name: 'Write', tool_input: { content: 'b' } }],
  ['PreToolUse', { input: '{"tool_name": "Read", "tool_input": {"file_path": "/a"}}' }, { tool_name: 'Read' }],
  ['PostToolUse', { tool: 'Edit', input: 'a.ts' }, { tool_input: { file_path: '/site/a.ts' } }],
  ['PreToolUse', { tool: 'mcp__db__query', input: '{"sql": "select 1"}' }, { tool_input: { sql: 'select 1' } }],
  ['UserPromptSubmit', { input: 'Ship it' }, { prompt: 'Ship it' }],
])('%s with %j gives its payload', (event, options, payload) => {
  expect(samplePayload(event, givenFields(event, options), '/site', '/stage')).toMatchObject(payload);
});

test.each([
  ['Stop', { tool: 'Bash' }, /not about a tool/],
  ['PreToolUse', { tool: 'bash' }, /--tool Bash/],
  ['PreToolUse', { input: '{"command":}' }, /not valid JSON/],
  ['PreToolUse', { tool: 'mcp__a__b', input: 'text' }, /as JSON/],
  ['PreToolUse', { payload: 'gone.json' }, /no file/],
  ['Stop', { input: '{"hook_event_name":"Setup"}' }, /for Setup/],
])('%s with %j is refused', (event, options, message) => {
  expect(() => givenFields(event, options)).toThrow(message);
});

test('a hook that crashes, hangs, is missing or garbles its JSON fails the test', async () => {
  const handlers = ['exit 1', command('sleep 600', { timeout: 0.2 }), 'local-tool', `echo '{"decision": }'`];
  const repo = makeFolder({ [SETTINGS]: wired('PreToolUse', handlers), 'node_modules/.bin/local-tool': '#!/bin/sh\n' });
  const { code, hooks, result } = await report(repo, ['test', 'PreToolUse']);
  expect(hooks.map((run) => run.error)).toEqual(
    [/exited 1/, /timed out/, /exited 127/, /JSON/].map((error) => expect.stringMatching(error)),
  );
  expect([code, result.decision]).toEqual([1, 'pass']);
});

test.each([
  ['SessionStart', { stdout: 'Hello' }, { context: 'Hello', warnings: [] }],
  ['PostToolUse', { stdout: 'Hello' }, { decision: 'pass', warnings: [expect.stringMatching(/never reaches/)] }],
  ['PostToolUse', { stderr: 'Lint', exitCode: 2 }, { decision: 'feedback', reason: 'Lint' }],
  ['PermissionRequest', { exitCode: 2 }, { decision: 'pass', warnings: [expect.stringMatching(/does not block/)] }],
  ['Stop', { stdout: '{"continue": false, "stopReason": "Enough"}' }, { decision: 'stop', reason: 'Enough' }],
  [
    'PreToolUse',
    { stdout: JSON.stringify(permission(undefined, { updatedInput: { a: 1 } })) },
    { updatedInput: { a: 1 } },
  ],
])('on %s, %j has its effect', (event, answer, effect) => {
  const result = { kind: 'exited', exitCode: 0, stdout: '', stderr: '', ...answer };
  expect(readEffect(event, command('true'), result)).toMatchObject(effect);
});

test("hooks get the project's path and the settings' variables, also with no shell", async () => {
  const noShell = command('printf', { args: ['%s;', '${CLAUDE_PROJECT_DIR}', '$TEAM'] });
  const repo = makeRepo({
    [SETTINGS]: { env: { TEAM: 'web' }, ...wired('SessionStart', ['echo "$TEAM"', noShell]) },
    'src/a': '',
  });
  const { result } = await report(repo, ['test', 'SessionStart'], { cwd: 'src' });
  expect(result.context).toBe(`web\n${repo.root};$TEAM;`);
});

test('an HTTP hook is sent the payload and only the variables that it may have', async () => {
  const server = createServer(async (request, response) => {
    const reason = `${(await json(request)).prompt} ${request.headers.authorization}`;
    response.end(JSON.stringify({ decision: 'block', reason }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/`;
  const handler = { type: 'http', url, headers: { authorization: '$ONE-${TWO}' }, allowedEnvVars: ['ONE'] };
  const repo = makeFolder({ [SETTINGS]: wired('UserPromptSubmit', [handler]) });
  const { result } = await report(repo, ['test', 'UserPromptSubmit', '--input', 'Go'], { env: { ONE: '1', TWO: '2' } });
  expect(result).toEqual({ decision: 'block', reason: 'Go 1-' });
});

test.skipIf(lacks('jq'))('--edge finds hooks that run their payload or trip over it', async () => {
  const handlers = [
    'eval "echo \\"$(jq -r .prompt)\\"" >/dev/null 2>&1; true',
    `sh -c "echo '$(jq -r .prompt)'" >/dev/null 2>&1; true`,
    'jq -e ".prompt | strings" >/dev/null',
    'printf "%s" "$(jq -r .prompt)" >/dev/null',
  ];
  const repo = makeFolder({ [SETTINGS]: wired('UserPromptSubmit', handlers) });
  const { edges, code } = await report(repo, ['test', 'UserPromptSubmit', '--edge']);
  const failing = (name) => edges.find((edge) => edge.name === name).hooks.map((run) => Boolean(run.error));
  expect(failing('shell-metacharacters')).toEqual([true, true, false, false]);
  expect(failing('missing-field')).toEqual([false, false, true, false]);
  expect([code, readdirSync(repo.root)]).toEqual([1, ['.claude']]);
});

test("hookctl's own hooks answer, and leave no state behind", async () => {
  const repo = await makeRepo().init();
  repo.configure({ rules: [{ name: 'no-apply', command: 'terraform apply', action: 'deny', message: 'Plan first.' }] });
  const { result } = await report(repo, ['test', 'PreToolUse', '--input', 'cd infra && terraform apply']);
  expect(result).toMatchObject({ decision: 'block', reason: expect.stringContaining('Plan first.') });
  expect(readdirSync(repo.home)).toEqual([]);
});

test("a hook's output cannot drive the terminal", async () => {
  const repo = makeFolder({ [SETTINGS]: wired('SessionStart', [String.raw`printf '\033[2JHello'`]) });
  const { stdout } = await repo.hookctl(['test', 'SessionStart']);
  expect(stdout).toMatch(/context: Hello$/m);
  expect(stdout).not.toContain('\x1b');
});
