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
  ['## Warm, never gushing\n**Avoid:** "peerless"', ['peerless']],
  ['## The blacklist (never use these, they read as spam). New this year.\n- peerless', ['peerless']],
  [
    '## Avoid\nClichés that the firm doesn’t use, and never will:\n\n`top notch` · `peerless`',
    ['top notch', 'peerless'],
  ],
  [
    '## Banned words\n- Don’t delay, Book now, Final call, Ends soon',
    ["Don't delay", 'Book now', 'Final call', 'Ends soon'],
  ],
  ['## Banned words\n- peerless, neat (as praise), sleek, wicked (as an intensifier)', ['peerless', 'sleek']],
  ['## Banned words\n- "peerless", "neat" (as praise), "wicked" (as an intensifier)', ['peerless']],
  ['## Banned words\n- peerless, neat (as praise), wicked (in headlines)', []],
  ['## Banned words\n- **Puff:** stellar, peerless, sleek. Pick a plain one.', ['stellar', 'peerless', 'sleek']],
  ['## Banned phrases\n- "just N seats"', []],
  ['Never use an em dash or a colon to join clauses.', []],
  [
    '## Banned words\n- sleek, stellar, peerless, snappy, "top notch," "first rate"',
    ['sleek', 'stellar', 'peerless', 'snappy', 'top notch', 'first rate'],
  ],
  ['## Banned words\n- **custodianship** (instead use: upkeep, oversight, tending)', ['custodianship']],
  ['## Style\nAvoid empty praise: "top notch", "first rate".', ['top notch', 'first rate']],
  ['## Style\nAvoid vague buttons: "Go on", "Do it".', []],
  ['## Avoid\n- synergy\n- blue sky thinking', ['synergy', 'blue sky thinking']],
  ['## Word list\n| Term | Use instead |\n|-|-|\n| forthwith | now |', ['forthwith']],
  ['## Banned words\n| Bad example | Why |\n|-|-|\n| peerless | Hype |', []],
  ['## Banned words\n- peerless\n\n**Note** - fine for hardware.', []],
  ['## Vocabulary\n- the work → your process', []],
  ['## Style\n- purchase, use "buy"', ['purchase']],
  ['## Style\nAvoid **passive voice**.', []],
  ['## Banned words\n- Boasting ("peerless" is overused)', ['peerless']],
])('%j enforces %j', (body, bans) => {
  expect(enforced(body)).toEqual(bans);
});
