import { describe, expect, test } from 'vitest';
import { events } from '../../support/hooks.ts';
import { GUIDE, PAGE, PASS, REVIEWER, reviewedSite, violations } from './reviewed-site.ts';

const HERO = 'src/app/page.tsx';
const hero = (body) => `export default () => <p className="big">${body}</p>;\n`;
const nextTurn = [events.stop(), events.prompt('Yes, apply it')];

describe.concurrent('reading the text', () => {
  test('an edit that adds no visible text needs no review, and one that does not parse does', async () => {
    const { send } = await reviewedSite({ [HERO]: hero('We leverage data.') });
    expect((await send(events.edit(HERO, '"big"', '"game-changer"'))).stdout).toBe('');
    expect((await send(events.edit(HERO, '</p>', '</div>'))).decision).toBe('deny');
    const edits = [
      { old_string: 'big', new_string: 'small' },
      { old_string: 'data', new_string: 'facts' },
    ];
    expect((await send(events.before('MultiEdit', { file_path: HERO, edits }))).decision).toBe('deny');
  });

  test('a banned phrase is denied after PASS, and a qualified one is a hint', async () => {
    const { review, write } = await reviewedSite();
    await review('Hello.\n\nWe leverage it. A game-changer.');
    const { decision, reason } = await write('Hello.\n\nWe leverage it. A game-changer.');
    expect(decision).toBe('deny');
    for (const part of ['line 3', '"leverage"', 'Instead: use', 'It says nothing']) expect(reason).toContain(part);
    expect(await write('It actually works.')).toMatchObject({
      decision: 'pass',
      context: expect.stringContaining('"actually"'),
    });
  });

  test('adding an exemption needs a yes', async () => {
    const { review, write } = await reviewedSite();
    await review('Anything.');
    expect((await write('<!-- voice-ignore -->\nThey called it a game-changer.\n')).decision).toBe('ask');
  });

  test.each([
    ['Unlock your potential', 'See your scores', 'Hi. Unlock your\n**potential** today.', 'Hi. See your scores today.'],
    ['Sign up', 'Sign up for free', 'Sign up now.', 'Sign up for free now.'],
    ['really fast', 'fast', 'It is Really fast.', 'It is fast.'],
    ['Welcome!', 'Welcome', 'Welcome!', 'Welcome'],
    ['Buy Now', 'Buy now', 'Buy Now', 'Buy now'],
    ["It's amazing!", 'It works.', 'It’s amazing.', 'It works.'],
  ])('VIOLATIONS FOUND on %j opens the gate for corrected text only', async (copy, fix, bad, good) => {
    const { review, write } = await reviewedSite();
    await review(bad, violations(copy, fix));
    expect(await write(bad)).toMatchObject({ decision: 'deny', reason: expect.stringContaining(`Fix: "${fix}"`) });
    expect((await write(good)).stdout).toBe('');
  });

  test('a flagged passage stays denied after a PASS for other text, until it is passed itself', async () => {
    const { review, write } = await reviewedSite();
    await review('Buy it all.', violations('Buy it all', 'Pick one'));
    await review('Something else.');
    expect((await write('Buy it all.')).decision).toBe('deny');
    await review('The person wants: Buy it all.');
    expect((await write('Buy it all.')).decision).toBe('pass');
  });

  test('passed text, and a fix, stay approved for the conversation', async () => {
    const { review, send, write } = await reviewedSite();
    await review(`Review this for ${HERO}:\n<p>Scores arrive <b>every\n  hour</b>. It's free.</p>`);
    await review('Proposed: "Plans for teams. Act now or lose out."', violations('Act now or lose out', 'Start today'));
    await send(...nextTurn);
    expect((await write(hero('Scores arrive <em>every hour</em>. It&apos;s free.'), HERO)).stdout).toBe('');
    expect((await write('Plans for teams. Start today.')).stdout).toBe('');
    for (const text of ['Act now or lose out.', 'Scores arrive every hour. Tell a friend.', 'Scores']) {
      expect((await write(text)).decision, text).toBe('deny');
    }
    expect((await send({ ...events.write(PAGE, 'Start today'), session_id: 'other' })).decision).toBe('pass');
  });

  test("in a strict path nothing rides on another passage's approval", async () => {
    const { review, send, write } = await reviewedSite({}, { voice: { strictPaths: ['legal/**'] } });
    await review('Text:\nWe do not offer refunds.\nPro costs $10.50 a month');
    const decide = async (text) => (await write(text, 'legal/terms.md')).decision;
    expect(await decide('We do not offer refunds.\n\nPro costs $10.50 a month')).toBe('pass');
    for (const text of [
      'offer refunds.',
      'We do not offer refunds. Ever.',
      'Pro costs $10',
      'Pro costs $10.',
      'Pro costs $1.50 a month',
    ]) {
      expect(await decide(text), text).toBe('deny');
    }
    expect((await send(events.bash('date > legal/terms.md'))).decision).toBe('deny');
    expect((await write('Unreviewed, in an ordinary copy file.')).decision).toBe('pass');
  });

  test("a change to the guide's content voids approvals, and the denial says so", async () => {
    const { repo, review, write } = await reviewedSite();
    await review('Fresh words.');
    repo.write({ 'VOICE-AND-TONE.md': `\ufeff${GUIDE.replaceAll('\n', '\r\n')}` });
    expect((await write()).decision).toBe('pass');
    repo.write({ 'VOICE-AND-TONE.md': `${GUIDE}\nBe brief.\n` });
    expect(await write()).toMatchObject({ decision: 'deny', reason: expect.stringContaining('has changed') });
  });

  test("a change to the guide while the reviewer works voids that review's verdict", async () => {
    const { repo, decide, send } = await reviewedSite();
    await send(events.launched(REVIEWER, 'Fresh words.'));
    repo.write({ 'VOICE-AND-TONE.md': `${GUIDE}\nBe brief.\n` });
    expect(await decide(events.finished(REVIEWER, PASS))).toBe('deny');
  });

  test.each([
    ['a11y-lead', '<div onClick={go}>Go</div>', '<button onClick={go}>Go</button>'],
    ['a11y-lead', '<img src="a.png" />', '<img src="a.png" alt="A chart" />'],
    [REVIEWER, '<b>Go</b>', '<span>Go</span>'],
  ])('%s can flag the markup %s, and its fix passes', async (agent, copy, fix) => {
    const reviews = [{ name: 'accessibility', agent, paths: ['src/app/**'] }];
    const { review, write } = await reviewedSite({}, agent === REVIEWER ? {} : { reviews, voice: { enabled: false } });
    await review(copy, violations(copy, fix), agent);
    expect((await write(hero(copy), HERO)).decision).toBe('deny');
    expect((await write(hero(fix), HERO)).decision).toBe('pass');
  });

  test('a further review has its own agent and its own approval', async () => {
    const reviews = [
      { name: 'accessibility', agent: 'a11y-lead', guide: 'A11Y.md', paths: ['src/app/**', '**/*.css'] },
    ];
    const { review, send, write } = await reviewedSite({ 'A11Y.md': 'Use labels.' }, { reviews });
    expect((await send(events.prompt())).context).toContain('a11y-lead');
    await review('Hello there');
    expect(await write(hero('Hello there'), HERO)).toMatchObject({
      decision: 'deny',
      reason: expect.stringContaining('a11y-lead'),
    });
    await send(events.stop('a11y-lead'));
    await review('The markup', PASS, 'a11y-lead');
    expect((await write(hero('Other words'), HERO)).decision).toBe('pass');

    await send(...nextTurn);
    await review('a { outline: none }', violations('outline: none', 'outline: 2px solid'), 'a11y-lead');
    expect((await write('a { outline: none }', 'site.css')).decision).toBe('deny');
    expect((await write('a { outline: 2px solid }', 'site.css')).decision).toBe('pass');
    expect((await write()).decision).toBe('deny');
  });
});
