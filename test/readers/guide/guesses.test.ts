import { describe, expect, test } from 'vitest';
import { inspectCopy } from '../../../src/readers/copy/inspect-copy.ts';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';

const inspect = (guide, after) => inspectCopy({ fileName: 'page.md', after, rules: parseGuide(guide) });
const verdictOn = (phrase, guide) => {
  const rule = parseGuide(guide).rules.find((each) => each.phrase.toLowerCase() === phrase);
  return rule ? (rule.qualifier ? 'hint' : 'ban') : 'none';
};

describe('copy against a guide', () => {
  test.each([
    [
      'This plan includes five seats.',
      '## Banned patterns\n\n| Pattern | Why |\n|---|---|\n| Vague link labels ("here", "this", "more") | A screen reader lists them with no context. |\n',
    ],
    [
      'You can submit the claim until Friday.',
      '## Banned patterns\n\n| Pattern | Why |\n|---|---|\n| Generic button text ("Submit", "OK") | It names no action. |\n',
    ],
    [
      'Unlock the bike with your phone.',
      '## Banned words\n\n- "Unlock" — unless a real lock is involved\n- "Epic" — hype\n',
    ],
    [
      'Your train leaves from platform 4.',
      '## Words to avoid\n\n| Word | Why |\n|---|---|\n| Platform | (as a name for our product) Too vague |\n| Synergy | Jargon |\n',
    ],
    ['No action is needed.', '## Words to avoid\n\n- action (as a verb - say what you will do)\n- synergy\n'],
    [
      'List your assets, such as savings and property.',
      '## Words to avoid\n\n- assets (unless they are money or buildings; staff are not assets)\n- synergy\n',
    ],
    [
      'Book a dinner for two.',
      '## Avoid clichés\n\nBanned outright:\n- "Epic"\n\nWords that are fine in moderation:\n- "Weekend" / "dinner": natural for us.\n',
    ],
    [
      'Invite your team.',
      '## Words to avoid\n\n- "synergy"\n\nThese ones are all acceptable:\n\n- "team"\n- "project"\n',
    ],
    ['You can buy a ticket online.', "## Words to avoid\n\n- purchase, use 'buy'\n- assist, use 'help'\n"],
    [
      'Your trial will end on Friday.',
      '## Words to avoid\n\n- terminate, use ‘end’\n- commence, use ‘start’ instead\n',
    ],
    [
      'Navigate to Settings.',
      '## Words to replace\n\n### Flag only when two or more share a paragraph\n\nEach is fine alone.\n\n| Replace | With |\n|---|---|\n| navigate | go |\n| crucial | needed |\n',
    ],
    [
      'We explain your bill in plain words.',
      '## Words to avoid\n\n- synergy\n- leverage\n\nWe took this list from the following sources:\n\n- [Plain Words](https://example.com/a)\n- [The Style Book](https://example.com/b)\n',
    ],
    [
      'Open the web app.',
      '## Words to avoid\n\n- webz, the webs, or any other jokey form of the word "web"\n- synergy\n',
    ],
    ['Each customer gets a receipt.', '## Words to avoid\n\n- nicknames for the word "customer"\n- synergy\n'],
  ])('%j is no hit', async (text, guide) => {
    expect((await inspect(guide, text)).hits).toEqual([]);
  });

  test.each([
    [
      'Our groundbreaking app is out.',
      '## Hype\n\nAvoid:\n\n- **Boasting:** groundbreaking, unrivalled, stellar\n- **Office talk:** leverage, synergy\n',
    ],
    ['We delve into the data.', '## Machine-sounding text\n\n**Words to watch:** tapestry, delve, bustling, nestled\n'],
    [
      'Our backups are bulletproof.',
      '## Terminology\n\n### Avoid\n\n- **Bulletproof / unbreakable** — overclaims. We lower the risk; we do not remove it. `SECURITY.md` lists the limits.\n- **Stellar / epic** — hype.\n',
    ],
    [
      'Truth be told, it is fast.',
      '# Phrases to remove\n\n## Empty openers\n\n- "Truth be told"\n- "Let us be frank"\n',
    ],
    ['Needless to say, it works offline.', '## Filler to cut\n\n- "needless to say"\n- "at this juncture"\n'],
    [
      'Add the address to the whitelist.',
      '# Word list\n\n## whitelist\n\nDo not use **whitelist**. Use **allowlist**.\n',
    ],
    [
      'Kindly confirm your address.',
      '# Word list\n\n## e-mail\n\nUse **email** instead of **e-mail**.\n\n## kindly\n\nDo not use **kindly**.\n',
    ],
    [
      'We endeavour to reply in a day.',
      "# Plain terms\n\n<table>\n<thead>\n<tr><th>Don't write this</th><th>Write this</th></tr>\n</thead>\n<tbody>\n<tr><td>endeavour</td><td>try</td></tr>\n</tbody>\n</table>\n",
    ],
  ])('%j is a hit', async (text, guide) => {
    expect((await inspect(guide, text)).hits).toHaveLength(1);
  });
});

