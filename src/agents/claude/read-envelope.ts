import { asRecord, asString } from '../../base/records.ts';
import type { Envelope, Payload } from '../../core/agent.ts';
import { momentOf } from '../../core/moment.ts';
import type { Role } from '../../core/trigger.ts';
import { toolPathOf, withoutPlugin } from './to-action.ts';

const USUAL_EVENTS = { gate: 'PreToolUse', nudge: 'UserPromptSubmit', unlock: 'SubagentStop', reset: 'Stop' };

export function readEnvelope(payload: Payload, role: Role): Envelope {
  const usual = role !== 'gate' && payload.tool_name ? 'PostToolUse' : USUAL_EVENTS[role];
  const run = asString(payload.agent_id);
  return {
    moment: momentOf(asString(payload.hook_event_name) ?? usual),
    cwd: asString(payload.cwd),
    sessionId: asString(payload.session_id),
    promptId: asString(payload.prompt_id),
    caller: run ? { run, agent: withoutPlugin(payload.agent_type) } : undefined,
    launchFolder: process.env.CLAUDE_PROJECT_DIR,
    path: toolPathOf(asRecord(payload.tool_input)),
  };
}
