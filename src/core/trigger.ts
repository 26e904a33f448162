import type { Moment } from './moment.ts';

/** The hook commands. Each runs the policies' handlers of the same name. */
export type Role = 'gate' | 'nudge' | 'unlock' | 'reset';

export type ToolKind = 'command' | 'edit' | 'read' | 'subagent' | 'mcp';

/** The tools that can write a file. */
export const WRITING: readonly ToolKind[] = ['command', 'edit'];

/** A moment that a policy must be wired to. */
export interface Trigger {
  role: Role;
  moment: Moment;
  /** Left out, every occurrence counts. A rule may name a tool, with `*` for any run of characters. */
  tools?: readonly (ToolKind | { named: string })[];
  /** Where the default is too short. */
  timeoutSeconds?: number;
  /** Wiring that lacks it is not called out of date. `init` adds it all the same. */
  isExtra?: boolean;
}

/** A trigger, with the policy that has it. */
export type Need = Trigger & { policy: string };
