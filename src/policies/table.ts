import { healthPolicy } from './health/policy.ts';
import type { Policy } from '../core/policy.ts';
import { pushPolicy } from './push/policy.ts';
import { rulesPolicy } from './rules/policy.ts';
import { secretsPolicy } from './secrets/policy.ts';
import { selfPolicy } from './self/policy.ts';
import { tddPolicy } from './tdd/policy.ts';
import { testReviewPolicy } from './test-review/policy.ts';
import { voicePolicy } from './voice/policy.ts';
import { wipPolicy } from './wip/policy.ts';
import { safetyPolicy } from './safety/policy.ts';

/** The dispatcher, the wiring, `status`, `explain` and `doctor` all derive from this list. */
export const POLICIES: readonly Policy[] = [
  pushPolicy,
  voicePolicy,
  wipPolicy,
  healthPolicy,
  secretsPolicy,
  safetyPolicy,
  tddPolicy,
  testReviewPolicy,
  rulesPolicy,
  selfPolicy,
];
