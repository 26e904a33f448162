import { loadSettings } from '../project/config/load-config.ts';
import { messageOf, UserError } from '../base/errors.ts';
import { projectHint } from '../project/command-hint.ts';
import type { Project } from '../project/root.ts';
import { appendLog } from '../project/state/log.ts';
import { stopRemembering } from '../project/state/remember.ts';
import { Store } from '../project/state/store.ts';
import { needsOf, type Context, type Policy } from './policy.ts';
import type { Agent, AgentEntry, Caller } from './agent.ts';
import type { Moment } from './moment.ts';
import { readPauses } from './pauses.ts';
import { oneLine } from '../base/format.ts';
import { CONFIG_FILE } from '../project/paths.ts';

export interface Situation {
  project: Project;
  home?: Project;
  cwd: string;
  agent: Agent;
  agents: readonly AgentEntry[];
  policies: readonly Policy[];
  /** Both are left out by a person's command. */
  moment?: Moment;
  sessionId?: string;
  caller?: Caller;
  isDryRun?: boolean;
}

function refuseUnknownLocks(locked: string[], policies: readonly Policy[]): void {
  const names = policies.map(({ name }) => name);
  const unknown = locked.find((name) => !names.includes(name));
  if (unknown === undefined) return;
  const problem = `locked has "${oneLine(unknown, 60)}", which is no gate (there are ${names.join(', ')})`;
  throw new UserError(`${CONFIG_FILE} is not valid: ${problem}. Correct it in that file.`);
}

/** Throws a `UserError` when the project's config is not valid. */
export async function createContext(situation: Situation): Promise<Context> {
  const { project, cwd, agent, policies, moment = 'other:', sessionId = '', isDryRun = false } = situation;
  if (isDryRun) stopRemembering();
  const state = new Store(project, sessionId, isDryRun);
  const settings = await loadSettings(project);
  const { config } = settings;
  refuseUnknownLocks(config.locked, policies);
  return {
    project,
    home: situation.home ?? project,
    cwd,
    agent,
    agents: situation.agents,
    moment,
    caller: situation.caller,
    state,
    isDryRun,
    config,
    settings,
    pauses: readPauses(state, config.locked),
    needs: () => needsOf(policies, settings.shared ?? config),
    hint: (command, ...args) => projectHint(project, cwd, command, ...args),
    log(entry) {
      try {
        if (!isDryRun) appendLog(project, sessionId, { ...entry, agent: situation.moment && agent.name });
      } catch (error) {
        state.warnings.add(`hookctl could not write its log: ${messageOf(error)}`);
      }
    },
  };
}
