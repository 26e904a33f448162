import type { Config } from '../project/config/schema.ts';
import type { Action, ToolAction } from './action.ts';
import type { Decision } from './decision.ts';
import type { Project } from '../project/root.ts';
import type { LogEvent } from '../project/state/log.ts';
import type { Store } from '../project/state/store.ts';

export interface Context {
  project: Project;
  config: Config;
  /** Where the agent's shell is. */
  cwd: string;
  /** Claude Code's name for the event, such as `PreToolUse`. */
  event: string;
  state: Store;
  /** Set by `explain`: `state` and `log` save nothing, and a policy must start no program that changes anything. */
  isDryRun: boolean;
  /** Denials and questions are logged without this. */
  log(event: LogEvent): void;
  /** A hookctl command line that runs as printed. */
  hint(command: string, ...args: string[]): string;
}

export type Handler<A extends Action = Action> = (action: A, context: Context) => Decision[] | Promise<Decision[]>;

/** The hook commands. Each runs the policies' handlers of the same name. */
export type Role = 'gate' | 'nudge' | 'unlock' | 'reset';

/** An event that a policy must be wired to. */
export interface Trigger {
  role: Role;
  event: string;
  /** Tool names, where `*` stands for any run of characters. Left out, every occurrence of the event counts. */
  tools?: readonly string[];
  /** Where the default is too short. */
  timeoutSeconds?: number;
}

export interface Policy {
  name: string;
  /** One line for `status`, `explain` and `--help`. */
  summary: string;
  isEnabled(config: Config): boolean;
  /** A built-in policy is wired whether or not it is enabled, so that the config alone switches it. */
  triggers(config: Config): Trigger[];
  /** What `status` says of an enabled policy. Sessions are read with `state.readAllSessions`. */
  describeState?(context: Context): string | Promise<string>;
  gate?: Handler<ToolAction>;
  nudge?: Handler;
  unlock?: Handler;
  reset?: Handler;
}
