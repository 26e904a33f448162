import { describe, expect, test } from 'vitest';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';
import { EASILY_MISREAD } from './easily-misread.ts';
import { SHORT_GUIDES } from './short-guides.ts';

describe.each(Object.entries({ ...SHORT_GUIDES, ...EASILY_MISREAD }))('%s', (_, guides) => {
  test.each(guides)('%j enforces %j', (guide, bans, unsure = '') => {
    const enforced = parseGuide(guide).rules.filter(({ qualifier }) => !qualifier);
    const expected = bans.split('|').filter((ban) => ban && !unsure.split('|').includes(ban));
    expect(enforced.map(({ phrase }) => phrase.toLowerCase()).sort()).toEqual(expected.sort());
  });
});

test('a long run that ends in prose is read to its end', () => {
  const guide = `## Avoid\n\n${'one; '.repeat(200)}and then a sentence of some length\n\n- "peerless"`;
  expect(parseGuide(guide).rules).toMatchObject([{ phrase: 'peerless' }]);
});
