import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { sedRewrite } from '../../../src/readers/shell/programs/sed-script.ts';

const TEXT = '<a class="mt-2 mt-20" href="/a.png">A (big) + b?</a>\n\n  a|b a.b axb $5 & é\nlast A line';

test.each([
  ['basic', 's/mt-2/mt-4/'],
  ['basic', 's/mt-2/mt-4/g; s|/a\\.png|/b.png|'],
  ['basic', 's/a.b/[&]/g'],
  ['basic', 's/(big) + b?/\\&\\/$1/'],
  ['basic', 's/a|b/c/'],
  ['basic', 's/class="\\([^"]*\\)"/class="x \\1"/'],
  ['basic', 's/\\$5/6/;s/^ *//;s/$/!/'],
  ['basic', 's/.*/<&>/g'],
  ['basic', '3s/a/b/g'],
  ['basic', '2,3d'],
  ['basic', '/href/s/A/B/\n/^$/d'],
  ['extended', 's/(mt)-[0-9]+/\\1-1/g'],
  ['extended', 's/\\(big\\) \\+/c/'],
])('%s: %s gives what sed gives', (flavour, script) => {
  const flags = flavour === 'extended' ? ['-E'] : [];
  const input = `${TEXT}\n`;
  expect(sedRewrite(script, flavour)(input)).toBe(execFileSync('sed', [...flags, script], { input, encoding: 'utf8' }));
});

test.each([
  's/a|b/c/',
  's/(a+)+$/c/',
  's/a{2}/c/',
  's/[[:alpha:]]/c/',
  's/a/\\U&/',
  's/a/b/2',
  's/a/b/w out',
  's//b/',
  's/x*/b/g',
  's/a/b/; 1a more',
  's/(a/b/',
])('%s is not worked out', (script) => expect(sedRewrite(script, 'extended')).toBeUndefined());

test('a pattern that could backtrack for long is not run', () => {
  expect(sedRewrite('s/a.*a.*a.*b/c/', 'basic')('a'.repeat(5000))).toBeUndefined();
});
