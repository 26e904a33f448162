import type { Payload } from '../../core/agent.ts';
import { outcomeOf, type Decision } from '../../core/decision.ts';
import type { Moment } from '../../core/moment.ts';
import { joined } from '../claude/to-output.ts';

/** What the policies have to say, for an adapter to put in its client's words. */
export interface Answer {
  refusal?: string;
  question?: string;
  /** For the model. */
  context?: string;
  /** For the person. */
  message?: string;
  input?: Payload;
}

/** Not every client takes context at a stop, and some put a refusal of a finished call in the place of its result. */
export function answerOf(moment: Moment, decisions: Decision[]): Answer {
  const outcome = outcomeOf(decisions);
  const reasons = decisions.map((each) => (each.kind === outcome ? each.reason : undefined));
  const reason = joined(reasons, '\n\n');
  const notes = decisions.filter((each) => each.kind === 'inform');
  const context = joined(notes.map((note) => note.agent));
  const message = joined(notes.map((note) => note.person));
  if (moment === 'stop' || moment === 'subagent-stop') return { refusal: joined([reason, context]), message };
  if (moment === 'after-tool' || moment === 'tool-failed') return { context: joined([reason, context]), message };
  if (outcome === 'deny') return { refusal: reason, message };
  return { question: reason, context, message, input: decisions.findLast((each) => each.kind === 'rewrite')?.input };
}

const hasValue = (fields: Payload): boolean => Object.values(fields).some(Boolean);

/** `hookSpecificOutput`, if there is anything to put in it. */
export function specific(hookEventName: unknown, fields: Payload): Payload {
  return hasValue(fields) ? { hookSpecificOutput: { hookEventName, ...fields } } : {};
}

export function permission({ refusal, question }: Answer): Payload {
  const reason = refusal ?? question;
  return reason ? { permissionDecision: refusal ? 'deny' : 'ask', permissionDecisionReason: reason } : {};
}

export const blocking = (reason: string | undefined): Payload => (reason ? { decision: 'block', reason } : {});

export const printed = (output: Payload): string => (hasValue(output) ? `${JSON.stringify(output)}\n` : '');
