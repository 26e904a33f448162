import type { Need, Role } from './trigger.ts';

export interface WiredHandler {
  name?: string;
  type: 'command';
  command: string;
  timeout: number;
  onFailure?: 'block';
}

/** One entry under `hooks` in a settings file. */
export interface WiredHook {
  /** In the agent's own words. */
  event: string;
  role: Role;
  matcher: string | undefined;
  handler: WiredHandler;
  /** Other commands that do the job, though `init` would not write them. */
  alternatives: string[];
}

/** One of hookctl's handlers as a settings file has it. */
export interface FoundHook {
  event: string;
  groupIndex: number;
  handlerIndex: number;
  matcher: unknown;
  handler: Record<string, unknown>;
}

/** `sh` goes through the front door. `node` starts Node at once, for machines where hooks run in PowerShell. */
export type Launch = 'sh' | 'node';

/** How an agent is told to run hookctl. */
export interface Wiring {
  /** Relative to the project root. */
  file: string;
  allowsComments?: boolean;
  /** For a file that is a program, and wholly hookctl's: its text. It then lists no hooks. */
  plugin?(launch?: Launch): string;
  /** The hooks that meet these needs: one process for each event and role. */
  desired(needs: Need[], launch?: Launch): WiredHook[];
  findOwn(settings: unknown): FoundHook[];
  fulfils(found: FoundHook, wanted: WiredHook): boolean;
}

const STRING_OR_COMMENT = /("(?:\\.|[^"\\])*")|\/\/.*|\/\*[^]*?\*\//g;

/** Gives nothing for text that the agent cannot read. */
export function parseSettings({ allowsComments }: Pick<Wiring, 'allowsComments'>, text: string): unknown {
  try {
    return JSON.parse((allowsComments ? text.replace(STRING_OR_COMMENT, '$1') : text).trim() || '{}');
  } catch {
    return undefined;
  }
}

/** The hooks that are needed and that the settings lack, or have in an outdated form. `init` closes these gaps. */
export function wiringGaps(wiring: Wiring, settings: unknown, needs: Need[]): WiredHook[] {
  const found = wiring.findOwn(settings);
  return wiring.desired(needs).filter((wanted) => !found.some((hook) => wiring.fulfils(hook, wanted)));
}
