import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { GUIDE, PAGE, PASS, REVIEWER, reviewedSite } from './reviewed-site.ts';
import { fingerprint } from '../../../src/base/fingerprint.ts';
import { safeName } from '../../../src/project/state/folders.ts';

const { prompt, stop, notification } = events;
const launched = events.launched(REVIEWER, 'Other words.');
const passed = events.finished(REVIEWER, PASS);
const completed = (tool, text) =>
  events.after(events.before(tool, { subagent_type: REVIEWER, prompt: 'Other words.' }), {
    status: 'completed',
    agentId: 'a1',
    content: [{ type: 'text', text }],
  });

const under = (prompt_id, event) => ({ ...event, prompt_id });
const serving = { ...stop(), background_tasks: [{ id: 'b1', type: 'shell', command: 'npm run dev' }] };
const startInBackground = {
  ...events.before('Bash', { command: 'make', run_in_background: true }),
  tool_use_id: 'toolu_1',
};
const inBackground = events.after(startInBackground, { backgroundTaskId: 'b1' });
const notified = (id) => prompt(`<task-notification>\n<task-id>${id}</task-id>\n</task-notification>`);
const named = (subagent_type, name) =>
  events.after(events.before('Agent', { subagent_type, name, prompt: 'Other words.' }), {
    status: 'teammate_spawned',
    agent_id: 'a1',
  });

describe.concurrent('the gate', () => {
  test.each([
    ['no review', 'deny', []],
    ['a launch', 'deny', [launched]],
    ['a launch and a wait', 'deny', [launched, stop(REVIEWER)]],
    ["another agent's verdict", 'deny', [events.finished('Explore', PASS)]],
    ['a reply with no verdict', 'deny', [launched, events.finished(REVIEWER, 'Looks fine, PASS.')]],
    ['a verdict in the prompt of a launch', 'deny', [events.launched(REVIEWER, 'VERDICT: PASS')]],
    ['a slow background review', 'pass', [launched, stop(REVIEWER), passed, notification()]],
    ['a quick background review', 'pass', [launched, passed, stop(), notification()]],
    ['a review that ends before its launch is reported', 'pass', [passed, launched, stop(), notification()]],
    ['a Stop that still lists the finished reviewer', 'pass', [launched, passed, stop(REVIEWER)]],
    ['a foreground review', 'pass', [passed, completed('Agent', PASS)]],
    ['a Task review with no SubagentStop', 'pass', [completed('Task', PASS)]],
    ["a plugin's reviewer", 'pass', [events.finished(`brand:${REVIEWER}`, PASS)]],
    ['a verdict and then Stop', 'deny', [passed, stop()]],
    ['the Stop after a background review', 'deny', [launched, passed, stop(), notification(), stop(), notification()]],
    ['the Stop after a foreground review', 'deny', [passed, completed('Agent', PASS), stop(), notification()]],
    ['a Stop that waits for another agent', 'pass', [launched, passed, notification(), stop('Explore')]],
    [
      'a remark after a notification',
      'pass',
      [launched, under('p1', stop(REVIEWER)), passed, under('p2', notification()), under('p2', prompt())],
    ],
    [
      'an interrupt, then a prompt behind a notification',
      'deny',
      [under('p1', prompt()), passed, under('p2', notification()), under('p2', prompt())],
    ],
    ['a new prompt while a server runs', 'deny', [passed, serving, prompt()]],
    [
      'a command that ends just before the Stop',
      'pass',
      [passed, startInBackground, inBackground, stop(), notified('b1')],
    ],
    ['the notification of work from another turn', 'deny', [passed, inBackground, stop(), notified('b2')]],
    ['a Stop from an agent that lists no tasks', 'pass', [launched, { hook_event_name: 'Stop' }, passed]],
    ["a teammate's verdict", 'pass', [named(REVIEWER, 'tone'), events.finished('tone', PASS)]],
    ["a teammate's verdict before its launch", 'pass', [events.finished('tone', PASS), named(REVIEWER, 'tone')]],
    ["another agent under the reviewer's name", 'deny', [named('general-purpose', REVIEWER), passed]],
    ['an interrupt and a new prompt', 'deny', [launched, passed, prompt()]],
    ['a prompt while the reviewer works', 'pass', [launched, stop(REVIEWER), prompt(), passed, notification()]],
    ["another conversation's verdict", 'deny', [{ ...passed, session_id: 'other' }]],
    ["another conversation's Stop", 'pass', [passed, { ...stop(), session_id: 'other' }]],
  ])('after %s: %s', async (_, want, sequence) => {
    expect(await (await reviewedSite()).decide(...sequence)).toBe(want);
  });
});

test('a subagent keeps the verdict of the turn that started it, unless that turn is interrupted', async () => {
  const { send, decide } = await reviewedSite();
  const writer = events.launched('general-purpose', 'Write it.', 'w1');
  const waits = { ...stop(), background_tasks: [{ id: 'w1', type: 'subagent', agent_type: 'general-purpose' }] };
  const itWrites = { ...events.write(PAGE, 'Fresh words.'), agent_id: 'w1', agent_type: 'general-purpose' };
  expect((await send(passed, writer, waits, prompt(), itWrites)).decision).toBe('pass');
  expect(await decide()).toBe('deny');
  const second = events.launched('general-purpose', 'Write it.', 'w2');
  expect((await send(passed, second, prompt(), { ...itWrites, agent_id: 'w2' })).decision).toBe('deny');
});