test.each([
  '## Words to avoid in headlines\n- stellar',
  '## Buttons\n### Words to avoid\n- stellar',
  '## Talking about money\nAvoid:\n- "stellar"',
  '## Words to avoid\n### With new customers\n- stellar',
  '## Words to avoid\n### Use with care\n- stellar\n## Banned words\n- stellar (of people)',
  '## Words to avoid\nWhen you write to the press, avoid these:\n- stellar',
  '## Words to avoid\nThese apply only to invoices.\n\n- stellar',
  '## Words to avoid\n- stellar\n\nEach is acceptable once in a while.',
  '## Words to avoid\n- stellar\n\n## Notes\n"Stellar" is fine in astronomy.',
  '## Words to avoid\n- stellar, unless it is about stars',
  '## Words to avoid\n- stellar (of people)',
  '## Words to avoid\n- stellar: hype, but the astronomers need it',
  '## Words to avoid\n- stellar - in subject lines',
  '## Words to avoid\n- stellar\n  - Why: usually hype',
  '## Words to avoid\n- "stellar", "epic" (in headings)',
  '## Words to avoid\n- **In emails:** stellar, epic, unrivalled',
  '## Words to avoid\n| Word | Instead |\n|-|-|\n| stellar | good (except of stars) |',
  '## Words to avoid\n| Word | Why | Where |\n|-|-|-|\n| stellar | Hype | Invoices |',
  '## Words to avoid\n| Word | Why | Remark |\n|-|-|-|\n| stellar | Hype | Fine for stars |',
  '## Word list\n| Avoid in print | Use |\n|-|-|\n| stellar | good |',
  '## Word list\n- Buttons: use "good", not "stellar"',
  '## Banned patterns\n| Pattern | Example |\n|-|-|\n| Boasting | "stellar" |',
  '## Avoid the passive voice\n- "stellar"',
  'Do not use **stellar** to describe people.',
  'Try to avoid **stellar**.',
  '## Words to avoid\n- stellar, lunar, solar (unless it is about space)',
  '## Words to avoid\n- stellar, epic, or similar words to describe people',
  '## Ticket rules\nThese apply when you close a ticket.\n### Banned\n- "stellar"',
  '## Rules\n- **Buttons.** Never say "stellar".',
  '## Themes (use these, avoid those)\n| Use | Avoid |\n|-|-|\n| calm | stellar |',
  'In headings, never write "stellar".',
  'Do not use **stellar**. The one exception is astronomy.',
  '## Error messages\n❌ "stellar"',
])('a scope, a condition or an exception makes a hint: %j', (guide) => {
  expect(verdictOn('stellar', guide)).toBe('hint');
});

