import { dirname } from 'node:path';
import { messageOf, UserError } from '../base/errors.ts';
import { findProject, type Project } from '../project/root.ts';
import { Store } from '../project/state/store.ts';
import { resolveToolPath } from '../project/tool-path.ts';
import type { Action } from './action.ts';
import type { Agent, AgentEntry, Envelope, Payload } from './agent.ts';
import { createContext } from './create-context.ts';
import { outcomeOf, type Decision, type PolicyDecision } from './decision.ts';
import { failure, fromProject, judgeAction } from './judge-action.ts';
import type { Moment } from './moment.ts';
import { pauseNotices } from './pauses.ts';
import type { Context, Policy } from './policy.ts';
import { splitByProject } from './split-by-project.ts';
import type { Role } from './trigger.ts';
import { followAction } from './turn/follow-action.ts';
import { noteVisits, projectsNamedIn, visitedProjects } from './visited-projects.ts';

export { failure };

export interface HookCall {
  agent: Agent;
  agents: readonly AgentEntry[];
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
  /** One for each project that judged the call, the agent's own first. */
  contexts: Context[];
}

interface Verdict {
  context?: Context;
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

/** Who else has a say: the projects that a call lands in, or that wait to hear of a review. */
function sharesOf(action: Action, role: Role, home: Context): { project: Project; action: Action }[] {
  const shares = action.kind === 'tool' ? splitByProject(action, home.project) : [{ project: home.project, action }];
  const isOfSubagent = role === 'unlock';
  const named = isOfSubagent && 'prompt' in action ? projectsNamedIn(action.prompt ?? '', home.cwd) : [];
  try {
    noteVisits([...shares.map(({ project }) => project), ...named], home);
  } catch (error) {
    home.state.warnings.add(messageOf(error));
  }
  return isOfSubagent ? [home.project, ...visitedProjects(home)].map((project) => ({ project, action })) : shares;
}

const sendsBack = (decision: Decision): boolean =>
  decision.kind === 'deny' || (decision.kind === 'inform' && Boolean(decision.agent));

async function judgeEverywhere(call: HookCall, envelope: Envelope, action: Action, home: Context): Promise<Verdict[]> {
  const { policies, role, names } = call;
  const chosen = policies.filter((policy) => names.length === 0 || names.includes(policy.name));
  const visit = (project: Project): Promise<Context> =>
    createContext({ ...call, ...envelope, project, home: home.project, cwd: home.cwd });

  async function judge({ project, action: share }: { project: Project; action: Action }): Promise<Verdict> {
    if (project === home.project) return { context: home, decisions: await judgeAction(chosen, role, share, home) };
    const placed = (decision: PolicyDecision): PolicyDecision => fromProject(project.root, decision);
    try {
      const context = await visit(project);
      const heard = role === 'unlock' ? chosen.filter((policy) => policy.hearsReviewsElsewhere) : chosen;
      return { context, decisions: (await judgeAction(heard, role, share, context)).map(placed) };
    } catch (error) {
      return { decisions: role === 'gate' ? [placed(failure(role, 'config', error))] : [] };
    }
  }

  // A stop ends the turn only if no policy sends the agent back to work.
  if (action.kind !== 'stop') await followAction(action, envelope, home, policies, visit);
  const verdicts = await Promise.all(sharesOf(action, role, home).map(judge));
  if (action.kind === 'stop' && !verdicts.some(({ decisions }) => decisions.some(sendsBack))) {
    await followAction(action, envelope, home, policies, visit);
  }
  return verdicts;
}

function logObjections(verdicts: Verdict[]): void {
  const outcome = outcomeOf(verdicts.flatMap(({ decisions }) => decisions));
  for (const { context, decisions } of verdicts) {
    for (const decision of decisions) {
      if (decision.kind !== outcome) continue;
      const { policy, rule, subject } = decision;
      context?.log({ kind: outcome === 'deny' ? 'denied' : 'asked', policy, rule, subject });
    }
  }
}

/** Payload to decisions. Never throws: every fault becomes a decision. */
export async function dispatch(call: HookCall): Promise<HookResult> {
  const { agent, role, payload } = call;
  const envelope = agent.readEnvelope(payload, role);
  let project: Project | undefined;
  let home: Context | undefined;
  let action: Action | undefined;
  let cwd = '';
  const verdicts: Verdict[] = [];
  try {
    cwd = resolveToolPath(process.cwd(), envelope.cwd ?? '.');
    project = projectOf(envelope, cwd);
    home = await createContext({ ...call, ...envelope, project, cwd });
    action = await agent.toAction(envelope.moment, payload, project, cwd);
    verdicts.push(...(await judgeEverywhere(call, envelope, action, home)));
    if (action.kind === 'prompt' && action.isFromPerson) verdicts.push({ decisions: pauseNotices(home) });
  } catch (error) {
    const decisions =
      project && !home ? await brokenConfig(call, envelope, project, error) : [failure(role, 'input', error)];
    verdicts.push({ context: home, decisions });
  }
  verdicts.unshift({ context: home, decisions: unknownNames(call) });
  if (agent.limits) {
    const { fitToAgent } = await import('./fit-to-agent.ts');
    const judge = project ?? findProject(cwd);
    const store = home?.state ?? new Store(judge, envelope.sessionId ?? '', call.isDryRun);
    await fitToAgent(verdicts, {
      limits: agent.limits,
      moment: envelope.moment,
      action,
      payload,
      project: judge,
      cwd,
      store,
    });
  }
  logObjections(verdicts);
  const contexts = [...new Set(verdicts.flatMap(({ context }) => context ?? []))];
  const warnings = [...new Set(contexts.flatMap(({ state }) => [...state.warnings]))];
  const decisions: PolicyDecision[] = [
    ...verdicts.flatMap((verdict) => verdict.decisions),
    ...warnings.map((person) => ({ policy: 'state', kind: 'inform' as const, person })),
  ];
  return { moment: envelope.moment, action, decisions, contexts };
}
