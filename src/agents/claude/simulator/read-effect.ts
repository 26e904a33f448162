import { asRecord, asString, isRecord } from '../../../base/records.ts';
import { misplacedFields, whyRejected } from './check-output.ts';
import { EVENT_FACTS, type HookEvent } from '../events.ts';
import type { Handler } from '../parse-hooks.ts';
import { timeoutOf, type HandlerResult } from './run-handler.ts';

/** Strongest first. `feedback` is an objection that reaches the model but comes too late to block. */
const DECISIONS = ['stop', 'block', 'defer', 'ask', 'allow', 'feedback', 'pass'] as const;

/** What Claude Code makes of one hook's answer, or of all of them. */
export interface Effect {
  decision: (typeof DECISIONS)[number];
  reason?: string;
  /** For the model. */
  context?: string;
  /** For the person. */
  message?: string;
  updatedInput?: Record<string, unknown>;
}

export interface Reading extends Effect {
  /** How the hook failed. */
  error?: string;
  /** Output that does less than it seems to. */
  warnings: string[];
}

const IGNORES_ON_FAILURE = ['Setup', 'SessionStart', 'Stop', 'SubagentStop', 'TaskCompleted', 'TeammateIdle'];

export function blocksOnFailure(event: HookEvent, handler: Handler): boolean {
  const { blocks, objectsBy } = EVENT_FACTS[event];
  return objectsBy === 'failure' || (!!blocks && handler.onFailure === 'block' && !IGNORES_ON_FAILURE.includes(event));
}

export const runsInBackground = (handler: Handler): boolean => handler.async === true || handler.asyncRewake === true;

function parseObject(text: string): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function objection(event: HookEvent, reason: unknown): Effect {
  return { decision: EVENT_FACTS[event].blocks ? 'block' : 'feedback', reason: asString(reason) || undefined };
}

function decisionIn(event: HookEvent, output: Record<string, unknown>, warnings: string[]): Effect {
  const { objectsBy } = EVENT_FACTS[event];
  const specific = asRecord(output.hookSpecificOutput);
  if (output.continue === false) return { decision: 'stop', reason: asString(output.stopReason) };
  if (output.decision === 'block') {
    if (objectsBy === 'permission' || objectsBy === 'decision') return objection(event, output.reason);
    warnings.push(`"decision": "block" does nothing on ${event}.`);
  }
  if (objectsBy === 'behavior') {
    const { behavior, message } = asRecord(specific.decision);
    if (behavior) return behavior === 'deny' ? objection(event, message) : { decision: 'allow' };
  }
  if (event.startsWith('Elicitation') && specific.action === 'decline') return objection(event, undefined);
  const permission = specific.permissionDecision as 'allow' | 'deny' | 'ask' | 'defer' | undefined;
  if (objectsBy === 'permission') {
    const reason = asString(specific.permissionDecisionReason);
    if (permission) return { decision: permission === 'deny' ? 'block' : permission, reason };
    if (output.decision === 'approve') return { decision: 'allow' };
  } else if (permission) {
    warnings.push(`permissionDecision does nothing on ${event}.`);
  }
  return { decision: 'pass' };
}

function readJson(event: HookEvent, output: Record<string, unknown>): Reading {
  const rejection = whyRejected(event, output);
  if (rejection) return { decision: 'pass', error: `its JSON is rejected: ${rejection}`, warnings: [] };
  const { takesContext, objectsBy } = EVENT_FACTS[event];
  const specific = asRecord(output.hookSpecificOutput);
  const warnings = misplacedFields(output).map((key) => `"${key}" is ignored outside hookSpecificOutput.`);
  if (specific.additionalContext && !takesContext) warnings.push(`${event} gives the model no context.`);
  const { updatedInput } = objectsBy === 'behavior' ? asRecord(specific.decision) : specific;
  return {
    ...decisionIn(event, output, warnings),
    context: takesContext ? asString(specific.additionalContext) : undefined,
    message: asString(output.systemMessage),
    updatedInput: isRecord(updatedInput) && /permission|behavior/.test(objectsBy ?? '') ? updatedInput : undefined,
    warnings,
  };
}

