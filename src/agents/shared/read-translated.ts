// Rules name events and tools as Claude Code does, so another client's payload is put in that shape and read alike.
import { UserError } from '../../base/errors.ts';
import { asArray, asRecord, asString } from '../../base/records.ts';
import type { ToolAction } from '../../core/action.ts';
import type { Agent, Payload } from '../../core/agent.ts';
import { ruleEventOf } from '../../core/moment.ts';
import type { Role } from '../../core/trigger.ts';
import { locateFile, type Project } from '../../project/root.ts';
import { resolveToolPath } from '../../project/tool-path.ts';
import { patchWrites } from '../../readers/patch/patch-writes.ts';
import type { ShellWrite } from '../../readers/shell/analysis.ts';
import { readEnvelope } from '../claude/read-envelope.ts';
import { toAction, toReplacement } from '../claude/to-action.ts';
import { DELETE, PATCH } from './tools.ts';

export interface Translation {
  translate(payload: Payload, role?: Role): Payload;
  /** The folder that the client was started in. */
  launchFolder(payload: Payload): string | undefined;
  /** Adds what only the conversation so far can tell. */
  complete?(translated: Payload, project: Project): Payload;
}

/** Edits that each name their own file. */
function editsByFile(edits: unknown[], locate: (path: string) => string): ShellWrite[] {
  const pathOf = (edit: unknown): string => locate(asString(asRecord(edit).file_path) ?? '');
  return [...new Set(edits.map(pathOf))].map((path) => ({
    path,
    change: { kind: 'edits', edits: edits.filter((edit) => pathOf(edit) === path).map(toReplacement) },
  }));
}

function writesOf(tool: unknown, { patch, edits, paths, file_path }: Payload, cwd: string): ShellWrite[] {
  const locate = (path: string): string => resolveToolPath(cwd, path);
  if (tool === DELETE && typeof file_path === 'string')
    return [{ path: locate(file_path), change: { kind: 'remove' } }];
  if (typeof patch === 'string') return patchWrites(patch, locate);
  if (Array.isArray(edits)) return editsByFile(edits, locate);
  if (!Array.isArray(paths)) throw new UserError('the editing call names no file.');
  return paths.map((path) => ({ path: locate(String(path)), change: { kind: 'unknown', fragment: '' } }));
}

function toManyFileAction(call: Payload, phase: ToolAction['phase'], project: Project, cwd: string): ToolAction {
  const input = asRecord(call.tool_input);
  const writes = writesOf(call.tool_name, input, cwd).map((write) => ({
    ...write,
    file: locateFile(project, write.path),
  }));
  const [tool = 'Edit', ...aliases] = new Set(
    writes.map(({ change }) => (change.kind === 'content' ? 'Write' : 'Edit')),
  );
  return { kind: 'tool', phase, tool, aliases, input, writes };
}

export function readTranslated({
  translate,
  launchFolder,
  complete,
}: Translation): Pick<Agent, 'readEnvelope' | 'toAction'> {
  return {
    readEnvelope: (payload, role) => ({
      ...readEnvelope(translate(payload, role), role),
      launchFolder: launchFolder(payload),
    }),
    async toAction(moment, payload, project, cwd) {
      const call = complete?.(translate(payload), project) ?? translate(payload);
      if (call.tool_name === PATCH || call.tool_name === DELETE) {
        return toManyFileAction(
          call,
          moment === 'after-tool' || moment === 'tool-failed' ? 'after' : 'before',
          project,
          cwd,
        );
      }
      const action = await toAction(ruleEventOf(moment), call, project, cwd);
      return action.kind === 'tool' ? { ...action, aliases: asArray(call.tool_aliases).map(String) } : action;
    },
  };
}

/** The folder that a call runs in, which some clients give apart from the conversation's. */
export function within(cwd: unknown, folder: unknown): string | undefined {
  return typeof folder === 'string' && folder ? resolveToolPath(asString(cwd) ?? '.', folder) : asString(cwd);
}
