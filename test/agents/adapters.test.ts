import { afterEach, describe, expect, test, vi } from 'vitest';
import { judgeCall } from '../../src/agents/connect.ts';
import { senderOf } from '../../src/agents/identify.ts';
import { findAgent } from '../../src/agents/table.ts';
import { patchOf } from '../support/clients/clients.ts';
import { events } from '../support/hooks.ts';
import { makeRepo } from '../support/scratch.ts';
import { PAYLOADS } from './payloads.ts';

const REVIEWER = 'voice-and-tone-lead';
const TOKEN = `ghp_${'Zk3Qm9Xv2LpR7tYw4NcB8dHs5JfG1aUe6KoT'}`;
const COPY = 'Scores arrive every hour.\n';

afterEach(() => vi.unstubAllEnvs());

function conversation(name, config = {}, files = {}) {
  const client = PAYLOADS[name];
  const repo = makeRepo({ 'VOICE-AND-TONE.md': '# Voice\n\nBe plain.\n', ...files });
  repo.configure({ voice: { paths: ['copy/**'] }, safety: { enabled: true }, ...config });
  for (const variable of ['XDG_STATE_HOME', 'XDG_CONFIG_HOME', 'HOOKCTL_STATE_DIR', 'CODEX_HOME'])
    vi.stubEnv(variable, undefined);
  vi.stubEnv('HOME', repo.home);
  vi.stubEnv('CLAUDE_PROJECT_DIR', repo.root);
  vi.spyOn(process, 'cwd').mockReturnValue(repo.root);

  async function send(role, event) {
    const payload = JSON.parse(JSON.stringify({ ...client.common, cwd: repo.root, ...event }));
    const agent = await findAgent(client.isNamed ? name : senderOf(payload));
    expect(agent.name).toBe(name);
    const { moment, decisions } = await judgeCall({ role, names: [], payload }, agent);
    const output = agent.toOutput(moment, decisions, payload);
    expect(output).not.toMatch(/could not check|(gate|nudge|unlock|reset) failed|"allow"/);
    const heard = client.hear(JSON.parse(output || '{}'));
    return { ...heard, decision: heard.decision ?? 'pass' };
  }
  const gate = (event) => send('gate', event);
  async function review(text, reply) {
    for (const event of client.review(REVIEWER, text, reply)) await send('unlock', event);
  }
  return { client, repo, send, gate, review, decide: async (event) => (await gate(event)).decision };
}