function readPlainText(event: HookEvent, text: string, isSuccess: boolean): Reading {
  const silent: Reading = { decision: 'pass', warnings: [] };
  const isMeantAsJson =
    /^\{\s*['"]/.test(text) || text.split('\n').some((line) => parseObject(line)?.hookSpecificOutput);
  if (isMeantAsJson) return { ...silent, error: 'its output is not one JSON object and nothing else' };
  const { plainTextGoesTo } = EVENT_FACTS[event];
  if (text === '' || !isSuccess || plainTextGoesTo === 'host') return silent;
  if (plainTextGoesTo) return { ...silent, [plainTextGoesTo === 'model' ? 'context' : 'message']: text };
  return { ...silent, warnings: [`Plain output on ${event} never reaches the model.`] };
}

function readExit(event: HookEvent, handler: Handler, result: HandlerResult): Reading {
  const { kind, exitCode, stderr } = result;
  const failed = (error: string): Reading => ({ decision: 'pass', error, warnings: [] });
  if (kind === 'timed-out') return failed(`it timed out after ${timeoutOf(event, handler)} s`);
  if (kind === 'not-started') return failed(handler.type === 'http' ? 'its request failed' : 'it could not start');
  const stdout = result.stdout.trim();
  const output = parseObject(stdout);
  const reading = output ? readJson(event, output) : readPlainText(event, stdout, exitCode === 0);
  const { objectsBy, blocks } = EVENT_FACTS[event];
  if (exitCode === 2) {
    if (!objectsBy || objectsBy === 'behavior') return { ...reading, warnings: [`Exit 2 does not block on ${event}.`] };
    const reason = reading.reason ?? stderr.trim();
    const warnings = reason ? [] : ['It gives no reason. Write one to standard error.'];
    return { ...reading, ...objection(event, reason), error: undefined, warnings };
  }
  // Valid JSON decides whatever the exit code.
  if (exitCode === 0 || (output && objectsBy !== 'failure')) return reading;
  if (exitCode === undefined) return failed('it was killed');
  const wouldBlock = exitCode === 1 && blocks && objectsBy !== 'behavior' && !blocksOnFailure(event, handler);
  return failed(`it exited ${exitCode}${wouldBlock ? ', and only exit 2 blocks' : ''}`);
}

export function readEffect(event: HookEvent, handler: Handler, result: HandlerResult): Reading {
  const reading = readExit(event, handler, result);
  if (runsInBackground(handler) && reading.decision !== 'pass') {
    if (handler.asyncRewake && result.exitCode === 2) return { ...reading, decision: 'feedback' };
    return { decision: 'pass', warnings: ['It runs in the background, so it cannot decide anything.'] };
  }
  if (!reading.error || runsInBackground(handler) || !blocksOnFailure(event, handler)) return reading;
  return { ...reading, decision: 'block', reason: 'The hook failed, and its failure blocks.' };
}

export function combineEffects(effects: Effect[]): Effect {
  const decision = DECISIONS.find((kind) => effects.some((effect) => effect.decision === kind)) ?? 'pass';
  const joined = (texts: (string | undefined)[]): string | undefined => texts.filter(Boolean).join('\n') || undefined;
  const goesAhead = decision !== 'block' && decision !== 'stop';
  return {
    decision,
    reason: joined(effects.map((effect) => (effect.decision === decision ? effect.reason : undefined))),
    context: joined(effects.map((effect) => effect.context)),
    message: joined(effects.map((effect) => effect.message)),
    updatedInput: goesAhead ? effects.findLast((effect) => effect.updatedInput)?.updatedInput : undefined,
  };
}
