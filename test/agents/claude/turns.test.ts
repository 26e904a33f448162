import { expect, test } from 'vitest';
import { GUIDE, PASS, REVIEWER, reviewedSite } from '../../policies/voice/reviewed-site.ts';
import { runHost } from '../../support/host.ts';
import { lacks } from '../../support/tools.ts';

const article = (name) => `src/articles/${name}.md`;
const write = (repo, name, content = `Words about ${name}.\n`) => ({
  tool: 'Write',
  input: { file_path: repo.path(article(name)), content },
});
const subagent = (subagent_type, prompt, reply, more = {}) => ({
  tool: 'Agent',
  input: { description: 'Work', subagent_type, prompt, ...more },
  reply,
});
const review = (prompt, more) => subagent(REVIEWER, prompt, PASS, more);
const FOREGROUND = { run_in_background: false };
const WAITS = { say: 'Waiting.', waits: true };
const runOf = ({ text }) => /agentId: (\w+)/.exec(text)[1];
const written = (repo, ...names) => names.filter((name) => repo.has(article(name)));

test.each([
  ['a verdict', async () => review('The plan.', FOREGROUND)],
  ["a person's unlock", async (repo) => (await repo.hookctl(['unlock'])) && { tool: 'Bash', input: { command: 'ls' } }],
])('%s lasts through the wait for a background subagent and a background command', async (_, open) => {
  const { repo } = await reviewedSite();
  const stopped = { replyAtStep: 2, replyAfterMs: 1000 };
  const command = 'until [ -e go ]; do sleep 0.2; done; sleep 1';
  await runHost({
    cwd: repo.root,
    home: repo.home,
    prompts: ['Write them', 'One more'],
    steps: [
      await open(repo),
      { ...subagent('general-purpose', 'Write it.', 'Written.'), steps: [write(repo, 'a')], ...stopped },
      WAITS,
      { tool: 'Bash', input: { command, run_in_background: true } },
      { ...WAITS, before: () => repo.write({ go: '' }) },
      write(repo, 'b'),
      { say: 'Done.' },
      write(repo, 'c'),
    ],
  });
  expect(written(repo, 'a', 'b', 'c')).toEqual(['a', 'b']);
});

test('a remark in mid-turn leaves the gate open, and an interrupt with a new prompt closes it', async () => {
  const { repo } = await reviewedSite();
  const { requests, results } = await runHost({
    cwd: repo.root,
    prompts: ['Write them', 'Never mind'],
    steps: [
      review('The plan.', FOREGROUND),
      { tool: 'Bash', input: { command: 'sleep 1' }, remark: 'Keep it short' },
      write(repo, 'a'),
      { interrupts: true },
      write(repo, 'b'),
    ],
  });
  expect(requests[2]).toContain('Keep it short');
  expect(results[4].text).toContain(REVIEWER);
  expect(written(repo, 'a', 'b')).toEqual(['a']);
});

test('text that is sent to a resumed reviewer is approved, and nobody waits for a stopped one', async () => {
  const { repo } = await reviewedSite({}, { voice: { strictPaths: ['src/articles/**'] } });
  const { results } = await runHost({
    cwd: repo.root,
    steps: [
      { ...review('Never answered.'), replyAtStep: Infinity },
      write(repo, 'a'),
      { tool: 'TaskStop', input: (soFar) => ({ task_id: runOf(soFar[0]) }) },
      write(repo, 'a'),
      { ...review('Words about a.', { name: 'tone' }), replyAtStep: 5, replyAfterMs: 500 },
      WAITS,
      {
        tool: 'SendMessage',
        input: { to: 'tone', summary: 'More', message: 'Words about b.' },
        reply: PASS,
        replyAtStep: 7,
        replyAfterMs: 500,
      },
      WAITS,
      ...['a', 'b', 'c'].map((name) => write(repo, name)),
    ],
  });
  expect(results[1].text).toContain('still at work');
  expect(results[3]).toEqual({ isError: true, text: expect.not.stringContaining('still at work') });
  expect(written(repo, 'a', 'b', 'c')).toEqual(['a', 'b']);
});

test.skipIf(lacks('script'))("a named teammate's verdicts count, each for the text that it was sent", async () => {
  const { repo } = await reviewedSite({}, { voice: { strictPaths: ['src/articles/**'] } });
  const more = { tool: 'SendMessage', input: { to: 'tone', summary: 'More', message: 'Words about b.' } };
  await runHost({
    cwd: repo.root,
    inTerminal: true,
    env: { CLAUDE_CODE_EXPERIMENTAL_AGENT_TEAMS: '1', TERM: 'xterm' },
    steps: [
      { ...review('Words about a.', { name: 'tone' }), replyAtStep: 1, replyAfterMs: 500 },
      WAITS,
      { ...more, reply: PASS, replyAtStep: 3, replyAfterMs: 500 },
      WAITS,
      ...['a', 'b', 'c'].map((name) => write(repo, name)),
      { say: 'Done.' },
    ],
  });
  expect(written(repo, 'a', 'b', 'c')).toEqual(['a', 'b']);
});

test('a forked conversation has the approved text, after the guide is reformatted, and not the open gate', async () => {
  const { repo } = await reviewedSite();
  const place = { cwd: repo.root, home: repo.home };
  await runHost({ ...place, steps: [review('Words about a.', FOREGROUND)] });
  repo.write({ 'VOICE-AND-TONE.md': GUIDE.replaceAll('|---|---|', '| ----- | --- |').replaceAll('\n', '  \n') });
  await runHost({ ...place, args: ['--continue', '--fork-session'], steps: [write(repo, 'a'), write(repo, 'b')] });
  expect(written(repo, 'a', 'b')).toEqual(['a']);
});

test('a subagent with no Agent tool is told to hand the text back, and one with it to start the review', async () => {
  const definition = '---\nname: writer\ndescription: Writes\ntools: Read, Write\n---\nWrite.\n';
  const { repo } = await reviewedSite({ '.claude/agents/writer.md': definition });
  const { results } = await runHost({
    cwd: repo.root,
    steps: ['writer', 'general-purpose'].map((name) => ({
      ...subagent(name, 'Write it.', 'Here it is.', FOREGROUND),
      steps: [write(repo, 'a')],
    })),
  });
  expect(results['0_0'].text).toContain('hand the text back to the agent that started you');
  expect(results['0_0'].text).not.toContain('Agent tool');
  expect(results['1_0'].text).toContain('Call the Agent tool');
});
