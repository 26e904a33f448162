import { expect, it } from 'vitest';
import { hasTestName } from '../../../src/policies/test-review/test-name.ts';
import { events, runHook } from '../../support/hooks.ts';
import { makeFolder } from '../../support/scratch.ts';

const JUSTIFIED = 'tdd-review: structural-permitted (justification: no harness for prompts, QA-12)';

const adviceOn = (repo, file, options) =>
  runHook(repo, 'nudge test-review', events.after(events.write(file, '')), options);

it('knows test files by name', () => {
  const suffixed = ['ts', 'tsx', 'js', 'jsx', 'mjs', 'cjs', 'py'].flatMap((end) => [`a.test.${end}`, `a.spec.${end}`]);
  const tests = [...suffixed, 'a.bats', 'a.feature', 'x/test_a.py', 'a_test.py', 'a_test.go', 'a_test.rb', 'a_spec.rb'];
  const others = [
    'a.ts',
    'latest_a.py',
    'test_x/a.py',
    'a.test.md',
    'a.test.ts.snap',
    'contest.go',
    'x/node_modules/a.bats',
  ];
  expect([...tests, ...others].filter(hasTestName)).toEqual(tests);
});

it('names the file, the agent and both ways out, and blocks nothing', async () => {
  const { context, decision } = await adviceOn(makeFolder({ 'test/a.bats': '' }), 'test/a.bats');
  expect(decision).toBe('pass');
  expect(context).toMatch(/test\/a\.bats.*review-test[^]*tdd-review: structural-permitted.*HOOKCTL_REVIEW_TEST=skip/);
});

it('speaks once for each file in a turn', async () => {
  const repo = makeFolder({ 'a.bats': '', 'b.bats': '' });
  const speaks = async (file) => (await adviceOn(repo, file)).context !== '';
  expect((await Promise.all([speaks('a.bats'), speaks('a.bats')])).sort()).toEqual([false, true]);
  expect(await speaks('b.bats')).toBe(true);

  await runHook(repo, 'reset', events.stop('review-test'));
  await runHook(repo, 'nudge test-review', events.notification());
  expect(await speaks('a.bats')).toBe(false);
  await runHook(repo, 'unlock', events.finished('review-test', ''));
  await runHook(repo, 'reset', events.stop());
  await runHook(repo, 'nudge test-review', events.notification());
  expect(await speaks('a.bats')).toBe(false);
  await runHook(repo, 'reset', events.stop());
  expect(await speaks('a.bats')).toBe(true);
  await runHook(repo, 'nudge test-review', events.prompt());
  expect(await speaks('a.bats')).toBe(true);
});

it('tells a subagent that cannot start the review to pass it on', async () => {
  const repo = makeFolder({ 'a.bats': '', '.claude/agents/writer.md': '---\nname: writer\ntools: Write\n---\n' });
  const event = { ...events.after(events.write('a.bats', '')), agent_id: 'w1', agent_type: 'writer' };
  expect((await runHook(repo, 'nudge test-review', event)).context).toContain('ask the agent that started you');
});

it('hears of a test written by a command that then fails', async () => {
  const event = { ...events.bash('echo x > a.bats && false'), hook_event_name: 'PostToolUseFailure' };
  expect((await runHook(makeFolder({ 'a.bats': 'x' }), 'nudge test-review', event)).context).toContain('a.bats');
});

it.each([
  ['another file', 'a.ts', { 'a.ts': '' }],
  ['a file outside the project', '../a.bats', { '../a.bats': '' }],
  ['a file that is not on disk', 'a.bats', {}],
  ['a # justification', 'a.bats', { 'a.bats': `# ${JUSTIFIED}\n` }],
  [
    'a // justification in UTF-16',
    'a.test.js',
    { 'a.test.js': Buffer.from(`\ufeffit(); // ${JUSTIFIED}\r\n`, 'utf16le') },
  ],
  ['a ## justification', 'a.bats', { 'a.bats': `## ${JUSTIFIED}\n` }],
  ['HOOKCTL_REVIEW_TEST', 'a.bats', { 'a.bats': '' }, { HOOKCTL_REVIEW_TEST: 'skip' }],
  ['WR_TDD_REVIEW_TEST', 'a.bats', { 'a.bats': '' }, { WR_TDD_REVIEW_TEST: 'skip' }],
  ['the config', 'a.bats', { 'a.bats': '', '.claude/hookctl.json': { testReview: { enabled: false } } }],
])('is silent for %s', async (_, file, files, env = {}) => {
  expect((await adviceOn(makeFolder(files), file, { env })).stdout).toBe('');
});

it.each([`it('${JUSTIFIED}');`, '// tdd-review: structural-permitted (justification: )'])(
  'is not silenced by %s',
  async (text) => {
    expect((await adviceOn(makeFolder({ 'a.test.js': text }), 'a.test.js')).context).toContain('a.test.js');
  },
);
