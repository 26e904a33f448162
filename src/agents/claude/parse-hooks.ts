import type { JSONPath } from '../../base/edit-json.ts';
import { asRecord, asString, isRecord } from '../../base/records.ts';
import { isHookEvent, type HookEvent } from './events.ts';

/** The keys that each type of handler needs. */
const REQUIRED_KEYS = new Map([
  ['command', ['command']],
  ['prompt', ['prompt']],
  ['agent', ['prompt']],
  ['http', ['url']],
  ['mcp_tool', ['server', 'tool']],
]);

/** Rather than run without a guard that it cannot read, Claude Code drops the whole file. */
const GUARD_EVENTS = ['PreToolUse', 'PermissionRequest'];

const GROUP_SHAPE = '{ "matcher": "…", "hooks": [{ "type": "command", "command": "…" }] }';

export interface Handler extends Record<string, unknown> {
  type: string;
  command?: string;
  args?: string[];
  timeout?: number;
  if?: string;
}

export interface WiredHook {
  event: HookEvent;
  matcher: string;
  handler: Handler;
  /** Where the handler is in its file. */
  path: JSONPath;
}

/** An entry that Claude Code skips. */
interface ShapeFault {
  path: JSONPath;
  problem: string;
  fix: string;
  dropsFile: boolean;
}

type Flaw = [key: string | undefined, problem: string, fix: string];

function flawInHandler(handler: unknown): Flaw | undefined {
  const fields = asRecord(handler);
  const { type, timeout, args } = fields;
  const required = REQUIRED_KEYS.get(asString(type) ?? '');
  if (!required) return ['type', 'has no known "type"', `Set "type" to ${[...REQUIRED_KEYS.keys()].join(', ')}.`];
  const missing = required.find((key) => typeof fields[key] !== 'string');
  if (missing) return [missing, `has no "${missing}" text`, `Give it a "${missing}", as one string.`];
  if (timeout !== undefined && !(typeof timeout === 'number' && timeout > 0)) {
    return ['timeout', 'has a "timeout" that is not a positive number', 'Give seconds without quotes, such as 30.'];
  }
  if (args !== undefined && !(Array.isArray(args) && args.every((word) => typeof word === 'string'))) {
    return ['args', 'has "args" that are not a list of strings', 'Write each argument as a string.'];
  }
  if (fields.if !== undefined && typeof fields.if !== 'string') {
    return ['if', 'has an "if" that is not text', 'Give one permission rule, such as "Bash(git *)".'];
  }
  const flag = ['async', 'asyncRewake', 'once'].find((key) => key in fields && typeof fields[key] !== 'boolean');
  return flag ? [flag, `has a "${flag}" that is not true or false`, 'Write it without quotes.'] : undefined;
}

function flawInGroup(group: unknown): Flaw | undefined {
  const { hooks, matcher = '' } = asRecord(group);
  if (!Array.isArray(hooks)) return [undefined, 'has no "hooks" list', `Write it as ${GROUP_SHAPE}.`];
  if (typeof matcher === 'string') return undefined;
  return ['matcher', 'has a "matcher" that is not text', 'Write one string, such as "Edit|Write".'];
}

/** The hooks that Claude Code reads from a settings object, and the entries that it cannot. */
export function parseHooks(settings: Record<string, unknown>): { hooks: WiredHook[]; faults: ShapeFault[] } {
  const hooks: WiredHook[] = [];
  const faults: ShapeFault[] = [];
  const reject = (event: string, path: JSONPath, [key, problem, fix]: Flaw): void => {
    const dropsFile = GUARD_EVENTS.includes(event);
    faults.push({ path: key ? [...path, key] : path, problem: `This ${event} entry ${problem}`, fix, dropsFile });
  };

  for (const event of Object.keys(settings).filter(isHookEvent)) {
    reject(event, [event], [undefined, 'is outside "hooks"', 'Move it into the top-level "hooks" object.']);
  }
  if (settings.hooks !== undefined && !isRecord(settings.hooks)) {
    reject('"hooks"', ['hooks'], [undefined, 'is not an object', `Write it as { "PreToolUse": [${GROUP_SHAPE}] }.`]);
  }
  for (const [event, groups] of Object.entries(asRecord(settings.hooks))) {
    if (!isHookEvent(event)) continue;
    if (!Array.isArray(groups)) {
      reject(event, ['hooks', event], [undefined, 'is not a list', `Write it as [${GROUP_SHAPE}].`]);
      continue;
    }
    groups.forEach((group: { matcher?: string; hooks: Handler[] }, groupIndex) => {
      const groupFlaw = flawInGroup(group);
      if (groupFlaw) return reject(event, ['hooks', event, groupIndex], groupFlaw);
      group.hooks.forEach((handler, index) => {
        const path = ['hooks', event, groupIndex, 'hooks', index];
        const flaw = flawInHandler(handler);
        if (flaw) reject(event, path, flaw);
        else hooks.push({ event, matcher: group.matcher ?? '', handler, path });
      });
    });
  }
  return { hooks, faults };
}
