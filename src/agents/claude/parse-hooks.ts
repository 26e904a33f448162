import type { JSONPath } from '../../base/edit-json.ts';
import { asArray, asRecord, asString, isRecord } from '../../base/records.ts';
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
const GUARD_EVENTS = ['PreToolUse', 'PermissionRequest', 'PreSkillShellCommand'];

const CHOICES: Record<string, unknown[]> = { shell: ['bash', 'powershell'], onFailure: ['continue', 'block'] };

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
  const choice = Object.entries(CHOICES).find(([key, values]) => key in fields && !values.includes(fields[key]));
  if (choice) return [choice[0], `has an unknown "${choice[0]}"`, `Write "${choice[1].join('" or "')}".`];
  if ('statusMessage' in fields && typeof fields.statusMessage !== 'string') {
    return ['statusMessage', 'has a "statusMessage" that is not text', 'Write it in quotes.'];
  }
  if (type === 'http' && !URL.canParse(String(fields.url))) {
    return ['url', 'has a "url" that is no URL', 'Give a whole address, such as "http://localhost:8080/hook".'];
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

const holdsNothing = (value: unknown): boolean => value === null || (Array.isArray(value) && value.length === 0);

/** The events that stand where Claude Code does not look for them: at the top, or one level below a wrong key. */
function strayEvents(settings: Record<string, unknown>): JSONPath[] {
  const eventsIn = (value: unknown, path: JSONPath): JSONPath[] =>
    Object.entries(asRecord(value)).flatMap(([key, groups]) => {
      const holdsHooks = path.length === 0 ? !holdsNothing(groups) : asArray(groups).some(isRecord);
      return isHookEvent(key) && holdsHooks ? [[...path, key]] : [];
    });
  const below = (value: unknown, path: JSONPath): JSONPath[] =>
    Object.entries(asRecord(value)).flatMap(([key, inner]) =>
      isHookEvent(key) ? [] : eventsIn(inner, [...path, key]),
    );
  const { hooks, ...others } = settings;
  return [...eventsIn(settings, []), ...below(others, []), ...below(hooks, ['hooks'])];
}

/** The hooks that Claude Code reads from a settings object, and the entries that it cannot. */
export function parseHooks(settings: Record<string, unknown>): { hooks: WiredHook[]; faults: ShapeFault[] } {
  const hooks: WiredHook[] = [];
  const faults: ShapeFault[] = [];
  const reject = (
    event: string,
    path: JSONPath,
    [key, problem, fix]: Flaw,
    dropsFile = GUARD_EVENTS.includes(event),
  ): void => {
    faults.push({ path: key ? [...path, key] : path, problem: `This ${event} entry ${problem}`, fix, dropsFile });
  };

  for (const path of strayEvents(settings)) {
    reject(String(path.at(-1)), path, [
      undefined,
      'is not directly in "hooks"',
      'Move it into the top-level "hooks" object.',
    ]);
  }
  if (settings.hooks !== undefined && !isRecord(settings.hooks)) {
    reject(
      '"hooks"',
      ['hooks'],
      [undefined, 'is not an object', `Write it as { "PreToolUse": [${GROUP_SHAPE}] }.`],
      asArray(settings.hooks).some(isRecord),
    );
  }
  for (const [event, groups] of Object.entries(asRecord(settings.hooks))) {
    if (!isHookEvent(event) || groups === null) continue;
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
