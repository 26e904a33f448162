import { asRecord } from '../base/records.ts';
import type { Payload } from '../core/agent.ts';

const VSCODE_TOOL = /^(run_in_terminal|runTerminalCommand|runSubagent|editFiles|createFile|[a-z_]+_file)$/;

/** Who sent a payload to wiring that names no agent. Several clients load Claude Code's. */
export function senderOf(payload: Payload): string {
  const { hook_event_name: event = '', tool_name: tool = '', tool_input: input } = payload;
  const has = (...keys: string[]): boolean => keys.some((key) => key in payload);
  if (has('conversation_id', 'workspace_roots')) return 'cursor';
  if (/^(Before|After)(Tool|Agent)$/.test(String(event))) return 'gemini';
  if (has('turn_id') && has('model') && !has('prompt_id')) return 'codex';
  if (has('hookEventName') || (!String(tool).startsWith('mcp__') && VSCODE_TOOL.test(String(tool)))) return 'vscode';
  if (has('timestamp') && !has('permission_mode', 'prompt_id')) {
    const isOfEditor = has('tool_use_id', 'transcript_path') && !has('stop_reason') && !/^[A-Z]/.test(String(tool));
    return isOfEditor ? 'vscode' : 'copilot';
  }
  const isEdit = tool === 'Edit' || tool === 'Write';
  return isEdit && (typeof input === 'string' || 'file_text' in asRecord(input) || 'old_str' in asRecord(input))
    ? 'copilot'
    : 'claude';
}
