import { messageOf } from '../../base/errors.ts';
import type { Context, Policy } from '../../core/policy.ts';
import { POLICIES } from '../../policies/table.ts';
import { structuralTests, type StructuralTest } from '../../policies/test-review/verdicts.ts';
import { measureLocalWork, type Uncommitted, type Unpushed } from '../../policies/wip/measure.ts';
import { detectRemote } from '../../project/branches.ts';
import { measureRemoteQueues, type RemoteQueues } from '../../ship/remote-queues.ts';
import { openRepository } from '../../ship/repository.ts';
import { Output } from '../../ship/view/output.ts';
import { reportSettings, type SettingsReport } from '../describe-settings.ts';
import { sectionOf } from '../../project/config/settings.ts';

export interface GateState {
  name: string;
  enabled: boolean;
  summary: string;
  state: string | null;
  locked: boolean;
  /** ISO 8601. */
  pausedUntil: string | null;
  /** The file that switches it on or off. Null where the default holds. */
  source: string | null;
}

export interface Status extends RemoteQueues {
  isSetUp: boolean;
  uncommitted?: Uncommitted;
  unpushed?: Unpushed;
  gates: GateState[];
  settings: SettingsReport;
  structuralTests: StructuralTest[];
}

const NETWORK_MS = 8000;

async function readGate(policy: Policy, context: Context): Promise<GateState> {
  const { name, summary } = policy;
  const { config, settings, pauses } = context;
  const until = pauses.get(name);
  const gate = {
    name,
    enabled: policy.isEnabled(config),
    summary,
    locked: config.locked.includes(name),
    pausedUntil: until === undefined ? null : new Date(until).toISOString(),
    source: settings.origins.find(({ key }) => key === `${sectionOf(name)}.enabled`)?.file ?? null,
  };
  try {
    return { ...gate, state: (gate.enabled && (await policy.describeState?.(context))) || null };
  } catch (error) {
    return { ...gate, state: `its state could not be read: ${messageOf(error)}` };
  }
}

function offline(reason: string): RemoteQueues {
  return { withoutChangeset: { kind: 'unknown', reason }, release: { kind: 'unknown', reason } };
}

async function readRemoteQueues({ project: { root }, config }: Context): Promise<RemoteQueues> {
  // A glance must not stop at a password prompt.
  process.env.GIT_TERMINAL_PROMPT = '0';
  const signal = AbortSignal.timeout(NETWORK_MS);
  const remote = await detectRemote(root, config);
  const repository = await openRepository(root, config, remote, { signal, timeoutMs: NETWORK_MS });
  const { access } = repository;
  if (access.kind === 'unknown' && access.isMistake) return offline(access.reason);
  const queues = await measureRemoteQueues(repository, signal, (request) => request());

  const output = new Output();
  if (access.kind !== 'unknown') output.hide(access.token?.value);
  for (const queue of Object.values(queues)) if (queue.kind === 'unknown') queue.reason = output.clean(queue.reason);
  return queues;
}

export async function readStatus(context: Context, isOffline: boolean): Promise<Status> {
  const { isSetUp } = context.project;
  const [{ uncommitted, unpushed }, remoteQueues, gates] = await Promise.all([
    measureLocalWork(context),
    isOffline ? offline('--offline was given.') : readRemoteQueues(context),
    Promise.all(POLICIES.map((policy) => readGate(policy, context))),
  ]);
  return {
    isSetUp,
    uncommitted,
    unpushed,
    ...remoteQueues,
    gates,
    settings: reportSettings(context),
    structuralTests: structuralTests(context),
  };
}
