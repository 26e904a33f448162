// The core knows no agent and no policy. This hands it both.
import { createContext, type Situation } from '../core/create-context.ts';
import { dispatch, type HookCall, type HookResult } from '../core/dispatch.ts';
import type { Context } from '../core/policy.ts';
import { POLICIES } from '../policies/table.ts';
import { AGENTS, DEFAULT_AGENT } from './table.ts';

type Given = 'agent' | 'agents' | 'policies';

export function judgeCall(call: Omit<HookCall, Given>, agent = DEFAULT_AGENT): Promise<HookResult> {
  return dispatch({ ...call, agent, agents: AGENTS, policies: POLICIES });
}

/** For a person's command. Throws a `UserError` when the config is not valid. */
export function openContext(situation: Omit<Situation, Given>, agent = DEFAULT_AGENT): Promise<Context> {
  return createContext({ ...situation, agent, agents: AGENTS, policies: POLICIES });
}
