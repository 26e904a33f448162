import { loadConfig } from '../project/config/load-config.ts';
import { messageOf } from '../base/errors.ts';
import { commandHint } from '../project/command-hint.ts';
import type { Project } from '../project/root.ts';
import { appendLog } from '../project/state/log.ts';
import { stopRemembering } from '../project/state/remember.ts';
import { Store } from '../project/state/store.ts';
import { needsOf, type Context, type Policy } from './policy.ts';
import type { Agent, Caller } from './agent.ts';
import type { Moment } from './moment.ts';

export interface Situation {
  project: Project;
  home?: Project;
  cwd: string;
  agent: Agent;
  policies: readonly Policy[];
  /** Both are left out by a person's command. */
  moment?: Moment;
  sessionId?: string;
  caller?: Caller;
  isDryRun?: boolean;
}

/** Throws a `UserError` when the config is not valid. */
export async function createContext(situation: Situation): Promise<Context> {
  const { project, cwd, agent, policies, moment = 'other:', sessionId = '', isDryRun = false } = situation;
  if (isDryRun) stopRemembering();
  const state = new Store(project, sessionId, isDryRun);
  const config = await loadConfig(project);
  return {
    project,
    home: situation.home ?? project,
    cwd,
    agent,
    moment,
    caller: situation.caller,
    state,
    isDryRun,
    config,
    needs: () => needsOf(policies, config),
    hint: (command, ...args) => commandHint(project, cwd, command, ...args),
    log(entry) {
      try {
        if (!isDryRun) appendLog(project, sessionId, entry);
      } catch (error) {
        state.warnings.add(`hookctl could not write its log: ${messageOf(error)}`);
      }
    },
  };
}
