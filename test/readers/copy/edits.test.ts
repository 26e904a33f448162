import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeHit, inspectCopy } from '../../../src/readers/copy/inspect-copy.ts';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';

const rules = parseGuide(`
## Banned patterns
| Pattern | Why | Instead |
|---|---|---|
| "We're excited/thrilled to" | It is about us | Give the news |
| "game-changer", "No fluff. Just results", "café", "we" | Hype | |
| "actually" as emphasis | Filler | |

## Word list
| Use | Instead of |
|---|---|
| use | leverage |
| GitHub | Github |
| sign in | sign-in |
| pull request | pull |

No em dashes.
`);
const inspect = (fileName, before, after) => inspectCopy({ fileName, before, after, rules });
const texts = ({ added }) => added.map(({ text }) => text);
const places = (hits) => hits.map(({ line, column, found }) => `${line}:${column} ${found}`);

describe('what an edit adds', () => {
  test.each([
    ['a footnote of one word', 'a.md', 'Hi.', 'Hi.\n\n[^1]: Seamless\n\n[link]: /address', ['Seamless']],
    ['a class name', 'a.tsx', '<p className="a">Hi there</p>', '<p className="b c">Hi there</p>', []],
    ['a wrapper and new wrapping', 'a.tsx', '<p>One two. Three</p>', '<div>\n<p>\n  One\n  two. Three\n</p></div>', []],
    ['emphasis', 'a.md', 'One two', 'One **two**', []],
    ['a renamed value', 'a.tsx', '<p>Hi {a}!</p>', '<p>Hi {user.name}!</p>', []],
    ['an escaped apostrophe', 'a.tsx', "<p>It's on</p>", '<p>It&rsquo;s on</p>', []],
    ['a new address', 'a.md', '[a](/b) at https://a.example', '[a](/c) at https://b.example', []],
    ['a table lined up', 'a.md', '|a|b|  \n|-|-|  \n|c|d|', '| a | b |\n|---|---|\n| c | d |', []],
    ['other code', 'a.md', 'Run `a` now', 'Run `b` now', []],
    ['a new order', 'a.md', 'One.\n\nTwo. Three.', 'Three.\n\nTwo. One.', []],
    ['text moved to a constant', 'a.tsx', '<p>Hi there</p>', 'const a = "Hi there"; <p>{a}</p>', []],
    ['a label split in two', 'a.html', '<p>One two</p>', '<p>One</p><p>two</p>', []],
    ['a renamed key', 'a.json', '{"a":"One"}', '{"b":"One"}', []],
    ['other line ends', 'a.md', '\ufeffOne\r\ntwo', 'One\ntwo', []],
    ['a removed sentence', 'a.md', 'One. Two.', 'Two.', []],
    ['one word', 'a.md', 'One. Two three.', 'One. Two four.', ['Two four.']],
    ['a price', 'a.tsx', '<b>$20</b>', '<b>$25</b>', ['$25']],
    ['a second copy', 'a.md', 'One.', 'One.\n\nOne.', ['One.']],
    ['code that becomes prose', 'a.md', '```\nOne\n```', 'One', ['One']],
    ['a line of a broken file', 'a.tsx', '<p>\nOld\n</p>', '<p>\n  Old\nNew\n</p', ['New', '</p']],
    ['the repair of a broken file', 'a.tsx', '<p>\nOld', '<p>\nOld\n</p>', []],
  ])('%s', async (_, fileName, before, after, expected) => {
    expect(texts(await inspect(fileName, before, after))).toEqual(expected);
  });

  test('a sentence comes with its source and line', async () => {
    const { added } = await inspect('a.tsx', undefined, '<p>\n  A &amp; B. It&apos;s <b>on</b>\n  now. End\n</p>');
    expect(added[1]).toEqual({ text: "It's on now.", source: 'It&apos;s <b>on</b>\n  now.', line: 2 });
  });

  test('of two equal sentences, the new one is named', async () => {
    const { added } = await inspect('a.md', 'Start.\n\nSame.', 'Same.\n\nStart.\n\nSame.');
    expect(added).toMatchObject([{ line: 1 }]);
  });
});

