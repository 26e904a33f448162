import { outcomeOf, type Decision } from '../../core/decision.ts';
import { CONTEXT_EVENTS } from '../../project/config/rules/events.ts';

// Claude Code cuts each output string at 10,000 characters.
const MAX_TEXT = 9800;
const KEPT_ENDING = 1500;

/** The events whose `additionalContext` Claude Code accepts. */
const ACCEPTS_CONTEXT: string[] = [...CONTEXT_EVENTS, 'Notification'];

/** Shortens in the middle, since a message ends with its next step. */
export function joined(texts: (string | undefined)[], separator = '\n'): string | undefined {
  const text = [...new Set(texts.filter(Boolean))].join(separator);
  if (text.length <= MAX_TEXT) return text || undefined;
  return `${text.slice(0, MAX_TEXT - KEPT_ENDING)}\n[…]\n${text.slice(-KEPT_ENDING)}`;
}

/** What to print for Claude Code. Empty when there is nothing to say. */
export function toOutput(event: string, decisions: Decision[]): string {
  const outcome = outcomeOf(decisions);
  const reasons = decisions.map((each) => (each.kind === outcome ? each.reason : undefined));
  const reason = joined(reasons, '\n\n');
  const notes = decisions.filter((each) => each.kind === 'inform');
  const output: Record<string, unknown> = { systemMessage: joined(notes.map((note) => note.person)) };
  const specific: Record<string, unknown> = {};

  if (ACCEPTS_CONTEXT.includes(event)) specific.additionalContext = joined(notes.map((note) => note.agent));
  if (event === 'PreToolUse') {
    if (reason) Object.assign(specific, { permissionDecision: outcome, permissionDecisionReason: reason });
    if (outcome !== 'deny') specific.updatedInput = decisions.findLast((each) => each.kind === 'rewrite')?.input;
  } else if (outcome === 'deny' && event === 'PermissionRequest') {
    specific.decision = { behavior: 'deny', message: reason };
  } else if (outcome === 'deny') {
    Object.assign(output, { decision: 'block', reason });
  }

  if (Object.values(specific).some(Boolean)) output.hookSpecificOutput = { hookEventName: event, ...specific };
  return Object.values(output).some(Boolean) ? `${JSON.stringify(output)}\n` : '';
}
