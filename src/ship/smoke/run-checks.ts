import { setTimeout as sleep } from 'node:timers/promises';
import { oneLine } from '../../base/format.ts';
import { compare, type Mismatch } from './compare.ts';
import { secretHider } from './hide-secrets.ts';
import { isNetlifyLogin, NETLIFY_IS_PRIVATE } from './login-wall.ts';
import type { SmokeCheck } from '../../project/config/smoke.ts';
import { send, type Outcome } from './send.ts';
import type { Target } from './target.ts';
import { toRequest } from './to-request.ts';
import { requireVariables } from './variables.ts';

export interface Patience {
  /** Seconds for which a check waits for a deploy that is starting. */
  timeout: number;
  interval: number;
  onWait(reason: string): void;
}

/** Safe to print. */
export interface CheckResult {
  name: string;
  ok: boolean;
  /** Null when there was no answer. */
  status: number | null;
  redirectedTo?: string;
  attempts: number;
  mismatches: Mismatch[];
  /** The cause and its cure, where the answer shows them. */
  advice?: string;
}

const STARTING_STATUSES = [408, 425, 429, 502, 503, 504];
/** A try that starts at the deadline still needs time for an answer. */
const LAST_TRY_SECONDS = 10;

function isStarting(outcome: Outcome, check: SmokeCheck): boolean {
  if (outcome.kind === 'no-answer') return outcome.mayRecover;
  return outcome.status !== check.status && STARTING_STATUSES.includes(outcome.status);
}

/** Runs the checks in order. A fault in any of them is refused before the first request. */
export async function* runChecks(checks: SmokeCheck[], target: Target, patience: Patience): AsyncIterable<CheckResult> {
  requireVariables(checks);
  const planned = checks.map((check) => ({ check, request: toRequest(check, target) }));
  const hide = secretHider(checks, target);
  // Hidden first: cutting a secret short would leave its start on show.
  const show = (text: string): string => oneLine(hide(text));
  const lastTrySeconds = Math.min(patience.timeout || LAST_TRY_SECONDS, LAST_TRY_SECONDS);
  let waitSeconds = patience.timeout;

  for (const { check, request } of planned) {
    const deadline = performance.now() + waitSeconds * 1000;
    const secondsLeft = (): number => (deadline - performance.now()) / 1000;
    const attempt = (): Promise<Outcome> => send(request, check.status, Math.max(secondsLeft(), lastTrySeconds));
    let outcome = await attempt();
    let attempts = 1;
    for (; isStarting(outcome, check) && secondsLeft() > 0; attempts++) {
      if (attempts === 1)
        patience.onWait(outcome.kind === 'answer' ? `status ${outcome.status}` : show(outcome.reason));
      await sleep(Math.max(0, Math.min(patience.interval, secondsLeft())) * 1000);
      outcome = await attempt();
    }
    // A deploy that is down is waited for once, not once a check.
    if (isStarting(outcome, check)) waitSeconds = 0;

    const answer = outcome.kind === 'answer' ? outcome : undefined;
    const mismatches = compare(check, outcome).map(({ what, expected, actual }) => ({
      what: oneLine(what),
      expected: show(expected),
      actual: show(actual),
    }));
    yield {
      name: oneLine(check.name ?? `${request.method} ${check.path}`),
      ok: mismatches.length === 0,
      status: answer?.status ?? null,
      redirectedTo: answer?.redirectedTo && show(answer.redirectedTo),
      attempts,
      mismatches,
      advice: isNetlifyLogin(outcome) ? NETLIFY_IS_PRIVATE : undefined,
    };
  }
}
