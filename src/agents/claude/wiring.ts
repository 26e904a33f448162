import { ENTRY_FILE } from '../../project/paths.ts';
import { escapeRegExp } from '../../base/format.ts';
import { asArray, asRecord, asString } from '../../base/records.ts';
import type { FoundHook, Launch, WiredHandler, WiredHook, Wiring } from '../../core/wiring.ts';
import type { Need, Role, ToolKind } from '../../core/trigger.ts';
import { AGENT_TOOLS, COMMAND_TOOLS, WRITE_TOOLS } from '../../project/config/rules/tools.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { DOOR_GONE, doorCommand, REFUSE_BY_EXIT, wordsOfDoorCommand } from '../door/door-command.ts';
import { crashAnswer, CURSOR_MARK } from './crash-answer.ts';
import { SETTINGS_FILE } from './files.ts';

const RUN_ENTRY = `node "\${CLAUDE_PROJECT_DIR}/${ENTRY_FILE}" `;
const REFUSAL = `case $p in *'${CURSOR_MARK}'*) ${REFUSE_BY_EXIT} ;; *) echo '${crashAnswer(DOOR_GONE).trim()}' ;; esac`;
const DEFAULT_TIMEOUT_SECONDS = 30;

const TOOLS: Record<ToolKind, string[]> = {
  command: COMMAND_TOOLS,
  edit: WRITE_TOOLS,
  read: ['Read', 'Grep'],
  subagent: [...AGENT_TOOLS, 'SendMessage', 'TaskStop'],
  mcp: ['mcp__*'],
};

/** Copilot names an MCP tool `server-tool`, and the rest are Cursor's. No other tool of Claude Code's fits these. */
const TOOLS_OF_OTHERS = ['*-*', 'MCP:*', 'Shell', 'Delete'];

const asPattern = (tool: string): string => tool.split('*').map(escapeRegExp).join('.*');
export const toolPattern = (tools: string[]): string => `^(${tools.map(asPattern).join('|')})$`;

const namesOf = (tool: ToolKind | { named: string }): string[] =>
  typeof tool === 'string' ? TOOLS[tool] : [tool.named];

function matcherFor(triggers: Need[]): string | undefined {
  if (triggers.some(({ tools }) => !tools)) return undefined;
  const tools = [...new Set(triggers.flatMap((trigger) => trigger.tools ?? []).flatMap(namesOf))];
  if (tools.every((tool) => /^\w+$/.test(tool))) return tools.join('|');
  return toolPattern(tools.some((tool) => tool.startsWith('mcp__')) ? [...tools, ...TOOLS_OF_OTHERS] : tools);
}

function commandFor(role: Role, triggers: Need[], launch: Launch): string {
  const names = role === 'gate' || role === 'nudge' ? new Set(triggers.map(({ policy }) => policy)) : ['--hook'];
  const words = [role, ...names];
  if (launch === 'node') return RUN_ENTRY + words.join(' ');
  const isBetweenCalls = role === 'nudge' && !triggers.some(({ moment }) => moment.includes('tool'));
  return doorCommand(words, { refusal: role === 'gate' ? REFUSAL : undefined, isBetweenCalls });
}

function alternativesFor(role: Role, triggers: Need[]): string[] {
  const versions = [triggers, triggers.filter(({ isExtra }) => !isExtra)];
  return versions.flatMap((each) => [commandFor(role, each, 'sh'), commandFor(role, each, 'node')]);
}

function handlerFor(role: Role, triggers: Need[], launch: Launch): WiredHandler {
  const timeout = Math.ceil(Math.max(DEFAULT_TIMEOUT_SECONDS, ...triggers.map((each) => each.timeoutSeconds ?? 0)));
  const handler: WiredHandler = { type: 'command', command: commandFor(role, triggers, launch), timeout };
  // Without this, a gate that cannot start or runs out of time lets the call through.
  return role === 'gate' ? { ...handler, onFailure: 'block' } : handler;
}

function desired(needs: Need[], launch: Launch = 'sh'): WiredHook[] {
  const alike = (first: Need) => (other: Need) => other.moment === first.moment && other.role === first.role;
  return needs
    .filter((need, index) => needs.findIndex(alike(need)) === index)
    .map((first) => {
      const merged = needs.filter(alike(first));
      const { moment, role } = first;
      return {
        event: ruleEventOf(moment),
        role,
        matcher: matcherFor(merged),
        handler: handlerFor(role, merged, launch),
        alternatives: alternativesFor(role, merged),
      };
    });
}

/** The role and the policies that a handler runs. A hook that calls another command, or wraps one, is the user's. */
export function ownWordsOf(handler: unknown): string[] {
  const command = asString(asRecord(handler).command) ?? '';
  const words = (command.startsWith(RUN_ENTRY) ? command.slice(RUN_ENTRY.length) : wordsOfDoorCommand(command)) ?? '';
  return /^(gate|nudge|unlock|reset)( [\w-]+)*$/.test(words) ? words.split(' ') : [];
}

export const isOwnHandler = (handler: unknown): boolean => ownWordsOf(handler).length > 0;

export function findHooks(settings: unknown, isWanted: (handler: unknown) => boolean): FoundHook[] {
  return Object.entries(asRecord(asRecord(settings).hooks)).flatMap(([event, groups]) =>
    asArray(groups).flatMap((group, groupIndex) => {
      const { matcher, hooks } = asRecord(group);
      return asArray(hooks).flatMap((handler, handlerIndex) =>
        isWanted(handler) ? [{ event, groupIndex, handlerIndex, matcher, handler: asRecord(handler) }] : [],
      );
    }),
  );
}

export const findOwnHooks = (settings: unknown): FoundHook[] => findHooks(settings, isOwnHandler);

/** The first release's wiring lacks them, and is as good as it was for Claude Code. */
const withoutOthers = (matcher: string | undefined): string | undefined =>
  matcher?.replace(`|${TOOLS_OF_OTHERS.map(asPattern).join('|')}`, '');

/** A longer time-out than hookctl needs, or a status message, is the user's to choose. */
export function fulfils(found: FoundHook, wanted: WiredHook): boolean {
  const { type, command, onFailure, timeout, if: condition, async: isAsync } = found.handler;
  return (
    found.event === wanted.event &&
    (found.matcher === wanted.matcher || found.matcher === withoutOthers(wanted.matcher)) &&
    type === wanted.handler.type &&
    wanted.alternatives.includes(String(command)) &&
    onFailure === wanted.handler.onFailure &&
    Number(timeout) >= wanted.handler.timeout &&
    !condition &&
    !isAsync
  );
}

export const wiring: Wiring = { file: SETTINGS_FILE, desired, findOwn: findOwnHooks, fulfils };
