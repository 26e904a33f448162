// The wiring of a client whose hooks file has Claude Code's shape, and which trusts each hook by its text.
import { asRecord, asString } from '../../base/records.ts';
import type { Moment } from '../../core/moment.ts';
import type { Need, Role, ToolKind } from '../../core/trigger.ts';
import type { Launch, WiredHandler, WiredHook, Wiring } from '../../core/wiring.ts';
import { findHooks, fulfils, toolPattern } from '../claude/wiring.ts';
import { doorCommand, REFUSE_BY_EXIT } from '../door/door-command.ts';
import { nativeNames, type ToolTable } from './tools.ts';

/** Longer than any usual config needs, so that a change to the config leaves the text as it is. */
const LEAST_TIMEOUT_SECONDS = 600;

const KINDS: Record<ToolKind, string[]> = {
  command: ['Bash'],
  edit: ['Edit', 'Write'],
  read: ['Read', 'Grep'],
  subagent: ['Agent'],
  mcp: ['mcp__*'],
};

export interface HooksFile extends Pick<Wiring, 'file' | 'allowsComments'> {
  agent: string;
  tools: ToolTable;
  /** What the names of all MCP tools fit. */
  mcp: string;
  /** The event that a need is met at, with the tools that it is narrowed to. Nothing where there is none. */
  eventFor(moment: Moment): { event: string; tools?: Need['tools'] } | undefined;
  /** hookctl's entry, as a word that PowerShell and sh both read. */
  entry: string;
  timeoutUnitsPerSecond: number;
  /** The further keys of a handler. */
  keysFor(role: Role): Partial<WiredHandler>;
}

export function commandFor(role: Role, agent: string): string {
  const words = [role, ...(role === 'unlock' || role === 'reset' ? ['--hook'] : []), `--agent=${agent}`];
  return doorCommand(words, { refusal: role === 'gate' ? REFUSE_BY_EXIT : undefined, from: '$(pwd)' });
}

function matcherFor(needs: Need[], { tools, mcp }: HooksFile): string | undefined {
  const names = needs
    .flatMap((need) => need.tools ?? [{ named: '*' }])
    .flatMap((tool) => (typeof tool === 'string' ? KINDS[tool] : tool.named));
  if (names.some((name) => name.includes('*') && !name.startsWith('mcp__'))) return undefined;
  const native = names.flatMap((name) => (name.startsWith('mcp__') ? mcp : nativeNames(name, tools)));
  const unknown = names.filter((name) => /^[a-z]/.test(name) && !name.startsWith('mcp__'));
  return toolPattern([...new Set([...native, ...unknown])].sort());
}

function hookFor(event: string, role: Role, needs: Need[], launch: Launch, file: HooksFile): WiredHook {
  const commands = {
    sh: commandFor(role, file.agent),
    node: `node ${file.entry} ${role} --hook --agent=${file.agent}`,
  };
  const seconds = Math.ceil(Math.max(LEAST_TIMEOUT_SECONDS, ...needs.map((need) => need.timeoutSeconds ?? 0)));
  return {
    event,
    role,
    matcher: matcherFor(needs, file),
    handler: {
      type: 'command',
      command: commands[launch],
      timeout: seconds * file.timeoutUnitsPerSecond,
      ...file.keysFor(role),
    },
    alternatives: Object.values(commands),
  };
}

export function hooksFileWiring(file: HooksFile): Wiring {
  const own = new RegExp(
    `^(set -- |node .*hookctl\\.cjs"? )(gate|nudge|unlock|reset)( --hook)? --agent=${file.agent}(; .*; fi)?$`,
  );
  return {
    file: file.file,
    allowsComments: file.allowsComments,
    desired(needs, launch = 'sh') {
      const placed = needs.flatMap((need) => {
        const place = file.eventFor(need.moment);
        return place ? [{ ...need, ...place }] : [];
      });
      const keyOf = ({ event, role }: (typeof placed)[number]): string => `${event} ${role}`;
      return [...new Map(placed.map((need) => [keyOf(need), need]))].map(([key, { event, role }]) =>
        hookFor(
          event,
          role,
          placed.filter((need) => keyOf(need) === key),
          launch,
          file,
        ),
      );
    },
    findOwn: (settings) => findHooks(settings, (handler) => own.test(asString(asRecord(handler).command) ?? '')),
    fulfils,
  };
}
