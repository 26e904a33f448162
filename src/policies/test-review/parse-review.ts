import * as z from 'zod/mini';
import { oneLine } from '../../base/format.ts';

const VERDICT_NAMES = [
  'behavioural',
  'structural',
  'mixed',
  'structural-permitted',
  'structural-justified',
  'unclear',
] as const;

const reviewSchema = z.object({
  file: z.nullish(z.string()),
  verdict: z.enum(VERDICT_NAMES),
  evidence: z.array(z.object({ test_name: z.string(), line: z.nullable(z.int()), why: z.string() })),
  suggestion: z.string(),
  // A ticket id is one word with a number in it.
  harness_gap: z.nullable(z.string().check(z.maxLength(200), z.regex(/^[^\s\d]*\d\S*$/))),
});

const EXPECTED: Record<string, string> = {
  file: 'a path',
  verdict: `one of ${VERDICT_NAMES.join(', ')}`,
  evidence: 'a list of test_name, line and why',
  suggestion: 'a string',
  harness_gap: 'a ticket id or null',
};

export type ParsedReview = ({ kind: 'valid' } & z.output<typeof reviewSchema>) | { kind: 'invalid'; problem: string };

/** Reads the last fenced JSON object of the reviewer's reply: an earlier one may be quoted from the test. */
export function parseReview(reply: string): ParsedReview {
  // Only a fence that ends its line closes the block, since a suggestion may quote one.
  const block = [...reply.matchAll(/(?:```|~~~)(?:json)?\s*(\{[^]*?\})\s*(?:```|~~~)[ \t]*$/gim)].at(-1)?.[1];
  if (!block) return { kind: 'invalid', problem: 'it has no fenced JSON object' };
  let json: unknown;
  try {
    json = JSON.parse(block);
  } catch {
    return { kind: 'invalid', problem: 'its fenced object is not valid JSON' };
  }
  const result = reviewSchema.safeParse(json);
  if (result.success) return { kind: 'valid', ...result.data, suggestion: oneLine(result.data.suggestion, 400) };
  const keys = new Set(result.error.issues.map(({ path }) => String(path[0])));
  return { kind: 'invalid', problem: [...keys].map((key) => `${key} must be ${EXPECTED[key]}`).join('; ') };
}