describe('hits', () => {
  test.each([
    ['a.md', 'LEVERAGE it', ['1:1 LEVERAGE']],
    ['a.md', 'Leveraged, deleverage, leverage_x, leverageé', []],
    ['a.md', 'So we’re\nthrilled   to go', ['1:4 we’re thrilled to']],
    ['a.md', "So we're here, and we left", ['1:20 we']],
    ['a.md', '> A **game**-changer', ['1:7 game-changer']],
    ['a.md', 'No fluff. Just results.', ['1:1 No fluff. Just results']],
    ['a.md', 'A cafe\u0301, lever&shy;age', ['1:3 cafe\u0301', '1:10 leverage']],
    ['a.md', '`leverage` [a](/leverage) https://a.example/leverage a@leverage.example', []],
    ['a.md', 'a—b &mdash; &#8212; &#x2014; – - &amp;mdash;', ['1:2 —', '1:5 —', '1:13 —', '1:21 —']],
    ['a.md', 'GitHub, Github, sign in, sign-in, pull request, pull', ['1:9 Github', '1:26 sign-in']],
    ['a.md', "---\ntitle: 'It''s ''so'' leverage'\n---", ['2:22 leverage']],
    ['a.tsx', '<p>\n  &amp;&#x1F600; We&apos;re\n  excited to</p>', ["2:18 We're excited to"]],
    ['a.tsx', '<p className="leverage">{leverage}</p>', []],
    ['a.tsx', '<ul><li>game</li><li>changer</li></ul>', []],
    ['a.ts', 'const a = "It\\\'s \\\\ \\u{1F600} leverage \\u2014"', ['1:31 leverage', '1:40 —']],
    ['a.json', '{ "leverage": "{leverage} \\"a\\" leverage" }', ['1:33 leverage']],
    ['a.html', '<img alt="&lt; leverage">', ['1:16 leverage']],
    [
      'a.svelte',
      '<script>\n  let a = "Go leverage it";\n</script>\n{b ? "leverage" : c}',
      ['2:15 leverage', '4:7 leverage'],
    ],
    ['fragment.txt', "We're\nexcited to &mdash;", ["1:1 We're excited to", '2:12 —']],
  ])('%s: %s', async (fileName, after, expected) => {
    expect(places((await inspect(fileName, undefined, after)).hits)).toEqual(expected);
  });

  test('a qualified phrase, or one with other hyphens, is a hint', async () => {
    const { hits, hints } = await inspect('a.md', undefined, 'Actually a game changer');
    expect(hits).toEqual([]);
    expect(hints.map(describeHit)).toEqual([
      '"Actually" may break the guide, which limits it (as emphasis). Why: Filler.',
      '"game changer" may break the guide, which limits it (spelled "game-changer"). Why: Hype.',
    ]);
  });

  test.each([
    ['another word of its sentence changes', 'Teams leverage data daily.', 'Teams leverage facts daily.', []],
    ['the other word of a label changes', 'Leverage data', 'Leverage facts', []],
    ['its sentence is split', 'Teams leverage data and win.', 'Teams leverage data. They win.', []],
    ['another sentence is added', 'Teams leverage data.', 'Teams leverage data. Fine.', []],
    ['a second use is added', 'Teams leverage data.', 'Leverage more. Teams leverage facts.', ['1:1 Leverage']],
    [
      'a new sentence takes its place',
      'Teams leverage data daily.',
      'Now leverage your whole network.',
      ['1:5 leverage'],
    ],
    ['a removal makes the phrase', "We're not excited to go.", "We're excited to go.", ["1:1 We're excited to"]],
  ])('a banned word was there before, and %s', async (_, before, after, expected) => {
    expect(places((await inspect('a.md', before, after)).hits)).toEqual(expected);
  });

  test('breaking or repairing a file does not blame its old text', async () => {
    const [whole, broken] = ['<p>Teams leverage data</p>', '<p>Teams leverage data</b>'];
    expect((await inspect('a.tsx', whole, broken)).hits).toEqual([]);
    expect((await inspect('a.tsx', broken, whole)).hits).toEqual([]);
  });
});

