import { expect, test } from 'vitest';
import { inspectCopy } from '../../../src/readers/copy/inspect-copy.ts';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';

async function needsReview(before, after, options) {
  return (await inspectCopy({ fileName: 'a.md', before, after, allowsReuse: true, ...options })).added.length > 0;
}

test.each([
  ['A very simple and really fast tool.', 'A simple and fast tool.'],
  ['Actually, orders ship on Monday.', 'Orders ship on Monday.'],
  ['Get started today!', 'Get started!'],
  ['Sign up now', 'Sign up'],
  ['It works well, but not offline.', 'It works well.'],
  ['We really do not sell your data.', 'We do not sell your data.'],
  ['Orders ship on Monday, and returns are free.', 'Orders ship on Monday. Returns are free.'],
  ['Orders ship on Monday. Returns are free.', 'Orders ship on Monday; returns are free.'],
  ['If you cancel, we refund you.', 'We refund you if you cancel.'],
  ['It removes the page, with its links, from the site.', 'It removes the page from the site, with its links.'],
])('%s has the words for: %s', async (before, after) => {
  expect(await needsReview(before, after)).toBe(false);
  expect(await needsReview(before, after, { allowsReuse: false })).toBe(true);
});

test.each([
  ['We do not offer refunds.', 'We do offer refunds.'],
  ['We don’t offer refunds.', 'We offer refunds.'],
  ['No card needed', 'Card needed'],
  ['Save up to 50% today.', 'Save 50% today.'],
  ['It is free only for schools.', 'It is free for schools.'],
  ['We do not charge fees and offer refunds.', 'We do not offer refunds.'],
  ['Das ist nicht kostenlos.', 'Das ist kostenlos.'],
  ['Это не бесплатно.', 'Это бесплатно.'],
  ['这不是免费的。', '这是免费的。'],
  ['A non-refundable fee', 'A refundable fee'],
  ['Was $20 and is now $10', 'Was $10 and is now $20'],
  ['It costs $1,500 a year.', 'It costs $1 a year.'],
  ['The dog bit the man.', 'The man bit the dog.'],
  ['Free plan. Extra storage costs more.', 'Free storage.'],
  ['We think you will love how it sends all of your mail.', 'We love all mail.'],
  ['Orders ship on Monday.', 'Orders ship!'],
  ['Sign in now', 'Sign In'],
  ['Orders ship on Monday.', 'Orders ship on Monday.\n\nOrders ship.'],
])('%s does not have the words for: %s', async (before, after) => {
  expect(await needsReview(before, after)).toBe(true);
});

test('a cut that makes a banned phrase is a hit', async () => {
  const rules = parseGuide('## Banned patterns\n\n| Pattern | Why |\n|---|---|\n| "best in class" | Hype |\n');
  const edit = { before: 'The best tool in class.', after: 'The best in class.', allowsReuse: true, rules };
  expect((await inspectCopy({ fileName: 'a.md', ...edit })).hits).toMatchObject([{ found: 'best in class' }]);
});
