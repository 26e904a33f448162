import { describe, expect, test } from 'vitest';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';

const enforced = (body) =>
  parseGuide(`# Acme guide\n\n${body}`).rules.flatMap(({ phrase, qualifier }) => (qualifier ? [] : phrase));

describe.each([
  'Never use "world-class".',
  '### Banned words\n- world-class',
  '**Never say:** world-class',
  '- ❌ "world-class"',
  '| Avoid | Use |\n|-|-|\n| world-class | good |',
])('the explicit ban %j', (ban) => {
  test.each([
    'Who we are',
    'What makes us different',
    'Respect the reader',
    'Substance matters',
    'The Acme way',
    'Acme voice',
    'The standard: "A good neighbour"',
    '"Plain as bread"',
    'Confident but modest',
    'Approachable and grounded',
    'Part 2: Playful',
    'Things to remember',
    'Voice (core)',
  ])('stands under %j', (heading) => {
    expect(enforced(`## ${heading}\n\n${ban}`)).toEqual(['world-class']);
  });

  test.each([
    'Refunds',
    'Bereavement',
    'Japan',
    'Acme Kids',
    'The booking flow',
    'Podcast voice',
    'Investor language',
    'Refund rules',
    'Handling complaints',
    'How we apologise',
    'What we tell investors',
    'A payment fails',
    'Voice (Canada)',
    'Worked examples',
  ])('is a hint under %j', (heading) => {
    expect(enforced(`## ${heading}\n\n${ban}`)).toEqual([]);
  });
});

test.each([
  ['## Avoid the passive voice\n- "was sent"', []],
  ['## Avoid the passive voice\n- ❌ "was sent"', []],
  ['## Avoid the passive voice\nNever write "as noted".', ['as noted']],
  ['## Respect the reader\nNo "dummies".', []],
  ['## Respect the reader\nNo "synergy".', ['synergy']],
  ['## Respect the reader\n| Use | Avoid |\n|-|-|\n| patience | cheap shots |', []],
  ['## Respect the reader\n| Never say | Say |\n|-|-|\n| dummies | beginners |', ['dummies']],
  ['## Voice\n- Does not sound like: "Hurry up now." "Be quick."', []],
  ['## Banned phrases\nThese should never appear anywhere on acme.dev:\n- "top notch"', ['top notch']],
  ['## Banned phrases\nThese should never appear anywhere in the wizard:\n- "top notch"', []],
  ['## Words to avoid, and what to say instead\n- peerless → proven', ['peerless']],
  ['## Words to avoid (and what to use instead)\n- peerless: say "proven"', ['peerless']],
  ['## Vocabulary\n- the work → your process', []],
  ['## Style\n- purchase, use "buy"', ['purchase']],
  ['## Style\nAvoid **passive voice**.', []],
  ['## Banned words\n- Boasting ("peerless" is overused)', []],
])('%j enforces %j', (body, bans) => {
  expect(enforced(body)).toEqual(bans);
});