describe.each(Object.keys(PAYLOADS))('%s', (name) => {
  const stopped = name === 'copilot' || name === 'vscode' ? 'ask' : 'deny';

  test('is stopped from pushing, by the shell or MCP, and from writing a secret', async () => {
    const { client, gate, decide } = conversation(name);
    expect(await gate(client.shell('git push'))).toMatchObject({
      decision: 'deny',
      reason: expect.stringContaining('push-watch'),
    });
    expect(await decide(client.mcp('github-mcp-server', 'push_files', { owner: 'a', repo: 'b' }))).toBe('deny');
    expect(await decide(client.mcp('github', 'get_issue', { owner: 'a', repo: 'b' }))).toBe('pass');
    expect(await decide(client.write('key.js', `export const key = '${TOKEN}';\n`))).toBe('deny');
    expect(await decide(client.write('plain.js', 'export const one = 1;\n'))).toBe('pass');
  });

  test('writes copy after a PASS, until the turn ends', async () => {
    const { client, send, decide, review } = conversation(name);
    await send('nudge', client.prompt);
    await review(COPY, 'VERDICT: VIOLATIONS');
    expect(await decide(client.write('other.txt', COPY))).toBe('pass');
    await send('reset', client.stop);
    await send('nudge', client.prompt);
    expect(await decide(client.write('copy/a.md', COPY))).toBe('deny');
    await review(COPY, 'Fine.\nVERDICT: PASS');
    expect(await decide(client.write('copy/a.md', COPY))).toBe('pass');
    await send('reset', client.stop);
    await send('nudge', client.prompt);
    expect(await decide(client.write('copy/a.md', 'Nobody has read this.\n'))).toBe('deny');
  });

  test('never takes a question for a yes', async () => {
    const { client, decide } = conversation(name, {}, { '.env': 'A=1\n' });
    for (const call of [
      client.read('.env'),
      client.write('.claude/hookctl.json', '{}\n'),
      client.shell('npm publish'),
    ]) {
      expect(await decide(call)).toBe(stopped);
    }
  });

  test("is held to the team's rules, in their vocabulary", async () => {
    const rules = [
      {
        name: 'no-notes',
        tool: name === 'cursor' ? 'mcp__*__save_note' : 'mcp__my_team-notes__save_note',
        action: 'deny',
      },
      { name: 'no-new-files', tool: 'Write', path: 'frozen/**', action: 'deny' },
      { name: 'finish', event: 'Stop', action: 'deny', message: 'Run the tests.' },
    ];
    const { client, send, decide } = conversation(name, { rules });
    expect(await decide(client.mcp('my_team-notes', 'save_note', { text: 'a' }))).toBe('deny');
    expect(await decide(client.write('frozen/a.txt', 'a\n'))).toBe('deny');
    expect((await send('reset', client.stop)).reason).toContain('Run the tests.');
  });

  test('runs a rewritten command, or is told what to run', async () => {
    const rules = [{ name: 'pnpm', command: 'npm ci', action: 'rewrite', rewrite: 'pnpm install' }];
    const { client, gate } = conversation(name, { rules, push: { mode: 'rewrite' } });
    for (const [line, wanted] of [
      ['npm ci', 'pnpm install'],
      ['git push', 'push-watch'],
    ]) {
      const text = expect.stringContaining(wanted);
      const rewrites = ['gemini', 'copilot', 'opencode'].includes(name);
      expect(await gate(client.shell(line))).toMatchObject(
        rewrites ? { decision: 'pass', input: { command: text } } : { decision: 'deny', reason: text },
      );
    }
  });

  if (!PAYLOADS[name].patch) return;
  test('has each file of a patch judged', async () => {
    const rules = [{ name: 'no-new-files', tool: 'Write', path: 'frozen/**', action: 'deny' }];
    const { client, decide } = conversation(name, { rules }, { 'a.txt': 'one\n', 'copy/a.md': 'Old words.\n' });
    const patch = (...lines) =>
      client.patch(
        ['*** Begin Patch', '*** Update File: a.txt', '@@', '-one', '+two', ...lines, '*** End Patch'].join('\n'),
      );
    expect(await decide(patch('*** Add File: b.txt', '+b'))).toBe('pass');
    expect(await decide(patch('*** Add File: b.txt', `+${TOKEN}`))).toBe('deny');
    expect(await decide(patch('*** Add File: frozen/b.txt', '+b'))).toBe('deny');
    expect(await decide(patch('*** Update File: copy/a.md', '@@', '-Old words.', '+New words.'))).toBe('deny');
    expect(await decide(patch('*** Delete File: .claude/hookctl.json'))).toBe(stopped);
    expect(await decide(client.shell(`cd copy && apply_patch <<'END'\n${patchOf({ 'b.md': COPY })}END`))).toBe('deny');
  });
});

test.each(['gemini', 'opencode', 'cursor'])("%s runs a command in the call's own folder", async (name) => {
  const { client, decide } = conversation(name, {}, { 'copy/a.md': 'Old words.\n' });
  expect(await decide(client.shell('echo New words. > b.md', 'copy'))).toBe('deny');
  expect(await decide(client.shell('echo New words. > b.md'))).toBe('pass');
});

test.each([
  ['a shell command', (client) => client.shell('npm publish'), (client) => client.shell('npm publish --tag next')],
  [
    'an edit',
    (client) => client.write('.claude/hookctl.json', '{}\n'),
    (client) => client.write('.claude/hookctl.json', '{ }\n'),
  ],
  ['a read', (client) => client.read('.env'), (client) => client.read('.env.local')],
])('the command in a denial lets %s through once, and no other call', async (_, call, other) => {
  const { client, repo, gate, decide } = conversation('opencode', {}, { '.env': 'A=1\n', '.env.local': 'A=2\n' });
  const [, code] = / allow (\w{10})/.exec((await gate(call(client))).reason);
  expect(await gate(client.shell(`npx hookctl allow ${code}`))).toMatchObject({
    decision: 'deny',
    reason: expect.not.stringMatching(/ allow [\da-f]{10}/),
  });
  expect((await repo.hookctl(['allow', 'f'.repeat(10)])).code).toBe(2);
  expect(await decide(call(client))).toBe('deny');
  expect((await repo.hookctl(['allow', code])).code).toBe(0);
  expect([await decide(other(client)), await decide(call(client)), await decide(call(client))]).toEqual([
    'deny',
    'pass',
    'deny',
  ]);
});

