import type { LogEntry } from '../../project/state/log.ts';

interface RuleCount {
  policy: string;
  rule?: string;
  denied: number;
  asked: number;
  overridden: number;
  matched: number;
  last: string;
}

/** What `log --stats --json` prints. */
export interface LogStats {
  entries: number;
  since: string | null;
  /** The busiest first. */
  rules: RuleCount[];
  /** The rules in the config that the log has no entry for. */
  neverFired: string[];
  reviews: { total: number; pass: number; violations: number; noVerdict: number };
  /** How often each verdict was given to a test. */
  testReviews: Record<string, number>;
  vagueReviews: (LogEntry & { faults: string[] })[];
}

/** A pass has nothing to quote, so only a review that found violations can be vague about them. */
export function faultsOfReview({ kind, verdict, quotes, citations }: LogEntry): string[] {
  if (kind !== 'reviewed' || verdict === 'pass') return [];
  if (verdict === 'none') return ['gives no verdict'];
  return [quotes === 0 && 'quotes no text', citations === 0 && 'cites no rule'].filter((fault) => fault !== false);
}

function countRules(entries: LogEntry[]): RuleCount[] {
  const counts = new Map<string, RuleCount>();
  for (const { kind, policy, rule, time } of entries) {
    if (kind === 'reviewed' || kind === 'paused' || kind === 'resumed') continue;
    const key = JSON.stringify([policy, rule]);
    const count = counts.get(key) ?? { policy, rule, denied: 0, asked: 0, overridden: 0, matched: 0, last: time };
    counts.set(key, { ...count, [kind]: count[kind] + 1, last: time });
  }
  const total = ({ denied, asked, overridden, matched }: RuleCount): number => denied + asked + overridden + matched;
  return [...counts.values()].sort((a, b) => total(b) - total(a));
}

export function logStats(entries: LogEntry[], ruleNames: string[]): LogStats {
  const rules = countRules(entries);
  const reviews = entries.filter(({ kind, policy }) => kind === 'reviewed' && policy !== 'test-review');
  const testReviews: Record<string, number> = {};
  for (const { policy, verdict } of entries) {
    if (policy === 'test-review' && verdict) testReviews[verdict] = (testReviews[verdict] ?? 0) + 1;
  }
  const withVerdict = (wanted: string): number => reviews.filter(({ verdict }) => verdict === wanted).length;
  return {
    entries: entries.length,
    since: entries[0]?.time ?? null,
    rules,
    neverFired: ruleNames.filter((name) => !rules.some(({ policy, rule }) => policy === 'rules' && rule === name)),
    reviews: {
      total: reviews.length,
      pass: withVerdict('pass'),
      violations: withVerdict('violations'),
      noVerdict: withVerdict('none'),
    },
    testReviews,
    vagueReviews: reviews
      .map((review) => ({ ...review, faults: faultsOfReview(review) }))
      .filter(({ faults }) => faults.length > 0),
  };
}
