import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { parseReview } from '../../../src/policies/test-review/parse-review.ts';
import { structuralTests } from '../../../src/policies/test-review/verdicts.ts';
import { findProject } from '../../../src/project/root.ts';
import { Store } from '../../../src/project/state/store.ts';
import { events, runHook } from '../../support/hooks.ts';
import { CHECKOUT, makeFolder } from '../../support/scratch.ts';
import { loggedReviews } from './reviews.ts';

const FILE = 'app/(shop)/my cart/a.test.ts';

function reply(verdict, fields = {}) {
  const evidence = [{ test_name: 'adds', line: 3, why: 'It reads the source.' }];
  const review = { verdict, evidence, suggestion: 'Call add(1, 2).', harness_gap: null, ...fields };
  return `One sentence.\n\n\`\`\`json\n${JSON.stringify(review, null, 2)}\n\`\`\`\n`;
}

const project = () => makeFolder({ [FILE]: '', 'b.bats': '' }).configure({});
const launched = (prompt, run) => events.launched('review-test', prompt, run);
const finished = (text, run) => events.finished('review-test', text, run);

async function send(repo, ...sequence) {
  for (const event of sequence) await runHook(repo, 'unlock', event);
}

function listed(repo) {
  vi.stubEnv('HOOKCTL_STATE_DIR', join(repo.home, '.local/state/hookctl'));
  const found = findProject(repo.root);
  return structuralTests({ project: found, state: new Store(found, '') }).map(({ file, verdict }) => [file, verdict]);
}

afterEach(() => vi.unstubAllEnvs());

it('lists a test until a later review clears it or it is deleted', async () => {
  const repo = project();
  await send(repo, launched(`Classify \`${repo.path(FILE)}\`.`, 'r1'), launched('Review b.bats, please', 'r2'));
  await send(repo, finished(reply('mixed'), 'r2'), finished(reply('structural'), 'r1'));
  expect(listed(repo)).toEqual([
    ['b.bats', 'mixed'],
    [FILE, 'structural'],
  ]);
  await send(repo, finished(reply('behavioural', { suggestion: '' }), 'r1'));
  expect(listed(repo)).toEqual([['b.bats', 'mixed']]);
  rmSync(repo.path('b.bats'));
  expect(listed(repo)).toEqual([]);
});

it.each([{}, { file: FILE }])('logs a foreground run once, though it finishes twice, with %j', async (fields) => {
  const repo = project();
  const text = reply('structural', fields);
  const call = events.before('Agent', { subagent_type: 'review-test', prompt: `Classify ${FILE}` });
  await send(repo, finished(text), events.after(call, { status: 'completed', agentId: 'a1', content: [{ text }] }));
  expect(await loggedReviews(repo)).toMatchObject([{ policy: 'test-review', verdict: 'structural' }]);
  expect(listed(repo)).toEqual([[FILE, 'structural']]);
});

it('takes a review that names no file to be of the one test written in the turn', async () => {
  const repo = project();
  await runHook(repo, 'nudge test-review', events.after(events.write('b.bats', '')));
  await send(repo, finished(reply('structural')));
  expect(listed(repo)).toEqual([['b.bats', 'structural']]);
});

it('keeps the last verdict, and tells the person, when a reply is not valid', async () => {
  const repo = project();
  await send(repo, finished(reply('structural', { file: 'b.bats' })));
  const answer = await runHook(repo, 'unlock', finished(reply('fine', { file: 'b.bats' }), 'r2'));
  expect(answer).toMatchObject({ decision: 'pass', message: expect.stringContaining('verdict must be one of') });
  expect((await loggedReviews(repo)).map(({ verdict }) => verdict).sort()).toEqual(['invalid', 'structural']);
  expect(listed(repo)).toEqual([['b.bats', 'structural']]);
});

it("ignores another agent's reply", async () => {
  const repo = project();
  await send(repo, events.finished('Explore', reply('structural', { file: 'b.bats' })));
  expect(listed(repo)).toEqual([]);
});

it.each([
  [
    "the example in the agent's own instructions",
    readFileSync(join(CHECKOUT, 'templates/agents/review-test.md'), 'utf8'),
    'valid',
  ],
  ['a ticket', reply('structural-justified', { harness_gap: 'QA-142' }), 'valid'],
  ['CRLF line ends', reply('unclear', { evidence: [] }).replaceAll('\n', '\r\n'), 'valid'],
  ['a fence inside the suggestion', reply('mixed', { suggestion: 'Use ```{ a }``` here' }), 'valid'],
  ['a quoted object before its own', `\`\`\`json\n{ "a": 1 }\n\`\`\`\n${reply('mixed')}`, 'valid'],
  ['prose for a ticket', reply('structural', { harness_gap: 'needs 1 more mock' }), 'invalid'],
  ['evidence with no line', reply('structural', { evidence: [{ test_name: 'a', why: 'b' }] }), 'invalid'],
  ['broken JSON', '```json\n{ verdict }\n```', 'invalid'],
  ['no object', 'It is behavioural.', 'invalid'],
])('reads a reply with %s', (_, text, kind) => {
  expect(parseReview(text).kind).toBe(kind);
});
