import { describe, expect, test } from 'vitest';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';

/** A hint is marked with a question mark, and a replacement follows an arrow. */
const summary = (guide) =>
  parseGuide(guide).rules.map(({ phrase, qualifier, replacement }) =>
    [phrase, qualifier && '?', replacement && ` > ${replacement}`].filter(Boolean).join(''),
  );

describe('a row of the banned patterns', () => {
  test.each([
    ['"deep dive"', ['deep dive']],
    ['“We’re here,” ‘it’s on’ or `big win`', ["We're here", "it's on", 'big win']],
    ['**"epic"** / *"stellar"*, etc.', ['epic', 'stellar']],
    ['"I\'m/We\'re glad/proud to..."', ["I'm glad to", "I'm proud to", "We're glad to", "We're proud to"]],
    ['"dive in / look at"', ['dive in', 'look at']],
    ['"game changer/game changing"', ['game changer', 'game changing']],
    ['"game-changer/game plan", "kick off/spin up"', ['game-changer', 'game plan', 'kick off', 'spin up']],
    ['"24/7 support", "and/or", "A/B test"', ['24/7 support', 'and/or', 'A/B test']],
    ['"seamless(ly)"', ['seamless', 'seamlessly']],
    ['"synergy" and its variants', ['synergy']],
    ['Hype words ("epic", "insane")', ['epic', 'insane']],
    ['Hedges such as "perhaps" or "arguably"', ['perhaps?', 'arguably']],
    ['"actually" as emphasis', ['actually?']],
    ['"very", "really" as filler', ['very?', 'really?']],
    ['"utilize", "impact" (as a verb)', ['utilize', 'impact?']],
    ['"just" meaning "only"', ['just?']],
    ['Starting a sentence with "So"', ['So?']],
    ['Openers like "Imagine"', ['Imagine?']],
    ['Rhetorical questions', []],
    ["The reader's and the writers' jargon", []],
    ['"It\'s not X, it\'s Y"', []],
    ['"As a [role]", "not only... but also"', []],
    ['Em dashes (—)', ['—']],
    ['"—"', ['—']],
    ['`&mdash;`', ['—']],
    ['"--", "—"', ['--', '—']],
  ])('%s', (cell, expected) => {
    const guide = `## Banned patterns\n\n| Pattern | Why |\n|---|---|\n| ${cell} | Because |`;
    expect(summary(guide)).toEqual(expected);
    expect(parseGuide(guide).forReviewer).toHaveLength(expected.length === 0 ? 1 : 0);
  });
});

describe('the same ban in any layout', () => {
  test.each([
    '# BANNED PATTERNS\nPattern | Reason\n--|--\n"deep dive" | It is vague',
    '#### 4. Phrases to avoid\n| Why | Phrase |\n|-|-|\n| It is vague | "deep dive" |',
    'Things we never say\n---\n| What | Problem |\n|-|-|\n| "deep dive" | It is vague |',
    '## Style\n| Banned phrase | Why |\n|-|-|\n| "deep dive" | It is vague |',
    '## Banned patterns\n### Cliches\n- "deep dive": It is vague',
    '## Banned patterns\n* **"deep dive"** — It is vague',
    '## Clichés\n- "deep dive": It is vague',
    '<h2 id="bans">Banned patterns</h2>\n\n- "deep dive": It is vague',
    '<details><summary><b>Banned patterns</b></summary>\n\n- "deep dive": It is vague\n\n</details>',
    '## Banned patterns\n1. "deep dive" - It is vague',
    '## Banned patterns\n- "deep dive" (It is vague)',
    '## Banned patterns\n- "deep dive." It is vague',
    '## Banned patterns\n- "deep dive". It is vague',
    '## Banned patterns\n- Never say "deep dive": It is vague',
    '## Banned patterns\n- Cliches: "deep dive" – It is vague',
    '## Banned patterns\n- "deep dive"\n  - Why: It is vague',
    '## Banned patterns\n- Cliches\n  - "deep dive": It is vague',
    '## Banned words\n- deep dive: It is vague',
    '## Banned patterns\n- **"deep dive"** It is vague',
    '## Banned patterns  \n| Pattern | Why |  \n|-|-| \t\n| "deep dive" | It is vague |  ',
    '## Banned words\n- deep dive (It is vague)',
    'Banned patterns:\n- ❌ "deep dive": It is vague\n- ✅ "a close look"',
    '**Banned patterns**\n| Pattern | Why |\n|-|-|\n| "deep dive" | It is vague |',
  ])('%j', (guide) => {
    const { rules } = parseGuide(guide);
    expect(rules).toMatchObject([{ phrase: 'deep dive', reason: 'It is vague', qualifier: undefined }]);
  });
});

