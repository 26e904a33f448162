import { expect, test } from 'vitest';
import { approvalTest } from '../../../src/policies/voice/approved-text.ts';
import { countFlagged, standingViolations } from '../../../src/policies/voice/flagged-text.ts';

const passed = (prompt) => ({ verdict: 'pass', prompt, violations: [] });

test.each([
  ['Labels: Free, Pro, Team', 'Pro', true],
  ['Heading: Simple pricing, button: Start', 'Simple pricing', true],
  ['Pro costs $10; Team costs $20', 'Pro costs $10', true],
  ['<p>&copy; Acme&#8217;s team</p>', '© Acme’s team', true],
  ['Pro costs $10, billed yearly', 'Pro costs $10', false],
  ['If you pay yearly, Pro costs $8.', 'Pro costs $8.', false],
  ['Non-refundable', 'refundable', false],
  ['No Refunds', 'Refunds', false],
  ['Only $10 a month', '10 a month', false],
  ['Not all Pro plans have support.', 'Pro plans have support.', false],
  ['We do not\noffer refunds.', 'offer refunds.', false],
  ['We do <b>not</b> offer refunds.', 'offer refunds.', false],
])('a PASS for %j approves %j: %s', (prompt, text, want) => {
  expect(approvalTest([passed(prompt)])({ text, source: text })).toBe(want);
});

test.each([
  ['Act now ... lose out', 'Start today', 'Act now or you will lose out.', 1],
  ['…act now…', 'start', 'Please act now.', 1],
  ['Wait... it works', 'Wait, it works', 'Wait, it works', 0],
  ['Fast &mdash; cheap', 'Fast and cheap', 'Fast — cheap', 1],
  ['Get Started', 'Get started', 'Get started. To get started, log in.', 0],
  ["It's here", 'It’s here', 'It’s here', 0],
  ["It's here", 'It’s here', "It's here", 1],
])('%j, fixed as %j, stands in %j %i times', (copy, fix, text, want) => {
  expect(countFlagged({ copy, fix }, text)).toBe(want);
});

test('a second review that only recalls the fault does not clear it', () => {
  const violations = [{ copy: 'Act now', fix: 'Start today' }];
  const reviews = [{ verdict: 'violations', violations }, passed('I changed "Act now" to "Start today".')];
  expect(standingViolations(reviews, false)).toEqual(violations);
});
