import { asRecord, asString } from '../../base/records.ts';
import type { TaskChange } from '../../core/action.ts';
import type { Payload } from '../../core/agent.ts';

/** What a finished tool call did to a subagent or a background command. */
export function taskChangeOf({ tool_name: tool, tool_input, tool_response }: Payload): TaskChange | undefined {
  const [input, response] = [asRecord(tool_input), asRecord(tool_response)];
  if (tool === 'SendMessage') {
    const run = asString(response.resumedAgentId) ?? asString(asRecord(response.pin).id) ?? asString(input.to);
    const text = asString(input.message);
    const isQueued = response.resumedAgentId === undefined;
    return run && text && response.success !== false ? { kind: 'messaged', run, text, isQueued } : undefined;
  }
  if (tool === 'TaskStop') {
    const run = asString(response.task_id) ?? asString(input.task_id);
    return run ? { kind: 'stopped', run } : undefined;
  }
  const run = asString(response.backgroundTaskId);
  return run ? { kind: 'started', run } : undefined;
}
