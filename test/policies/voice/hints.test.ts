import { expect, test } from 'vitest';
import { events } from '../../support/hooks.ts';
import { runHost } from '../../support/host.ts';
import { GUIDE, PASS, REVIEWER, reviewedSite } from './reviewed-site.ts';

const starts = (agent_type) => ({ hook_event_name: 'SubagentStart', agent_type, agent_id: 'a1' });

test('the agent gets the hints with its first prompt, and again when they change', async () => {
  const { repo, send } = await reviewedSite();
  expect((await send(events.prompt())).context).toContain('"actually" (line 8: as emphasis)');
  expect((await send(events.prompt())).context).not.toContain('actually');
  repo.write({ 'VOICE-AND-TONE.md': GUIDE.replace('actually', 'frankly') });
  expect((await send(events.prompt())).context).toContain('"frankly"');
});

test('in the real host, a reviewer whose file was edited gets the hints', async () => {
  const { repo } = await reviewedSite();
  repo.write({
    [`.claude/agents/${REVIEWER}.md`]: `---\nname: ${REVIEWER}\ndescription: Ours\n---\nOur own method.\n`,
  });
  const input = { description: 'Review', subagent_type: REVIEWER, prompt: 'Some words.', run_in_background: false };
  // With no `reply` of its own, the reviewer's request is recorded and answered as the next step.
  const { requests } = await runHost({ cwd: repo.root, steps: [{ tool: 'Agent', input }, { say: PASS }] });
  expect(requests[1]).not.toContain('tool_use');
  expect(requests[1]).toContain('line 8: as emphasis');
});

test('thousands of hints are cut to fit, and other subagents get none', async () => {
  const rows = Array.from({ length: 2000 }, (_, index) => `- phrase${index} (as a verb)`);
  const { send } = await reviewedSite({ 'VOICE-AND-TONE.md': `## Words to avoid\n${rows.join('\n')}` });
  for (const event of [events.prompt(), starts(REVIEWER)]) {
    const { context } = await send(event);
    expect(context).toMatch(/"phrase200"[^]* and \d+ more/);
    expect(context.length).toBeLessThan(9000);
  }
  expect((await send(starts('Explore'))).stdout).toBe('');
});

test("a denial names the guide's line and voice.allow, which lifts it", async () => {
  const { repo, review, write } = await reviewedSite();
  await review('The plan.');
  expect((await write('We leverage it.')).reason).toMatch(/VOICE-AND-TONE\.md:14[^]*"leverage" to voice\.allow/);
  repo.configure({ voice: { allow: ['Leverage'] } });
  expect((await write('We leverage it.')).decision).toBe('pass');
});

test('voice.allow can spare one name, and voice.ban enforces a hint or a phrase of its own', async () => {
  const voice = { allow: ['Leverage Ltd'], ban: ['actually', 'touch base', 'em dash'] };
  const { review, write } = await reviewedSite({}, { voice });
  await review('The plan.');
  expect((await write('Made by Leverage Ltd.')).decision).toBe('pass');
  for (const text of ['We leverage it.', 'It actually works.', 'A — B'])
    expect((await write(text)).decision).toBe('deny');
  expect((await write('Let us touch base.')).reason).toContain('voice.ban');
});
