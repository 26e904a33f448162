import { expect, it } from 'vitest';
import { loggedReviews } from '../test-review/reviews.ts';
import { runHost } from '../../support/host.ts';
import { makeRepo } from '../../support/scratch.ts';
import { install } from './project.ts';

const TEST = `import { expect, it } from 'vitest';
import { add } from './add.ts';
it('adds', () => expect(add(1, 2)).toBe(3));
`;
const REVIEW = { verdict: 'behavioural', evidence: [], suggestion: '', harness_gap: null };

it('takes the real Claude Code from IDLE through RED to GREEN with real vitest, and has the test reviewed', async () => {
  const repo = makeRepo({
    'package.json': { type: 'module', devDependencies: { vitest: '*' } },
    '.gitignore': 'node_modules',
  });
  await install(repo, ['vitest']).init('--tdd');
  const write = (name, content) => ({ tool: 'Write', input: { file_path: repo.path(name), content } });
  const code = (body) => write('src/add.ts', `export const add = (a: number, b: number) => ${body};\n`);
  const review = { description: 'Review', prompt: 'Classify src/add.test.ts.', subagent_type: 'review-test' };

  const { results, requests } = await runHost({
    cwd: repo.root,
    home: repo.home,
    prompts: ['Write a test for add', 'Implement it', 'Change it'],
    steps: [
      code('a + b'),
      write('src/add.test.ts', TEST),
      { say: 'The test fails.' },
      code('a + b'),
      {
        tool: 'Agent',
        input: review,
        reply: `\`\`\`json\n${JSON.stringify(REVIEW)}\n\`\`\``,
        replyAtStep: 5,
        replyAfterMs: 1500,
      },
      { say: 'Waiting for the review.', waits: true },
      code('b + a'),
      { say: 'Done.' },
      code('a * b'),
      { say: 'It needs a failing test.' },
    ],
  });

  expect([0, 1, 3, 6, 8].map((step) => results[step].isError)).toEqual([true, false, false, false, true]);
  expect(results[0].text).toContain('Write src/add.test.ts');
  expect(requests[2]).toMatch(/add\.test\.ts is RED.*Cannot find module/);
  expect(requests[2]).toContain('Have the review-test agent classify it');
  expect(requests[4]).toContain('add.test.ts is GREEN');
  expect(repo.read('src/add.ts')).toContain('b + a');
  expect(await loggedReviews(repo)).toMatchObject([{ subject: 'src/add.test.ts', verdict: 'behavioural' }]);
});
