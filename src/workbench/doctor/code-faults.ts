// The faults that a hook's code can have, worded once for every language.
import { EVENT_FACTS } from '../../agents/claude/events.ts';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';
import { blocksOnFailure, runsInBackground } from '../../agents/claude/simulator/read-effect.ts';
import type { Finding } from '../../base/finding.ts';

export interface CodeFault extends Finding {
  /** Into the command or script. */
  offset: number;
}

export interface CodeContext {
  hook: WiredHook;
  root: string;
  /** The variables that the settings give to hooks. */
  environment: string[];
  /** The code is in the settings, not in a script. */
  isCommandLine: boolean;
  /** The command that runs this script turns its failure into exit 2. */
  isExitHandled: boolean;
  /** The command that runs this script captures or redirects its output. */
  isOutputHandled: boolean;
  /** Collects all of the hook's code, for faults that another of its scripts may cure. */
  codeRead: string[];
}

/** Words that show a message to be a refusal rather than the report of a breakdown. */
export const REFUSAL =
  /\b(block(ed|ing)?|den(y|ied)|not (allowed|permitted)|disallowed|forbidden|prohibited|refus\w+|rejected|protected|dangerous|do not|don't|must not|never)\b/i;

/** Signs that code answers in JSON. */
export const JSON_DECISION = /permissionDecision|\bdecision\\?["']?\s*:|\bcontinue\\?["']?\s*:/;

export const SPEAKS_JSON = new RegExp(`${JSON_DECISION.source}|additionalContext|systemMessage`);

const ADVICE =
  /\b(remember|remind(er)?|consider|should|must|please|warning|forget|make sure|instead|(^|[.:] )(run|use|update|add))\b|⚠/i;
const DIARY =
  /\b(skip\w*|not (found|installed|available|set)|missing|unavailable|debug|could not|cannot|failed to|install)\b/i;

/** Whether a message tells its reader what to do, rather than how the hook is getting on. */
export const isAdvice = (text: string, isAllItDoes = false): boolean =>
  (isAllItDoes || ADVICE.test(text)) && !DIARY.test(text);

export function losesStandardError({ event }: WiredHook): boolean {
  const { takesContext, objectsBy, plainTextGoesTo } = EVENT_FACTS[event];
  return Boolean(takesContext && (objectsBy ?? plainTextGoesTo));
}

export function exitOneLetsThrough({ event, handler }: WiredHook): boolean {
  return Boolean(EVENT_FACTS[event].objectsBy) && !blocksOnFailure(event, handler) && !runsInBackground(handler);
}

/** On other events, such as SessionEnd, nobody expects the model to be listening. */
export function losesPlainOutput({ event }: WiredHook): boolean {
  const { plainTextGoesTo, takesContext, objectsBy } = EVENT_FACTS[event];
  return !plainTextGoesTo && Boolean(takesContext ?? objectsBy);
}

export function exitOne({ event }: WiredHook, offset: number, isRefusal: boolean): CodeFault {
  if (!EVENT_FACTS[event].blocks) {
    const message = `After exit 1 on ${event}, the model is told nothing: only exit 2 shows it standard error.`;
    const fix = 'Write the reason to standard error and exit 2.';
    return { offset, severity: isRefusal ? 'error' : 'warning', code: 'exit-1', message, fix };
  }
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

export function unheardAdvice({ event }: WiredHook, offset: number): CodeFault {
  return {
    offset,
    severity: 'warning',
    code: 'unheard-stderr',
    message: 'With exit 0, standard error never reaches the model.',
    fix:
      EVENT_FACTS[event].plainTextGoesTo === 'model'
        ? 'Print it to standard output.'
        : `Exit 2 to object, or print {"hookSpecificOutput": {"hookEventName": "${event}", "additionalContext": "…"}}.`,
  };
}

export function rejectedJson({ event }: WiredHook, offset: number, cause: string): CodeFault {
  const fields = {
    permission: '"permissionDecision": "deny", "permissionDecisionReason": "…"',
    behavior: '"decision": {"behavior": "deny"}',
  }[String(EVENT_FACTS[event].objectsBy)];
  const form = `{"hookSpecificOutput": {"hookEventName": "${event}", ${fields ?? '"additionalContext": "…"'}}}`;
  const toObject = EVENT_FACTS[event].objectsBy === 'decision' ? '{"decision": "block", "reason": "…"} or ' : '';
  return {
    offset,
    severity: 'error',
    code: 'rejected-json',
    message: `Claude Code does not act on this JSON: ${cause}.`,
    fix: `Print ${toObject}${form}. To let things go ahead, print nothing.`,
  };
}

/** The words after a package runner that keep it from downloading. */
export const STAYS_LOCAL = /^--(no-install|no|offline|yes=false)$/;

export function packageRunner(runner: string, offset: number): CodeFault {
  return {
    offset,
    severity: 'warning',
    code: 'npx',
    message: `${runner} is slow to start, and can download and run whatever package holds the name.`,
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
