import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspectCopy } from '../../../src/readers/copy/inspect-copy.ts';

// Model-labelled: whether each edit shows a visitor words that the file did not.
const CASES = readFileSync(new URL('new-words.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(CASES)('%s, in %s: %s', async (want, fileName, after, before = '') => {
  const { isParsed, added } = await inspectCopy({ fileName, before, after, allowsReuse: true });
  expect(isParsed).toBe(true);
  expect(added.length > 0 ? 'new' : 'none', JSON.stringify(added)).toBe(want);
});
