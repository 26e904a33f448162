import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeFolder } from '../support/scratch.ts';
import { settings } from '../support/property-settings.ts';

const SETTINGS = '.claude/settings.json';
const handler = fc.record({ type: fc.constant('command'), command: fc.string({ unit: 'grapheme' }) });
const group = fc.record(
  { matcher: fc.constantFrom('Bash', ''), hooks: fc.array(handler, { maxLength: 2 }) },
  { requiredKeys: ['hooks'] },
);
const hooks = fc.dictionary(
  fc.constantFrom('PreToolUse', 'Stop', 'PostToolUse', 'Notification'),
  fc.array(group, { maxLength: 2 }),
);
const content = fc.record(
  { model: fc.string(), hooks, permissions: fc.jsonValue({ maxDepth: 2 }) },
  { requiredKeys: [] },
);

const savedFile = fc
  .record({
    content,
    indent: fc.constantFrom('', '  ', '    ', '\t'),
    inEmpties: fc.constantFrom('', ' ', '\n'),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    ending: fc.constantFrom('', '\n', '\n\n'),
    encode: fc.constantFrom(
      (text) => Buffer.from(text),
      (text) => Buffer.from(`\ufeff${text}`),
      (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    ),
  })
  .map(({ content, indent, inEmpties, lineEnd, ending, encode }) => {
    const text = JSON.stringify(content, null, indent).replace(
      /("(?:\\.|[^"\\])*")|[[{](?=[\]}])/g,
      (match, string) => string ?? match + inEmpties,
    );
    return encode((text + ending).replaceAll('\n', lineEnd));
  });

test('init and then uninstall give any settings file back to the byte', async () => {
  const returns = fc.asyncProperty(savedFile, async (bytes) => {
    const folder = await makeFolder({ [SETTINGS]: bytes }).init();
    const wired = readFileSync(folder.path(SETTINGS));
    const text = new TextDecoder(wired[0] === 0xff ? 'utf-16le' : 'utf-8').decode(wired);
    expect(JSON.parse(text).hooks.PreToolUse.at(-1).hooks[0].command).toContain(' gate ');
    expect((await folder.hookctl(['uninstall'])).code).toBe(0);
    expect(readFileSync(folder.path(SETTINGS), 'latin1')).toBe(bytes.toString('latin1'));
  });
  await fc.assert(returns, settings(8));
}, 0);