test.each([
  '❌ stellar\n✅ good',
  '## Style\n- ✗ "stellar" → "good"',
  '## Voice\n❌ "stellar" ✅ "good"',
  '## Words we never use\n🚫 Stellar\n🚫 Epic',
  '**Banned words:** epic, stellar',
  '## Explicit anti-patterns\n- **Never use:** "epic," "stellar"',
  '## Voice principles\n### Blunt\n- Avoid filler words ("epic", "stellar").',
  '### Banned words\nepic · stellar ·\nmagic(al) · unrivalled',
  '## What we avoid\n- **Boasting.** No "epic," "stellar." If it could be on any site, cut it.',
  '## Never say\n- "epic," "stellar" or any such slang',
  '## How we don’t sound\n- **Coach:** "epic", "stellar", "unreal".',
  '## Style\nAvoid these words. Be specific:\n- "stellar"',
  '## Language to avoid\n- Stellar (we were fond of it once)',
  '**Never use:** epic, stellar, unrivalled',
  '## Words to avoid\n**Boasting:** epic, stellar, unrivalled\n**Office talk:** synergy, leverage',
  '## Words to avoid\n- **Stellar:** good, great',
  '## Words to avoid\n- stellar, use ‘good’',
  '## Words to avoid\n- stellar (use _good_)',
  "## Word list\n- stellar, use 'good'",
  '## Words to avoid\n### stellar\nIt is hype.\n### epic\nSo is this.',
  '# A to Z\n## S\n### stellar\nDon’t use _stellar_. Use _good_ instead.',
  '## Word list\n### Stellar\nDon’t use. Say "good" instead.',
  '## Style\nWe never say "stellar" or "epic".',
  '## Style\nNever use these words.\n\n- stellar',
  '## Words to avoid\n<table>\n<tr><th>Word<th>Why\n\n<tr><td><b>stellar</b><td>Hype\n</table>',
  '## Word choice\n| Do | Don’t |\n|-|-|\n| good | stellar |',
  '---\ntitle: Words to avoid\n---\n- stellar',
])('an outright ban is enforced: %j', (guide) => {
  expect(verdictOn('stellar', guide)).toBe('ban');
});

test.each([
  '## Words to avoid\n- epic\n\nWrite these instead:\n- stellar',
  '## Words to avoid\n- epic\n### Words we like\n- stellar',
  '## Words to avoid\n- epic\n- **Allowed:** stellar, good',
  '## Words to avoid\n- epic → stellar',
  '## Words to avoid\n- [Stellar](https://example.com)',
  '## Word list\n- **stellar**: use lower case',
  '## Word list\n| Term | How to use it |\n|-|-|\n| stellar | Of stars |',
  '## Word list\n### stellar\nUse **stellar** for stars.',
  '## Voice\n✅ "stellar"',
  '## Style\n| Avoid | Prefer |\n|-|-|\n| "Enjoy our stellar plans" | "See the plans" |',
])('a word that is preferred, cited or discussed gives no rule: %j', (guide) => {
  expect(verdictOn('stellar', guide)).toBe('none');
});

test.each([
  ['deliver', 'ban', '## Banned words\n- deliver'],
  ['deliver', 'ban', 'Do not use **deliver**.'],
  ['deliver', 'ban', '## Words to avoid\n- deliver: jargon'],
  ['deliver', 'hint', '## Words to avoid\n- deliver: a courier does that'],
  ['deliver', 'hint', '## Word list\n| Use | Instead of |\n|-|-|\n| ship | deliver |'],
  ['deliver', 'hint', '## Banned patterns\n- Office jargon ("deliver")'],
  ['purchase', 'ban', '## Word list\n| Use | Instead of |\n|-|-|\n| buy | purchase |'],
  ['grade', 'hint', '## Vocabulary\n| Say | Not |\n|-|-|\n| score | grade |'],
  ['this', 'hint', '## Words to avoid\n- this'],
  ['we', 'ban', 'Never use the word "we".'],
])('the everyday word %j is a %s in %j', (word, verdict, guide) => {
  expect(verdictOn(word, guide)).toBe(verdict);
});

test.each([
  ['## Headlines\n- No em dashes.', 'hint'],
  ['In emails, never use an em dash.', 'hint'],
  ['Avoid em dashes for emphasis.', 'hint'],
  ['No em dashes. One is fine in a quotation.', 'hint'],
  ['No em dashes. Hyphens are fine.', 'ban'],
  ['No em dashes. Lower case is fine.', 'ban'],
  ['## Headlines\n- No em dashes.\n## Punctuation\n- Replace em dashes with commas.', 'ban'],
])('em dashes in %j', (guide, verdict) => {
  expect(verdictOn('—', guide)).toBe(verdict);
});