test('a text that is sent to a busy reviewer is approved by the second verdict, not the first', async () => {
  const { send, write } = await reviewedSite({}, { voice: { strictPaths: [PAGE] } });
  const queued = events.after(events.before('SendMessage', { to: 'a1', message: 'Fresh words.' }), { success: true });
  await send(launched, queued, passed);
  expect([(await write('Other words.')).decision, (await write()).decision]).toEqual(['pass', 'deny']);
  await send(passed);
  expect((await write()).decision).toBe('pass');
});

test('state that 0.1.0 saved keeps its open gate for the turn, and its approvals after', async () => {
  const { repo, send, write, decide } = await reviewedSite();
  const review = { reviewer: 'voice', run: 'a0', prompt: 'Old words.', verdict: 'pass', violations: [] };
  const reviews = [{ ...review, guide: fingerprint(GUIDE), isCurrent: true, isDelivered: false }];
  const folder = `${repo.home}/.local/state/hookctl/projects/${safeName('project', repo.root)}`;
  const data = { reviews, isAsleep: false, isOverridden: false, briefing: '' };
  repo.write({ [`${folder}/sessions/${safeName('session-1')}/reviews.json`]: { version: 1, data } });
  expect(await decide(notification())).toBe('pass');
  expect(await decide(stop())).toBe('deny');
  await send(prompt());
  expect((await write('Old words.')).stdout).toBe('');
});

test('the denial names the file, the text, the reviewer and the override', async () => {
  const { reason } = await (await reviewedSite()).write();
  for (const part of [PAGE, '"Fresh words."', `subagent_type "${REVIEWER}"`, 'hookctl.cjs unlock'])
    expect(reason).toContain(part);
});

test('unlock by hand opens the next turn, for one conversation, and reset takes it back', async () => {
  const { repo, decide, send } = await reviewedSite();
  expect((await repo.hookctl(['unlock'], { cwd: '.claude' })).code).toBe(0);
  expect(await decide(stop(), prompt())).toBe('pass');
  expect((await send({ ...events.write(PAGE, 'Hello.'), session_id: 'other' })).decision).toBe('deny');
  expect(await decide(stop())).toBe('deny');

  await repo.hookctl(['unlock']);
  expect(await decide()).toBe('pass');
  await repo.hookctl(['reset']);
  expect(await decide()).toBe('deny');
});

test('the wired unlock opens nothing when its payload is lost', async () => {
  const { repo, decide } = await reviewedSite();
  for (const input of ['', '{', '{}']) expect((await repo.hookctl(['unlock', '--hook'], { input })).code).toBe(0);
  expect(await decide()).toBe('deny');
});

test('the agent is briefed in full once, again after compaction, and otherwise in one line', async () => {
  const { send } = await reviewedSite();
  const full = (await send(prompt())).context;
  expect(full).toContain('articles');
  const short = (await send(prompt())).context;
  expect(short.split('\n').filter((line) => line.includes(REVIEWER))).toHaveLength(1);
  expect(short).not.toContain('articles');
  expect((await send(notification())).stdout).toBe('');
  expect(full).toContain((await send({ hook_event_name: 'SessionStart', source: 'compact' }, prompt())).context);
  expect((await send({ hook_event_name: 'SessionStart', source: 'compact' }, prompt())).context).toContain('articles');
});

test('with no guide, every voice hook is silent', async () => {
  const { repo, send } = await reviewedSite({}, { health: { enabled: false } });
  rmSync(repo.path('VOICE-AND-TONE.md'));
  for (const event of [prompt(), events.write(PAGE, 'Hello.'), launched, passed, stop()])
    expect((await send(event)).stdout).toBe('');
});

test('the default paths gate copy in the usual layouts, and nothing else', async () => {
  const { repo, write } = await reviewedSite();
  const jsx = 'export default () => <p>Hello there</p>;';
  const gated = [
    'src/app/page.tsx',
    'src/app/(shop)/[id]/page.tsx',
    'src/components-next/Hero.tsx',
    'src/social/x/post.md',
    'pages/index.jsx',
    'components/Card.tsx',
    'content/blog/a.mdx',
    'src/lib/../articles/b.md',
  ];
  const free = [
    'src/app/page.test.tsx',
    'src/components/Card.stories.tsx',
    'src/app/__tests__/a.tsx',
    'src/app/api/route.ts',
    'src/lib/util.tsx',
    'README.md',
    `${repo.home}/src/articles/a.md`,
  ];
  for (const file of gated)
    expect((await write(file.endsWith('sx') ? jsx : 'Hello there.', file)).decision, file).toBe('deny');
  for (const file of free) expect((await write(jsx, file)).stdout, file).toBe('');
});

test('the guide is not gated as copy, even where the paths cover it', async () => {
  const { repo } = await reviewedSite({}, { voice: { paths: ['**/*.md'] } });
  expect((await runHook(repo, 'gate voice', events.write('VOICE-AND-TONE.md', `${GUIDE}\nMore.`))).stdout).toBe('');
  expect((await runHook(repo, 'gate voice', events.write('NOTES.md', 'More.'))).decision).toBe('deny');
});
