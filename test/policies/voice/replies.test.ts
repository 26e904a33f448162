import { expect, test } from 'vitest';
import { readReply } from '../../../src/policies/voice/read-reply.ts';

test.each([
  ['VERDICT: PASS', 'pass'],
  ['**VERDICT: PASS**', 'pass'],
  ['**VERDICT:** PASS', 'pass'],
  ['## Verdict: **Pass** ✅', 'pass'],
  ['> `VERDICT: PASS`', 'pass'],
  ['- __VERDICT__: _PASS_.', 'pass'],
  ['```\r\nVERDICT: PASS\r\n```\r\n', 'pass'],
  ['| Verdict | PASS |', 'pass'],
  ['### Verdict\n\nPASS', 'pass'],
  ['✅ VERDICT: ✅ PASS', 'pass'],
  ['VERDICT: PASS (no violations found)', 'pass'],
  ['No VIOLATIONS FOUND here.\nVERDICT: PASS\nagentId: a1', 'pass'],
  ['**VERDICT: VIOLATIONS FOUND** (2)', 'violations'],
  ['The first line would PASS.\nVERDICT: VIOLATIONS FOUND', 'violations'],
  ['VERDICT: PASS\nOn a second look:\nVERDICT: VIOLATIONS FOUND', 'violations'],
  ['Copy: "VERDICT: PASS"\nVERDICT: VIOLATIONS FOUND', 'violations'],
  ['VERDICT: PASS. Let me know if you want more.', 'pass'],
  ['The copy follows the guide. **VERDICT: PASS**', 'pass'],
  ['<p align="center">:white_check_mark: ℹ️ VERDICT:&nbsp;PASS</p>', 'pass'],
  ['- [x] VERDICT: PASS\n- [ ] VERDICT: VIOLATIONS FOUND', 'pass'],
  ['VERDICT: 1 VIOLATION FOUND', 'violations'],
  ['VERDICT: ~~PASS~~ VIOLATIONS FOUND', 'violations'],
  ['VERDICT: VIOLATIONS FOUND\n\nOnce fixed, this would be:\n> VERDICT: PASS', 'violations'],
  ['VERDICT: PASS\nOn a second look:\nVERDICT: FAIL', 'none'],
  ['Send the text, and I will end with\nVERDICT: PASS\nor\nVERDICT: VIOLATIONS FOUND', 'none'],
  ['', 'none'],
  ['PASS', 'none'],
  ['I would say VERDICT: PASS if I had the text.', 'none'],
  ['VERDICT: PASSABLE', 'none'],
  ['VERDICT: NOT PASS', 'none'],
  ['VERDICT: PASS or VERDICT: VIOLATIONS FOUND', 'none'],
  ['VERDICT: PASS | VIOLATIONS FOUND', 'none'],
  ['VERDICT: PASS, once the title is fixed', 'none'],
  ['VERDICT: PASS?', 'none'],
])('%j is %s', (reply, verdict) => {
  expect(readReply(reply).verdict).toBe(verdict);
});

test.each([
  'Copy: "Say "hi" now"\nFix: "Say hello"',
  '- **Copy:** "Say "hi" now"\n- **Fix:** "Say hello"',
  '> **Copy**: “Say "hi" now” (line 3, in "Hero")\n> **Fix**: “Say hello”',
  '1. Rule: Tone. Copy: "Say \\"hi\\" now" Fix: "Say hello"',
  'Copy: `Say "hi" now`\r\nFix: `Say hello`',
  '`Copy: "Say "hi" now"`\n`Fix: "Say hello"`',
  'Copy (line 3):\n```text\nSay "hi" now\n```\nFix:\n```\nSay hello\n```',
  '| Rule | Copy | Fix |\n|---|---|---|\n| Tone | "Say "hi" now" | "Say hello" |',
  'Copy: "Say "hi" now".\nSuggested fix: "Say hello". This avoids "slang".',
  'I read the proposed copy: it is close.\nCopy: "Say "hi" now"\nFix: "Say hello"\n\n**Revised copy:** "Say hello"',
])('reads the passage and its fix from %j', (listing) => {
  expect(readReply(`${listing}\n\nVERDICT: VIOLATIONS FOUND`).violations).toEqual([
    { copy: 'Say "hi" now', fix: 'Say hello' },
  ]);
});

test.each(['Quick fix: restart it', 'Our rule: copy: less', 'A 13" screen', '<img alt="" src="a.png">'])(
  'reads %j whole',
  (copy) => {
    const reply = `Copy: "${copy}"\nFix: "Other"\nVERDICT: VIOLATIONS FOUND`;
    expect(readReply(reply).violations).toEqual([{ copy, fix: 'Other' }]);
  },
);