describe('the same word list in any layout', () => {
  test.each([
    '| Use | Instead of |\n|-|-|\n| use | leverage, utilize |',
    '| AVOID | PREFER |\n|-|-|\n| leverage / utilize | use |',
    '| Prefer | Avoid | Notes |\n|-|-|-|\n| use | "leverage", "utilize" | |',
    '| Don’t say | Say |\n|-|-|\n| leverage/utilize | use |',
    '| Word | Use instead |\n|-|-|\n| `leverage` or `utilize` | use |',
    '| ✅ | ❌ |\n|-|-|\n| use | leverage<br>utilize |',
    '| Use this | Not this |\n|-|-|\n| **use** | ~~leverage~~; utilize |',
    '- Use "use" instead of "leverage" or "utilize"',
    '- use, not leverage or utilize',
    '- **use** (not leverage, utilize)',
    '- Prefer use over leverage, utilize.',
    '- leverage, utilize → use',
    '- "leverage" -> use\n- utilize => use',
    '- Instead of "leverage" or "utilize", say "use".',
    '- Replace leverage/utilize with use',
    '- Avoid: leverage, utilize. Prefer: use',
    '- Use: use | Avoid: leverage, utilize',
    '- "leverage", "utilize": write "use" instead',
    'Use "use" instead of "leverage" or "utilize".',
    'leverage → use\nutilize → use',
  ])('%j', (list) => {
    expect(summary(`### word List\n\n${list}`)).toEqual(['leverage > use', 'utilize > use']);
  });
});

test.each([
  [
    'a pair of columns under any heading',
    '## Style\n| Avoid | Prefer |\n|-|-|\n| leverage | use |',
    ['leverage > use'],
  ],
  ['an empty cell', '## Word list\n| Use | Instead of |\n|-|-|\n| | kindly |\n| team | — |', ['kindly']],
  [
    'a qualified word',
    '## Word list\n| Use | Instead of |\n|-|-|\n| affect | impact (verb), impinge |',
    ['impact? > affect', 'impinge > affect'],
  ],
  ['a run of words', '## Words to avoid\n\nleverage, synergy, deep dive', ['leverage', 'synergy', 'deep dive']],
  ['advice after a ban', '## Banned patterns\n- "deep dive": vague. Say "look" instead.', ['deep dive > look']],
  [
    'a qualified bullet',
    '## Banned patterns\n- "actually" as emphasis: filler\n- "just" (as a softener)',
    ['actually?', 'just?'],
  ],
  [
    'a quote in a reason',
    '## Banned patterns\n- "epic": sounds like "marketing"\n- Passive voice: prefer "we did"',
    ['epic'],
  ],
  ['lists of both kinds', '## Word list\n### Use\n- team\n### Avoid\n- resources', ['resources']],
  ['labelled bullets', '## Word list\n- Use: team, people\n- Avoid: resources, headcount', ['resources', 'headcount']],
  ['a ban for one channel', '## Tone by channel\n### Reddit\nAvoid:\n- "our product"', ['our product?']],
  ['examples of tone', '## Tone\n- Good: "Hi"\n- Bad: "Hey"\n\n| Do | Don\'t |\n|-|-|\n| "Hi" | "Hey" |', []],
  ['a table of channels', '## Channels\n| Channel | Use | Avoid |\n|-|-|-|\n| X | humour | threads |', []],
  [
    'a glossary',
    '## Terminology\n| Term | Meaning |\n|-|-|\n| deploy | a release |\n\n- "build": a run, not a release',
    [],
  ],
  ['exceptions', '## Banned patterns\n### Allowed\n- "fine"\n## Next\n- "other"', []],
  ['code and comments', '## Banned patterns\n```\n- "a"\n```\n<!--\n- "b"\n-->', []],
  ['a lead-in', '## Banned patterns\nUse none of these in copy:\n\n- "epic"', ['epic']],
  ['an introduction', '## Word list\nUse the left column instead of the right.\n\n- Use em dashes', []],
  ['a word on each line', '# Banned words\ncrucial\ndeep dive', ['crucial', 'deep dive']],
  ['uneven heading levels', '## Tone\n#### Words to avoid\n- epic\n##### Principles\n- Be brief', ['epic']],
  [
    'phrases joined by "or"',
    '## Word list\n- start, not kick off or spin up\n- about, not more or less',
    ['kick off > start', 'spin up > start', 'more or less > about'],
  ],
  ['advice without a quote', '## Banned patterns\n- "epic": Hype. Say what changed.', ['epic > Say what changed']],
  ['an empty guide', '', []],
])('%s', (_, guide, expected) => {
  expect(summary(guide)).toEqual(expected);
});

