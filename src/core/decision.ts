interface Objection {
  /** What happened, why, and the next step. The agent reads a denial; the person reads a question. */
  reason: string;
  /** For the log: which check fired. */
  rule: string;
  /** For the log: a path, or a program and its subcommand. Never a whole command line or file content. */
  subject?: string;
}

/** A policy with nothing to say gives no decision. There is no "allow": it would skip the user's own prompt. */
export type Decision =
  /** Refuses a call or a prompt; after a call, or at a stop, sends the agent back with the reason. */
  | ({ kind: 'deny' } & Objection)
  | ({ kind: 'ask' } & Objection)
  | { kind: 'inform'; agent?: string; person?: string }
  /** Replaces the tool's whole input. */
  | { kind: 'rewrite'; input: Record<string, unknown> };

export type PolicyDecision = Decision & { policy: string };

/** The decision that takes effect: a denial beats a question. */
export function outcomeOf(decisions: Decision[]): 'deny' | 'ask' | 'pass' {
  return (['deny', 'ask'] as const).find((kind) => decisions.some((decision) => decision.kind === kind)) ?? 'pass';
}
