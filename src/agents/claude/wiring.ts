import type { Config } from '../../project/config/schema.ts';
import type { Role, Trigger } from '../../core/policy.ts';
import { POLICIES } from '../../policies/table.ts';
import { ENTRY_FILE } from '../../project/paths.ts';
import { escapeRegExp } from '../../base/format.ts';
import { asArray, asRecord, asString } from '../../base/records.ts';

const RUN_ENTRY = `node "\${CLAUDE_PROJECT_DIR}/${ENTRY_FILE}" `;
const DEFAULT_TIMEOUT_SECONDS = 30;

export interface Handler {
  type: 'command';
  command: string;
  timeout: number;
  onFailure?: 'block';
}

/** One entry under `hooks` in a settings file. */
export interface WiredHook {
  event: string;
  role: Role;
  matcher: string | undefined;
  handler: Handler;
}

/** One of hookctl's handlers as a settings file has it. */
export interface FoundHook {
  event: string;
  groupIndex: number;
  handlerIndex: number;
  matcher: unknown;
  handler: Record<string, unknown>;
}

function matcherFor(triggers: Trigger[]): string | undefined {
  if (triggers.some(({ tools }) => !tools)) return undefined;
  const tools = [...new Set(triggers.flatMap((trigger) => trigger.tools ?? []))];
  if (tools.every((tool) => /^\w+$/.test(tool))) return tools.join('|');
  return `^(${tools.map((tool) => tool.split('*').map(escapeRegExp).join('.*')).join('|')})$`;
}

function handlerFor(role: Role, triggers: (Trigger & { policy: string })[]): Handler {
  const words = role === 'gate' || role === 'nudge' ? new Set(triggers.map(({ policy }) => policy)) : ['--hook'];
  const timeout = Math.ceil(Math.max(DEFAULT_TIMEOUT_SECONDS, ...triggers.map((each) => each.timeoutSeconds ?? 0)));
  const handler: Handler = { type: 'command', command: RUN_ENTRY + [role, ...words].join(' '), timeout };
  // Without this, a gate that cannot start or runs out of time lets the call through.
  return role === 'gate' ? { ...handler, onFailure: 'block' } : handler;
}

/** The hooks that the policies need: one process for each event and role. */
export function desiredWiring(config: Config): WiredHook[] {
  const triggers = POLICIES.flatMap(({ name, triggers }) =>
    triggers(config).map((each) => ({ ...each, policy: name })),
  );
  const alike = (first: Trigger) => (other: Trigger) => other.event === first.event && other.role === first.role;
  return triggers
    .filter((trigger, index) => triggers.findIndex(alike(trigger)) === index)
    .map((first) => {
      const merged = triggers.filter(alike(first));
      const { event, role } = first;
      return { event, role, matcher: matcherFor(merged), handler: handlerFor(role, merged) };
    });
}

/** A hook of the user's that calls another hookctl command, or wraps one, is theirs. */
export function isOwnHandler(handler: unknown): boolean {
  const command = asString(asRecord(handler).command) ?? '';
  return command.startsWith(RUN_ENTRY) && /^(gate|nudge|unlock|reset)( [\w-]+)*$/.test(command.slice(RUN_ENTRY.length));
}

export function findOwnHooks(settings: unknown): FoundHook[] {
  return Object.entries(asRecord(asRecord(settings).hooks)).flatMap(([event, groups]) =>
    asArray(groups).flatMap((group, groupIndex) => {
      const { matcher, hooks } = asRecord(group);
      return asArray(hooks).flatMap((handler, handlerIndex) =>
        isOwnHandler(handler) ? [{ event, groupIndex, handlerIndex, matcher, handler: asRecord(handler) }] : [],
      );
    }),
  );
}

/** A longer time-out than hookctl needs, or a status message, is the user's to choose. */
export function fulfils(found: FoundHook, wanted: WiredHook): boolean {
  const { type, command, onFailure, timeout, if: condition, async: isAsync } = found.handler;
  return (
    found.event === wanted.event &&
    found.matcher === wanted.matcher &&
    type === wanted.handler.type &&
    command === wanted.handler.command &&
    onFailure === wanted.handler.onFailure &&
    Number(timeout) >= wanted.handler.timeout &&
    !condition &&
    !isAsync
  );
}

/** The hooks that the config needs and the settings lack, or have in an outdated form. `init` closes these gaps. */
export function wiringGaps(settings: unknown, config: Config): WiredHook[] {
  const found = findOwnHooks(settings);
  return desiredWiring(config).filter((wanted) => !found.some((hook) => fulfils(hook, wanted)));
}