test.each([
  ['- No em dashes.', 'ban'],
  ['**No em-dashes** (—) in any copy; use a comma.', 'ban'],
  ['Never use an em dash.', 'ban'],
  ['Don’t use semicolons or emdashes.', 'ban'],
  ['Em dashes are banned.', 'ban'],
  ['Em dashes are not allowed in our copy.', 'ban'],
  ['Use commas instead of em dashes.', 'ban'],
  ['Do not use "—".', 'ban'],
  ['## No em dashes', 'ban'],
  ['## Em dashes\nNever use them.', 'ban'],
  ['| Mark | Rule |\n|-|-|\n| Em dash | Never |', 'ban'],
  ['## Banned patterns\nWe also avoid em dashes.', 'ban'],
  ['No em dashes in copy, in posts or in email.', 'ban'],
  ['No em dashes. Use a hyphen with spaces around it.', 'ban'],
  ['No em dashes: they are overused.', 'ban'],
  ['No em dashes in site copy.', 'ban'],
  ['Em dashes: at most one a page.', 'hint'],
  ['Use em dashes sparingly.', 'hint'],
  ['No em dashes in headings.', 'hint'],
  ['Em dashes are fine.', 'none'],
  ['No semicolons, but em dashes are welcome.', 'none'],
  ['Use em dashes, not hyphens.', 'none'],
  ["Don't use hyphens, use em dashes.", 'none'],
  ['No spaces around em dashes.', 'none'],
  ['Em dashes are not banned.', 'none'],
  ['No jargon — ever.', 'none'],
])('em dashes: %j', (guide, expected) => {
  const [rule] = parseGuide(guide).rules;
  expect(rule ? (rule.qualifier ? 'hint' : 'ban') : 'none').toBe(expected);
});

test.each([
  ['## Word list\n| Term | Avoid |\n|-|-|\n| use | leverage |', ['leverage > use']],
  ['## Word list\n- Use: help\n  - Instead of: empower', ['empower > help']],
  ['## Word list\n**Use:** help\n\n**Avoid:** leverage, utilize', ['leverage', 'utilize']],
  ['## Banned patterns\n- "touch base", which is jargon\n- "big win" is a cliché', ['touch base', 'big win']],
  ['No em or en dashes.', ['—']],
  ['Do not use — in copy.', ['—']],
  ['Prefer commas to em dashes.', ['—']],
  ['Replace -- with an em dash.', []],
  ['Do not use hyphens as em dashes.', []],
])('a guide that says %j', (guide, expected) => {
  expect(summary(guide)).toEqual(expected);
});
