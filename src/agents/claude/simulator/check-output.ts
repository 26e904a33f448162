import { asRecord, isRecord } from '../../../base/records.ts';
import type { HookEvent } from '../events.ts';

/** The type of each field, or the values that it can take. */
type Shape = Record<string, 'string' | 'boolean' | 'object' | readonly string[]>;

const TOP_LEVEL: Shape = {
  continue: 'boolean',
  suppressOutput: 'boolean',
  stopReason: 'string',
  decision: ['approve', 'block'],
  reason: 'string',
  systemMessage: 'string',
  terminalSequence: 'string',
  hookSpecificOutput: 'object',
};

const SPECIFIC: Shape = {
  permissionDecision: ['allow', 'deny', 'ask', 'defer'],
  permissionDecisionReason: 'string',
  additionalContext: 'string',
  updatedInput: 'object',
};

function misfit(fields: Record<string, unknown>, shape: Shape): string | undefined {
  for (const [key, expected] of Object.entries(shape)) {
    const value = fields[key];
    if (value === undefined) continue;
    if (typeof expected !== 'string') {
      if (!expected.includes(value as string)) return `"${key}" must be "${expected.join('" or "')}"`;
    } else if (expected === 'object' ? !isRecord(value) : typeof value !== expected) {
      return `"${key}" must be of type ${expected}`;
    }
  }
  return undefined;
}

/** Why Claude Code rejects a hook's JSON output, all of it. */
export function whyRejected(event: HookEvent, output: Record<string, unknown>): string | undefined {
  const specific = output.hookSpecificOutput;
  if (!isRecord(specific)) return misfit(output, TOP_LEVEL);
  if (specific.hookEventName !== event) return `hookSpecificOutput needs "hookEventName": "${event}"`;
  const { behavior = '' } = asRecord(specific.decision);
  const request = event === 'PermissionRequest' ? misfit({ behavior }, { behavior: ['allow', 'deny'] }) : undefined;
  return misfit(output, TOP_LEVEL) ?? misfit(specific, SPECIFIC) ?? request;
}

/** Fields that only count inside `hookSpecificOutput`. */
export function misplacedFields(output: Record<string, unknown>): string[] {
  return Object.keys(SPECIFIC).filter((key) => key in output);
}
