// Turns the policies' decisions into ones that the calling agent's client can carry out.
import { messageOf } from '../base/errors.ts';
import { projectHint } from '../project/command-hint.ts';
import type { Project } from '../project/root.ts';
import type { StateFile, Store } from '../project/state/store.ts';
import type { Action, ToolAction } from './action.ts';
import type { Limits } from './agent.ts';
import { outcomeOf, type PolicyDecision } from './decision.ts';
import type { Moment } from './moment.ts';

export interface Occasion {
  limits: Limits;
  moment: Moment;
  action: Action | undefined;
  /** What stands for the call when it could not be read. */
  payload: Record<string, unknown>;
  project: Project;
  cwd: string;
  store: Store;
}

/** Gives what takes a decision's place. */
type Fitting = (decision: PolicyDecision) => PolicyDecision[];

const MAX_HELD_NOTES = 20;
const HELD: StateFile<{ notes: string[] }> = { name: 'held-context', scope: 'session', empty: () => ({ notes: [] }) };

function refuseRewrite({ policy, input }: PolicyDecision & { kind: 'rewrite' }): PolicyDecision {
  const instead =
    typeof input.command === 'string'
      ? `Run this instead:\n${input.command}`
      : `Make it with this input: ${JSON.stringify(input)}`;
  return {
    policy,
    kind: 'deny',
    rule: 'rewrite',
    reason: `This project's rules change this call, and hookctl cannot do that for you. ${instead}`,
  };
}

async function putToPerson(decisions: PolicyDecision[], occasion: Occasion): Promise<Fitting> {
  const { limits, action, payload, project, cwd, store } = occasion;
  const { claimApproval, codeOf } = await import('./approvals.ts');
  const questions = decisions.filter((decision) => decision.kind === 'ask');
  const unread: ToolAction = {
    kind: 'tool',
    phase: 'before',
    tool: '',
    input: { call: payload.tool_input },
    writes: [],
  };
  const call = action?.kind === 'tool' ? action : unread;
  const code = codeOf(
    call,
    cwd,
    questions.map(({ reason }) => reason),
  );
  const topics = questions.map(({ policy, rule, subject }) => ({ policy, rule, subject }));
  let step = `A person can let it through once by running this in their own terminal: ${projectHint(project, cwd, 'allow', code)}\nThen make the same call again.`;
  try {
    if (claimApproval(code, topics, call, store)) return (decision) => (decision.kind === 'ask' ? [] : [decision]);
  } catch (error) {
    step = `The person has to do it themselves, since ${messageOf(error)}`;
  }
  const kind = limits.asks === 'never' ? 'deny' : 'ask';
  const why =
    kind === 'deny'
      ? "This needs a person's yes, and hookctl cannot ask for one here."
      : 'With nobody to ask, the call is denied.';
  return (decision) => {
    if (decision.kind !== 'ask') return [decision];
    return [
      {
        ...decision,
        kind,
        reason: decision === questions.at(-1) ? `${decision.reason}\n${why} ${step}` : decision.reason,
      },
    ];
  };
}

/** Context that the client would drop now goes with the result of the next call. */
function holdContext(decisions: PolicyDecision[], { limits, moment, store }: Occasion): PolicyDecision[] {
  const notes = decisions.flatMap((each) => (each.kind === 'inform' && each.agent ? [each.agent] : []));
  try {
    if (moment === 'after-tool' || moment === 'tool-failed') {
      return store
        .update(HELD, (held) => held.notes.splice(0))
        .map((agent) => ({ policy: 'held', kind: 'inform', agent }));
    }
    if (limits.takesNoContextAt?.includes(moment) && notes.length > 0 && outcomeOf(decisions) !== 'deny') {
      store.update(HELD, (held) => (held.notes = [...new Set([...held.notes, ...notes])].slice(-MAX_HELD_NOTES)));
    }
    return [];
  } catch (error) {
    return [{ policy: 'state', kind: 'inform', person: messageOf(error) }];
  }
}

/** Changes each verdict's decisions in place. */
export async function fitToAgent(verdicts: { decisions: PolicyDecision[] }[], occasion: Occasion): Promise<void> {
  const { limits } = occasion;
  const all = (): PolicyDecision[] => verdicts.flatMap(({ decisions }) => decisions);
  const apply = (fitting: Fitting): void =>
    verdicts.forEach((verdict) => (verdict.decisions = verdict.decisions.flatMap(fitting)));
  const rewrite = all().findLast((decision) => decision.kind === 'rewrite');
  if (limits.cannotRewrite && rewrite) apply((decision) => [decision === rewrite ? refuseRewrite(rewrite) : decision]);
  if (limits.asks && outcomeOf(all()) === 'ask') apply(await putToPerson(all(), occasion));
  if (limits.takesNoContextAt) verdicts.push({ decisions: holdContext(all(), occasion) });
}
