import * as z from 'zod/mini';
import { withDefault } from '../fields.ts';
import { findProblems } from './find-problems.ts';
import { normaliseRule } from './normalise-rule.ts';
import { writtenRule, type WrittenRule } from './written-rule.ts';

const rule = z.pipe(
  writtenRule,
  z.transform((written: WrittenRule, { issues }) => {
    const normalised = normaliseRule(written);
    for (const { key, message } of findProblems(written, normalised)) {
      issues.push({ code: 'custom', input: written, path: key ? [key] : [], message });
    }
    return normalised;
  }),
);

const haveOwnNames = (rules: { name: string }[]): boolean =>
  new Set(rules.map((each) => each.name)).size === rules.length;

export const rulesSchema = withDefault(
  z.array(rule).check(z.refine(haveOwnNames, 'two rules have the same name; give each its own')),
  [],
  "The team's own rules.",
);
