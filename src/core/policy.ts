import type { Config } from '../project/config/schema.ts';
import type { Action, ToolAction } from './action.ts';
import type { Concerns } from './concerns.ts';
import type { Decision } from './decision.ts';
import type { Project } from '../project/root.ts';
import type { LogEvent } from '../project/state/log.ts';
import type { Store } from '../project/state/store.ts';
import type { Agent, AgentEntry, Caller } from './agent.ts';
import type { Moment } from './moment.ts';
import type { Need, Trigger } from './trigger.ts';
import type { Turn } from './turn/turn.ts';
import type { Settings } from '../project/config/settings.ts';

export interface Context {
  project: Project;
  /** The project that the agent was started in. It differs when a call reaches into another. */
  home: Project;
  /** With the person's own files laid over the project's. */
  config: Config;
  settings: Settings;
  /** When each paused policy comes back on. */
  pauses: ReadonlyMap<string, number>;
  /** Where the agent's shell is. */
  cwd: string;
  agent: Agent;
  /** Every agent that hookctl knows, whether or not the project wires it. */
  agents: readonly AgentEntry[];
  moment: Moment;
  /** Missing when the main agent calls. */
  caller?: Caller;
  state: Store;
  /** Set by `explain`: `state` and `log` save nothing, and a policy must start no program that changes anything. */
  isDryRun: boolean;
  /** Denials and questions are logged without this. */
  log(event: LogEvent): void;
  /** What all the policies must be wired to, by the project's config alone. */
  needs(): Need[];
  /** A hookctl command line that runs as printed. */
  hint(command: string, ...args: string[]): string;
}

export type Handler<A extends Action = Action> = (action: A, context: Context) => Decision[] | Promise<Decision[]>;

export interface Policy {
  name: string;
  /** One line for `status`, `explain` and `--help`. */
  summary: string;
  isEnabled(config: Config): boolean;
  /** It cannot be paused. */
  isAlwaysOn?: boolean;
  /** Its `unlock` runs also for each other project that the conversation has reached into. */
  hearsReviewsElsewhere?: boolean;
  /** A built-in policy is wired whether or not it is enabled, so that the config alone switches it. */
  triggers(config: Config): Trigger[];
  /** Which plain calls it must see. Left out, it sees them all, and each costs a start of Node. */
  concerns?(config: Config, moment: Moment): Concerns;
  /** Whether its nudge may have work once this call has been made. Left out, it may. Of an edit, only the path counts. */
  followsUp?(action: ToolAction, config: Config): boolean;
  /** What `status` says of an enabled policy. Sessions are read with `state.readAllSessions`. */
  describeState?(context: Context): string | Promise<string>;
  gate?: Handler<ToolAction>;
  nudge?: Handler;
  unlock?: Handler;
  reset?: Handler;
  /** Called when a turn ends, rests or wakes, for state that is not stamped with its turn. */
  onTurn?(turn: Turn, context: Context): void;
  /** No handler runs while the config is broken. This does, at each prompt. */
  withoutConfig?(error: unknown, project: Project, state: Store): Promise<Decision[]>;
}

export function needsOf(policies: readonly Policy[], config: Config): Need[] {
  return policies.flatMap(({ name, triggers }) => triggers(config).map((trigger) => ({ ...trigger, policy: name })));
}
