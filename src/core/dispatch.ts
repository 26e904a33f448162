import { dirname } from 'node:path';
import { messageOf, UserError } from '../base/errors.ts';
import { createContext } from './create-context.ts';
import type { Context, Policy } from './policy.ts';
import { findProject, type Project } from '../project/root.ts';
import { Store } from '../project/state/store.ts';
import type { Action } from './action.ts';
import { outcomeOf, type Decision, type PolicyDecision } from './decision.ts';
import { resolveToolPath } from '../project/tool-path.ts';
import type { Role } from './trigger.ts';
import type { Agent, Envelope, Payload } from './agent.ts';
import type { Moment } from './moment.ts';
import { followAction } from './turn/follow-action.ts';

export interface HookCall {
  agent: Agent;
  policies: readonly Policy[];
  role: Role;
  /** The policies to run; all of them when empty. */
  names: string[];
  payload: Payload;
  isDryRun?: boolean;
}

export interface HookResult {
  moment: Moment;
  /** Missing when the call could not be read. */
  action?: Action;
  decisions: PolicyDecision[];
}

/** The project whose hooks these are. The agent's shell may have left it, or be in one of its worktrees. */
function projectOf({ launchFolder, path }: Envelope, cwd: string): Project {
  const around = findProject(cwd);
  const launched = launchFolder && launchFolder !== around.root ? findProject(launchFolder) : around;
  if (launched.isSetUp) return launched.mainRoot === around.mainRoot ? around : launched;
  const aroundFile = !around.isSetUp && path ? findProject(dirname(resolveToolPath(cwd, path))) : around;
  return aroundFile.isSetUp ? aroundFile : around;
}

/** A gate that cannot decide asks; any other hook tells the person. */
export function failure(role: Role, policy: string, error: unknown): PolicyDecision {
  const cause = error instanceof UserError ? error.message : `its ${policy} ${role} failed: ${messageOf(error)}`;
  if (role !== 'gate') return { policy, kind: 'inform', person: `hookctl: ${cause}` };
  return { policy, kind: 'ask', rule: 'undecided', reason: `hookctl could not check this call: ${cause}` };
}

async function runPolicy(policy: Policy, role: Role, action: Action, context: Context): Promise<PolicyDecision[]> {
  try {
    if (!policy.isEnabled(context.config)) return [];
    let decisions: Decision[] | undefined;
    if (role !== 'gate') decisions = await policy[role]?.(action, context);
    else if (action.kind === 'tool') decisions = await policy.gate?.(action, context);
    return (decisions ?? []).map((decision) => ({ ...decision, policy: policy.name }));
  } catch (error) {
    return [failure(role, policy.name, error)];
  }
}

function logObjections(decisions: PolicyDecision[], context: Context): void {
  const outcome = outcomeOf(decisions);
  for (const decision of decisions) {
    if (decision.kind !== outcome) continue;
    const { policy, rule, subject } = decision;
    context.log({ kind: outcome === 'deny' ? 'denied' : 'asked', policy, rule, subject });
  }
}

function unknownNames({ policies, role, names }: HookCall): PolicyDecision[] {
  const known = policies.filter((policy) => policy[role]).map((policy) => policy.name);
  const problem = (name: string): UserError =>
    new UserError(`there is no ${role} "${name}" (there are ${known.join(', ')}). Run \`hookctl init\` to rewire.`);
  return names.filter((name) => !known.includes(name)).map((name) => failure(role, 'wiring', problem(name)));
}

/** A gate asks about every call while the config is broken. Of the other hooks only a prompt's speaks, and once. */
async function brokenConfig(
  call: HookCall,
  { moment, sessionId = '' }: Envelope,
  project: Project,
  error: unknown,
): Promise<PolicyDecision[]> {
  if (call.role === 'gate') return [failure('gate', 'config', error)];
  if (moment !== 'prompt') return [];
  const store = new Store(project, sessionId, call.isDryRun);
  const reports = call.policies.map(async ({ name, withoutConfig }) =>
    ((await withoutConfig?.(error, project, store)) ?? []).map((decision) => ({ ...decision, policy: name })),
  );
  return (await Promise.all(reports)).flat();
}

const sendsBack = (decision: Decision): boolean =>
  decision.kind === 'deny' || (decision.kind === 'inform' && Boolean(decision.agent));

/** Payload to decisions. Never throws: every fault becomes a decision. */
export async function dispatch(call: HookCall): Promise<HookResult> {
  const { agent, policies, role, names, payload, isDryRun } = call;
  const envelope = agent.readEnvelope(payload, role);
  const { moment, sessionId, caller } = envelope;
  const result: HookResult = { moment, decisions: unknownNames(call) };
  let project: Project | undefined;
  let context: Context | undefined;
  try {
    const cwd = resolveToolPath(process.cwd(), envelope.cwd ?? '.');
    project = projectOf(envelope, cwd);
    context = await createContext({ project, cwd, agent, policies, moment, isDryRun, sessionId, caller });
    const action = (result.action = await agent.toAction(moment, payload, project, cwd));
    if (action.kind !== 'stop') followAction(action, envelope, [context], policies);
    const chosen = policies.filter((policy) => names.length === 0 || names.includes(policy.name));
    const runs = chosen.map((policy) => runPolicy(policy, role, action, context as Context));
    result.decisions.push(...(await Promise.all(runs)).flat());
    if (action.kind === 'stop' && !result.decisions.some(sendsBack))
      followAction(action, envelope, [context], policies);
  } catch (error) {
    if (project && !context) result.decisions.push(...(await brokenConfig(call, envelope, project, error)));
    else result.decisions.push(failure(role, 'input', error));
  }
  if (context) logObjections(result.decisions, context);
  for (const person of context?.state.warnings ?? [])
    result.decisions.push({ policy: 'state', kind: 'inform', person });
  return result;
}
