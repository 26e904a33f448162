import { ENTRY_FILE } from '../../project/paths.ts';
import { escapeRegExp } from '../../base/format.ts';
import { asArray, asRecord, asString } from '../../base/records.ts';
import type { FoundHook, WiredHandler, WiredHook, Wiring } from '../../core/wiring.ts';
import type { Need, Role, ToolKind } from '../../core/trigger.ts';
import { AGENT_TOOLS, COMMAND_TOOLS, WRITE_TOOLS } from '../../project/config/rules/tools.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { SETTINGS_FILE } from './files.ts';

const RUN_ENTRY = `node "\${CLAUDE_PROJECT_DIR}/${ENTRY_FILE}" `;
const DEFAULT_TIMEOUT_SECONDS = 30;

const TOOLS: Record<ToolKind, string[]> = {
  command: COMMAND_TOOLS,
  edit: WRITE_TOOLS,
  read: ['Read', 'Grep'],
  subagent: [...AGENT_TOOLS, 'SendMessage', 'TaskStop'],
  mcp: ['mcp__*'],
};

const namesOf = (tool: ToolKind | { named: string }): string[] =>
  typeof tool === 'string' ? TOOLS[tool] : [tool.named];

function matcherFor(triggers: Need[]): string | undefined {
  if (triggers.some(({ tools }) => !tools)) return undefined;
  const tools = [...new Set(triggers.flatMap((trigger) => trigger.tools ?? []).flatMap(namesOf))];
  if (tools.every((tool) => /^\w+$/.test(tool))) return tools.join('|');
  return `^(${tools.map((tool) => tool.split('*').map(escapeRegExp).join('.*')).join('|')})$`;
}

function handlerFor(role: Role, triggers: Need[]): WiredHandler {
  const words = role === 'gate' || role === 'nudge' ? new Set(triggers.map(({ policy }) => policy)) : ['--hook'];
  const timeout = Math.ceil(Math.max(DEFAULT_TIMEOUT_SECONDS, ...triggers.map((each) => each.timeoutSeconds ?? 0)));
  const handler: WiredHandler = { type: 'command', command: RUN_ENTRY + [role, ...words].join(' '), timeout };
  // Without this, a gate that cannot start or runs out of time lets the call through.
  return role === 'gate' ? { ...handler, onFailure: 'block' } : handler;
}

function desired(needs: Need[]): WiredHook[] {
  const alike = (first: Need) => (other: Need) => other.moment === first.moment && other.role === first.role;
  return needs
    .filter((need, index) => needs.findIndex(alike(need)) === index)
    .map((first) => {
      const merged = needs.filter(alike(first));
      const { moment, role } = first;
      return { event: ruleEventOf(moment), role, matcher: matcherFor(merged), handler: handlerFor(role, merged) };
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
function fulfils(found: FoundHook, wanted: WiredHook): boolean {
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

export const wiring: Wiring = { file: SETTINGS_FILE, desired, findOwn: findOwnHooks, fulfils };
