// The faults that a hook's code can have, worded once for every language.
import { EVENT_FACTS } from '../../agents/claude/events.ts';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';
import { blocksOnFailure, runsInBackground } from '../../agents/claude/simulator/read-effect.ts';
import type { Finding } from '../../base/finding.ts';

export interface CodeFault extends Finding {
  /** Into the command or script. */
  offset: number;
}

/** Words that show a message to be a refusal rather than the report of a breakdown. */
export const REFUSAL =
  /\b(block(ed|ing)?|den(y|ied)|not (allowed|permitted)|disallowed|forbidden|prohibited|refus\w+|rejected|protected|dangerous|do not|don't|must not|never)\b/i;

/** Signs that code answers in JSON. */
export const JSON_DECISION = /permissionDecision|\bdecision\\?["']?\s*:|\bcontinue\\?["']?\s*:/;

export function exitOneLetsThrough({ event, handler }: WiredHook): boolean {
  return Boolean(EVENT_FACTS[event].blocks) && !blocksOnFailure(event, handler) && !runsInBackground(handler);
}

/** On other events, such as SessionEnd, nobody expects the model to be listening. */
export function losesPlainOutput({ event }: WiredHook): boolean {
  const { plainTextGoesTo, takesContext, objectsBy } = EVENT_FACTS[event];
  return !plainTextGoesTo && Boolean(takesContext ?? objectsBy);
}

export function exitOne({ event }: WiredHook, offset: number, isRefusal: boolean): CodeFault {
  const needsJson = EVENT_FACTS[event].objectsBy === 'behavior';
  return {
    offset,
    severity: isRefusal ? 'error' : 'warning',
    code: 'exit-1',
    message: `Exit 1 does not block on ${event}: Claude Code reports a hook error and goes ahead.`,
    fix: needsJson
      ? 'Print hookSpecificOutput.decision with "behavior": "deny", and exit 0.'
      : 'To block, write the reason to standard error and exit 2.',
  };
}

export function plainOutput({ event }: WiredHook, offset: number): CodeFault {
  const { takesContext } = EVENT_FACTS[event];
  const asContext = `Print {"hookSpecificOutput": {"hookEventName": "${event}", "additionalContext": "…"}}. `;
  return {
    offset,
    severity: 'warning',
    code: 'plain-output',
    message: `Plain text that a ${event} hook prints never reaches the model.`,
    fix: `${takesContext ? asContext : ''}A reason for exit 2, or a note for debugging, goes to standard error.`,
  };
}

export function packageRunner(runner: string, offset: number): CodeFault {
  return {
    offset,
    severity: 'warning',
    code: 'npx',
    message: `${runner} slows every call, and can download and run whatever package holds the name.`,
    fix: 'Install the tool, and run it as "${CLAUDE_PROJECT_DIR}/node_modules/.bin/<tool>".',
  };
}

export function rawPayloadLog(offset: number): CodeFault {
  return {
    offset,
    severity: 'warning',
    code: 'raw-payload-log',
    message:
      'The whole payload is written to a log. Payloads hold prompts, commands and file contents, secrets included.',
    fix: 'Log chosen fields, such as the tool\'s name, or use a hookctl rule with "action": "log".',
  };
}
