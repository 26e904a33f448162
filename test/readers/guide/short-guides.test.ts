import { describe, expect, test } from 'vitest';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';
import { SHORT_GUIDES } from './short-guides.ts';

describe.each(Object.entries(SHORT_GUIDES))('%s', (_, guides) => {
  test.each(guides)('%j enforces %j', (guide, bans, unsure = '') => {
    const enforced = parseGuide(guide).rules.filter(({ qualifier }) => !qualifier);
    const expected = bans.split('|').filter((ban) => ban && !unsure.split('|').includes(ban));
    expect(enforced.map(({ phrase }) => phrase.toLowerCase()).sort()).toEqual(expected.sort());
  });
});
