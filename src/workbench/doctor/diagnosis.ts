import type { JSONPath } from '../../base/edit-json.ts';
import type { Finding } from '../../base/finding.ts';

/** What `doctor --fix` does about a finding. */
type Repair =
  | { kind: 'init' }
  | { kind: 'run-bit'; path: string }
  /** Sets a value in the finding's file. */
  | { kind: 'set'; path: JSONPath; value: string };

export interface Diagnosis extends Finding {
  repair?: Repair;
}

export interface Examination {
  findings: Diagnosis[];
  /** What was found to be in order, a line each. */
  passed: string[];
  /** What is worth knowing, and no fault. */
  notes?: string[];
}

export function merged(parts: Partial<Examination>[]): Required<Examination> {
  return {
    findings: parts.flatMap((part) => part.findings ?? []),
    passed: parts.flatMap((part) => part.passed ?? []),
    notes: parts.flatMap((part) => part.notes ?? []),
  };
}