test('one yes covers a patch that Codex shows twice', async () => {
  const { client, repo, gate, decide } = conversation('codex');
  const patch = patchOf({ '.claude/hookctl.json': '{}\n' });
  const inShell = client.shell(`apply_patch <<'END'\n${patch}END`);
  await repo.hookctl(['allow', / allow (\w{10})/.exec((await gate(inShell)).reason)[1]]);
  expect([await decide(inShell), await decide(client.patch(patch)), await decide(inShell)]).toEqual([
    'pass',
    'pass',
    'deny',
  ]);
});

test.each([
  ['is held to a prompt that Codex shows', 'Other words.', 'deny'],
  ['opens for a verdict whose prompt Codex hides', `gAAAAAB${'x9_-'.repeat(30)}==`, 'pass'],
])('a strict path %s', async (_, prompt, decision) => {
  const { client, decide, review } = conversation('codex', { voice: { paths: ['copy/**'], strictPaths: ['copy/**'] } });
  await review(prompt, 'VERDICT: PASS');
  expect(await decide(client.write('copy/a.md', COPY))).toBe(decision);
});

test("Copilot's background review outlasts the stops and prompts that are not the person's", async () => {
  const { client, send, decide } = conversation('copilot');
  const [finished, launch] = client.review(REVIEWER, COPY, 'VERDICT: PASS');
  const own = { session_id: 'a1', agent_id: 'a1', agent_type: REVIEWER, parent_agent_id: 's' };
  const tool_result = { text_result_for_llm: 'Agent started in background with agent_id: a1. Wait.' };
  await send('unlock', { ...launch, tool_input: { ...launch.tool_input, mode: 'background' }, tool_result });
  await send('reset', client.stop);
  await send('nudge', { ...client.prompt, ...own });
  await send('reset', { ...client.stop, ...own });
  await send('unlock', finished);
  await send('nudge', { ...client.prompt, prompt: '<system_notification>\nIt has finished.\n</system_notification>' });
  expect(await decide(client.write('copy/a.md', 'Any words at all.\n'))).toBe('pass');
});

test('Cursor gets the WIP line with the next result, since it takes none with a prompt', async () => {
  const { client, repo, send } = conversation('cursor');
  repo.write({ 'pile.txt': 'line\n'.repeat(250) });
  const finished = { ...client.shell('ls'), hook_event_name: 'postToolUse' };
  await send('nudge', client.prompt);
  expect((await send('nudge', finished)).context).toContain('WIP: 250');
  expect((await send('nudge', finished)).context).toBeUndefined();
});

test('VS Code has each file of a many-file edit judged, and its other tools passed', async () => {
  const { client, decide } = conversation('vscode', {}, { 'a.txt': 'one\n', 'copy/a.md': 'one\n' });
  const call = (tool_name, tool_input) => ({ ...client.shell(''), tool_name, tool_input });
  const replace = (...paths) =>
    call('multi_replace_string_in_file', {
      replacements: paths.map((filePath) => ({ filePath, oldString: 'one', newString: 'New words.' })),
    });
  expect([await decide(replace('a.txt')), await decide(replace('a.txt', 'copy/a.md'))]).toEqual(['pass', 'deny']);
  expect(await decide(call('list_dir', { path: '.' }))).toBe('pass');
});

test("Claude Code's payloads are not taken for another's", () => {
  const calls = [
    events.bash('ls'),
    events.edit('a', 'b', 'c'),
    events.prompt(),
    events.stop(),
    events.before('mcp__files__read_file', { timestamp: 1 }),
  ];
  expect(new Set(calls.map(senderOf))).toEqual(new Set(['claude']));
});