describe('exemptions', () => {
  test.each([
    ['a.md', '<!-- voice-ignore: a quotation -->\n\nOne leverage.\nTwo leverage.\n\nleverage', [6]],
    ['a.md', 'One leverage <!-- voice-ignore -->\n\nleverage', [3]],
    ['a.md', '---\ntitle: leverage # voice-ignore\nsummary: leverage\n---', [3]],
    ['a.md', '<!-- voice-ignore-start -->\nleverage\n\nleverage\n<!-- voice-ignore-end -->\nleverage', [6]],
    ['a.mdx', '{/* voice-ignore */}\nleverage\n\nleverage', [4]],
    ['a.tsx', '<>\n{/* voice-ignore */}\n<p title="leverage">\nleverage</p>\n<p>leverage</p></>', [5]],
    ['a.tsx', '<>\n{/* voice-ignore */}\n<p>leverage</p>\n<p>leverage</p></>', [4]],
    ['a.ts', '// voice-ignore\nconst title = "leverage";\nconst label = "leverage";', [3]],
    ['a.vue', '<template>\n<!-- voice-ignore -->\n<p>leverage</p>\n<p>leverage</p></template>', [4]],
    ['a.json', '{\n// voice-ignore\n"a": "leverage",\n"b": "leverage" }', [4]],
    ['a.txt', '<!-- voice-ignore -->\nleverage\n\nleverage', [4]],
  ])('%s: %s', async (fileName, after, lines) => {
    const report = await inspect(fileName, undefined, after);
    expect(report.hits.map(({ line }) => line)).toEqual(lines);
    expect(report.addsExemption).toBe(true);
  });

  test('a mention in text or code exempts nothing', async () => {
    const report = await inspect('a.md', undefined, 'Write `<!-- voice-ignore -->` to leverage it');
    expect(report).toMatchObject({ addsExemption: false, hits: [{ found: 'leverage' }] });
  });

  const [start, end] = ['<!-- voice-ignore-start -->\n\n', '<!-- voice-ignore-end -->\n\n'];
  test.each([
    ['an edit elsewhere', `${start}One.\n\n${end}Two. Three.`, false],
    ['removing the exemption', 'One.\n\nTwo.', false],
    ['new text under it', `${start}One. Leverage.\n\n${end}Two.`, true],
    ['moving its end', `${start}One.\n\nTwo.\n\n${end}`, true],
    ['removing its end', `${start}One.\n\nTwo.`, true],
  ])('%s', async (_, after, expected) => {
    expect((await inspect('a.md', `${start}One.\n\n${end}Two.`, after)).addsExemption).toBe(expected);
  });

  test('exempt text still counts as added', async () => {
    expect(texts(await inspect('a.md', undefined, '<!-- voice-ignore -->\nLeverage.'))).toEqual(['Leverage.']);
  });
});

test('any text in any format gives a report, and adds nothing to itself', async () => {
  const parts = [
    '<p>',
    '</p>',
    '<A b=',
    '<',
    '>',
    '/>',
    '{',
    '}',
    '{{',
    '}}',
    '"',
    "'",
    '`',
    '\n',
    '\n\n',
    '---\n',
    ' ',
    '\\',
    '- ',
    '> ',
    '[',
    '](',
    ')',
    '&amp;',
    '<!--',
    '-->',
    '/*',
    '*/',
    'voice-ignore',
    'title: ',
    'leverage',
    '. ',
    '<script>',
    '</script>',
    '{#if ',
    'export ',
    '|',
    '😀',
  ];
  const text = fc.array(fc.constantFrom(...parts), { maxLength: 20, size: 'max' }).map((chosen) => chosen.join(''));
  const format = fc.constantFrom('tsx', 'md', 'mdx', 'html', 'vue', 'svelte', 'astro', 'json', 'txt');
  const property = fc.asyncProperty(format, text, async (extension, source) => {
    for (const { line, column } of (await inspect(`a.${extension}`, undefined, source)).hits) {
      expect(source.split('\n')[line - 1].slice(column - 1)).toMatch(/^leverage/);
    }
    expect(await inspect(`a.${extension}`, source, source)).toMatchObject({
      added: [],
      hits: [],
      addsExemption: false,
    });
  });
  await fc.assert(property, { seed: 4, numRuns: 1500 });
});
