import { UserError } from '../../base/errors.ts';
import { locateFile, type Project } from '../../project/root.ts';
import type { ShellWrite } from '../../readers/shell/analysis.ts';
import { asArray, asRecord, asString, isRecord } from '../../base/records.ts';
import type { Action, BackgroundTask, Showing, ToolAction } from '../../core/action.ts';
import { AGENT_TOOLS, COMMAND_TOOLS, WRITE_TOOLS } from '../../project/config/rules/tools.ts';
import type { Change, Replacement } from '../../readers/change.ts';
import { resolveToolPath } from '../../project/tool-path.ts';
import type { Payload } from '../../core/agent.ts';
import { taskChangeOf } from './task-change.ts';

export function toolPathOf(input: Record<string, unknown>): string | undefined {
  return asString(input.file_path) ?? asString(input.notebook_path);
}

export const withoutPlugin = (agent: unknown): string => asString(agent)?.split(':').at(-1) ?? '';

export function toReplacement(edit: unknown): Replacement {
  const { old_string, new_string, replace_all } = asRecord(edit);
  return {
    oldText: asString(old_string) ?? '',
    newText: asString(new_string) ?? '',
    isEverywhere: replace_all === true,
  };
}

function toChange(input: Record<string, unknown>): Change {
  if (typeof input.content === 'string') return { kind: 'content', text: input.content };
  if (typeof input.new_string === 'string') return { kind: 'edits', edits: [toReplacement(input)] };
  if (Array.isArray(input.edits)) return { kind: 'edits', edits: input.edits.map(toReplacement) };
  return { kind: 'unknown', fragment: asString(input.new_source) ?? '' };
}

function toShowing(input: Record<string, unknown>, cwd: string): Showing | undefined {
  if (input.output_mode === 'count' || input.output_mode === 'files_with_matches') return undefined;
  const others = [input.paths].flat().flatMap((path) => (typeof path === 'string' ? resolveToolPath(cwd, path) : []));
  const path = toolPathOf(input) ?? asString(input.path) ?? others[0] ?? '.';
  return { path: resolveToolPath(cwd, path), glob: asString(input.glob), others };
}

async function toToolAction(
  payload: Payload,
  phase: ToolAction['phase'],
  project: Project,
  cwd: string,
): Promise<ToolAction> {
  const { tool_name: tool, tool_input: input } = payload;
  if (typeof tool !== 'string' || !isRecord(input)) throw new UserError('the payload has no tool_name or tool_input.');
  const action = (writes: ShellWrite[], command?: ToolAction['command']): ToolAction => {
    const located = writes.map((write) => ({ ...write, file: locateFile(project, write.path) }));
    return {
      kind: 'tool',
      phase,
      tool,
      input,
      command,
      writes: located,
      isInBackground: input.run_in_background === true,
      task: taskChangeOf(payload),
    };
  };

  if (WRITE_TOOLS.includes(tool)) {
    const path = toolPathOf(input);
    if (!path) throw new UserError(`the ${tool} call names no file.`);
    return action([{ path: resolveToolPath(cwd, path), change: toChange(input) }]);
  }
  if (tool === 'Read' || tool === 'Grep') return { ...action([]), shows: toShowing(input, cwd) };
  // Monitor can watch a WebSocket instead of a command.
  if (!COMMAND_TOOLS.includes(tool) || (tool === 'Monitor' && input.command === undefined)) return action([]);
  const line = input.command;
  if (typeof line !== 'string') throw new UserError(`the ${tool} call has no command.`);
  const dialect = tool === 'PowerShell' ? 'powershell' : 'bash';
  const { analyseOnce } = await import('../../readers/shell/analyse-once.ts');
  try {
    const analysis = await analyseOnce(project, line, cwd, dialect);
    return action(analysis.writes, { ...analysis, line, dialect });
  } catch (error) {
    // The gate has asked about this command already.
    if (phase === 'after') return action([], { line, dialect, runs: [], writes: [], blindSpots: [] });
    throw error;
  }
}

function toAgentAction(payload: Payload): Action {
  const input = asRecord(payload.tool_input);
  const response = asRecord(payload.tool_response);
  const agent = withoutPlugin(input.subagent_type);
  const name = asString(input.name);
  const run = asString(response.agentId) ?? asString(response.agent_id) ?? asString(payload.tool_use_id) ?? '';
  const prompt = asString(input.prompt) ?? '';
  if ((response.status ?? 'completed') !== 'completed') return { kind: 'agent-launched', agent, run, name, prompt };
  const content = isRecord(payload.tool_response) ? response.content : payload.tool_response;
  const blocks = asArray(content).map((block) => asString(asRecord(block).text) ?? '');
  return { kind: 'agent-finished', agent, run, name, prompt, reply: asString(content) ?? blocks.join('\n') };
}

function toPromptAction(payload: Payload): Action {
  const text = asString(payload.prompt) ?? '';
  const isNotification = payload.source === 'system' || text.trimStart().startsWith('<task-notification>');
  if (!isNotification) return { kind: 'prompt', text, isFromPerson: true };
  const runs = [...text.matchAll(/<(?:task|tool-use)-id>([^<]*)/g)].map(([, id = '']) => id.trim());
  return { kind: 'prompt', text, isFromPerson: false, runs: text.includes('<task-id>') ? runs : undefined };
}

function toBackgroundTask(task: unknown): BackgroundTask {
  const { id, type, agent_type, command } = asRecord(task);
  return {
    run: asString(id) ?? '',
    agent: withoutPlugin(agent_type) || undefined,
    command: asString(command),
    isStandby: type === 'teammate',
  };
}

/** Turns what Claude Code sent into what the agent is doing. Throws a `UserError` for a call that it cannot read. */
export async function toAction(event: string, payload: Payload, project: Project, cwd: string): Promise<Action> {
  switch (event) {
    case 'PreToolUse':
    case 'PermissionRequest':
      return toToolAction(payload, 'before', project, cwd);
    case 'PostToolUse':
      if (AGENT_TOOLS.includes(asString(payload.tool_name) ?? '')) return toAgentAction(payload);
      return toToolAction(payload, 'after', project, cwd);
    case 'PostToolUseFailure':
      return toToolAction(payload, 'after', project, cwd);
    case 'UserPromptSubmit':
      return toPromptAction(payload);
    case 'SubagentStop':
      return {
        kind: 'agent-finished',
        agent: withoutPlugin(payload.agent_type),
        run: asString(payload.agent_id) ?? '',
        reply: asString(payload.last_assistant_message) ?? '',
      };
    case 'Stop': {
      const { background_tasks: tasks } = payload;
      const waitingFor = Array.isArray(tasks) ? tasks.map(toBackgroundTask) : undefined;
      return { kind: 'stop', waitingFor, isRetry: payload.stop_hook_active === true };
    }
    case 'SessionStart':
      if (payload.source === 'resume') return { kind: 'restart' };
      return { kind: payload.source === 'compact' || payload.source === 'clear' ? 'compaction' : 'other' };
    case 'Notification':
      return { kind: 'notice', message: asString(payload.message) ?? '' };
    case 'PreCompact':
    case 'PostCompact':
      return { kind: 'compaction' };
    default:
      return { kind: 'other' };
  }
}
