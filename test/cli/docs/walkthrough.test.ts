import { expect, test } from 'vitest';
import { makeScene } from '../../ship/support/scene.ts';
import { events, fire } from '../../support/hooks.ts';
import { blocksOf } from './pages.ts';

const PAGE = 'src/app/page.tsx';
const HEADING = '<h1>Live scores</h1>';
const withText = (text) => events.edit(PAGE, HEADING, `${HEADING}<p>${text}</p>`);
const withoutShas = (text) => text.replace(/\b[\da-f]{7,40}\b/g, 'SHA');

async function walkThrough() {
  const { repo, world, commitWithRun, push, runPrinted } = await makeScene(undefined, { hasReleases: true });
  const answerTo = async (event, decision) => {
    const answer = await fire(repo, event);
    expect(answer.decision).toBe(decision);
    return answer.reason;
  };

  repo.commit('Add a page', { 'package.json': { name: 'site' }, [PAGE]: `export default () => <>${HEADING}</>;\n` });
  const init = await repo.hookctl(['init']);
  repo.commit('Add hookctl');

  await fire(repo, events.prompt('Say how often the scores arrive'));
  const sentence = 'Scores arrive every hour.';
  const unreviewed = await answerTo(withText(sentence), 'deny');
  await fire(repo, events.launched('voice-and-tone-lead', `Review for ${PAGE}: "${sentence}"`));
  await fire(repo, events.finished('voice-and-tone-lead', 'VERDICT: PASS'));
  await answerTo(withText(sentence), 'pass');
  const banned = await answerTo(withText('A seamless way to follow scores.'), 'deny');

  const pushDenial = await answerTo(events.bash('git commit -am "Say when scores arrive" && git push'), 'deny');
  const { sha } = commitWithRun({}, { '.changeset/scores.md': '---\n"site": minor\n---\n\nSay when scores arrive\n' });
  world.addDeploy(sha, 'test', 'https://test.example.com');
  world.onPush('main', () => world.addPreview(world.buildReleasePr(sha)));
  const pushed = await push();

  const question = await answerTo(events.bash('npm run release:watch'), 'ask');
  const publish = world.addRun('not merged yet', { name: 'Publish', ref: 'publish', file: 'publish.yml' });
  world.onPush('publish', (merged) => {
    publish.sha = merged;
    world.addDeploy(merged, 'production', 'https://www.example.com');
  });
  const released = await runPrinted(pushed.out, 'For the person');
  expect([init.code, pushed.code, released.code]).toEqual([0, 0, 0]);

  return [init.stdout, unreviewed, banned, pushDenial, pushed.out, question, released.out];
}

test('the walk-through shows what the program prints', async () => {
  const printed = await walkThrough();
  const shown = blocksOf('docs/walkthrough.md', 'text');
  expect(shown).toHaveLength(printed.length);
  shown.forEach((block, step) => expect(withoutShas(printed[step])).toContain(withoutShas(block.trimEnd())));
});
