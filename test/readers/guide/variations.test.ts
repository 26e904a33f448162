import { describe, expect, test } from 'vitest';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';

const WORDS = ['bestie', 'fur baby', 'yummy', 'wanderlust', 'hidden gem', 'wheelhouse'];
const HEADING = '## Words to avoid\n\n';

const enforced = (body) =>
  parseGuide(`# Acme guide\n\n${body}`).rules.flatMap(({ phrase, qualifier }) => (qualifier ? [] : phrase));
const bullets = (terms) => terms.map((term) => `- ${term}`).join('\n');

describe.each([
  ['bare', WORDS],
  ['quoted', WORDS.map((word) => `"${word}"`)],
])('a list of %s words', (_, terms) => {
  const run = terms.join(', ');

  describe.each([
    ['in bullets', bullets(terms)],
    ['in a run', run],
  ])('%s', (_, list) => {
    test.each([
      '## Words we hate',
      "## Words we won't use",
      '## Words to leave out',
      '## Off-brand words',
      '## Do-not-use list',
      '## Forbidden language',
      '## Banned words (and why)',
      '## Words to strip every time',
      '## Words to avoid in Acme content',
      '## Vocabulary\n\nThese should not appear anywhere:',
      '## Vocabulary\n\nPlease do not use these words.',
      `${HEADING}When you see one of these, delete it.`,
      `${HEADING}Never use these, even when they seem fine.`,
      `${HEADING}None of these is ever acceptable.`,
      `${HEADING}Search for these before publishing:`,
    ])('is enforced under %j', (lead) => {
      expect(enforced(`${lead}\n\n${list}`)).toEqual(WORDS);
    });

    test.each([
      'This applies to the checkout.',
      'Not a hard rule.',
      'These need sign-off from legal.',
      'Go easy on these.',
      'They are welcome on social.',
      'This list does not cover quotes from customers.',
      'Do not open a sentence with these.',
      'Never use these about a competitor.',
      'Avoid these in Globex content.',
      'Avoid these even in a draft if it goes to investors.',
    ])('gives hints beside %j', (note) => {
      expect(enforced(`${HEADING}${note}\n\n${list}`)).toEqual([]);
      expect(enforced(`${HEADING}${list}\n\n${note}`)).toEqual([]);
    });

    test.each(['Previously banned words', 'Words you might avoid'])('is not enforced under %j', (heading) => {
      expect(enforced(`## ${heading}\n\n${list}`)).toEqual([]);
    });
  });

  describe.each([HEADING, `${HEADING}- `, `${HEADING}- **Tired talk:** `, '## Vocabulary\n\n**Avoid:** '])(
    'after %j',
    (lead) => {
      test.each(['; ', ' | ', ' / ', ',\n'])('is enforced with %j between them', (separator) => {
        expect(enforced(lead + terms.join(separator))).toEqual(WORDS);
      });

      test.each([
        ' and so on.',
        '. They say nothing.',
        '. Say what you mean instead.',
        ' (marketing register)',
        ', anything that sounds like a pitch deck.',
        ', impact (as a verb)',
      ])('is enforced before %j', (tail) => {
        expect(enforced(lead + run + tail)).toEqual(WORDS);
      });

      test.each(['. Use sparingly.', '. Keep them out of headlines.', ' without evidence', '; fine in chat'])(
        'gives hints before %j',
        (tail) => {
          expect(enforced(lead + run + tail)).toEqual([]);
        },
      );
    },
  );

  test.each([' (sounds fake)', ' (everyone says it)'])('is enforced with the reason %j', (reason) => {
    expect(enforced(HEADING + bullets(terms.map((term) => term + reason)))).toEqual(WORDS);
  });

  test.each([
    ': ask legal first',
    ': not with customers',
    ': keep to a minimum',
    ': use carefully',
    ": don't lead with it",
    ': aside from the tagline',
    ' → plain words (headlines only)',
  ])('gives hints with the remark %j', (remark) => {
    expect(enforced(HEADING + bullets(terms.map((term) => term + remark)))).toEqual([]);
  });
});

test('a phrase that a wrapped line splits stays whole', () => {
  const run = 'bestie, yummy, wanderlust, wheelhouse, fur baby, scrumptious, hidden\ngem, bucket list, staycation';
  expect(enforced(HEADING + run)).toEqual(run.replace('\n', ' ').split(', '));
});

test('a sentence with many commas is no list of words', () => {
  const prose = 'Our readers are mostly nurses, porters, midwives, surgeons, carers, and pharmacists. Respect that.';
  expect(enforced(HEADING + prose)).toEqual([]);
});
