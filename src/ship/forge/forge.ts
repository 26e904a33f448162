/** `parked` waits for a person. `unknown` is a result that hookctl has no word for, and is never success. */
export type State = 'queued' | 'running' | 'parked' | 'passed' | 'skipped' | 'failed' | 'cancelled' | 'unknown';

export const isActive = ({ state }: { state: State }): boolean => ['queued', 'running', 'parked'].includes(state);

/** Times are milliseconds since 1970. */
export interface Task {
  name: string;
  state: State;
  startedAt?: number;
  finishedAt?: number;
}

export interface Job extends Task {
  id: number;
  failedSteps: string[];
  /** Its failure does not fail the run. */
  mayFail: boolean;
}

export interface Run extends Task {
  /** A `pipeline` is the forge's own CI. A `check` is what another service reports about the commit. */
  kind: 'pipeline' | 'check';
  /** Among runs of one series, the one with the highest id replaces the rest. */
  id: number;
  series: string;
  attempt: number;
  /** The forge's own word for the state, or a check's description. */
  detail: string;
  url?: string;
  event?: string;
  /** The branch or tag. */
  ref?: string;
  /** The workflow's file. */
  file?: string;
}

export const identityOf = ({ series, id }: Run): string => `${series} ${id}`;

export interface Deploy {
  environment: string;
  state: 'live' | 'pending' | 'failed';
  url?: string;
}

export interface PullRequest {
  number: number;
  /** Such as `PR #7`. */
  label: string;
  url: string;
  head: string;
  state: 'open' | 'merged' | 'closed';
  createdAt: number;
  mergedAt?: number;
  mergeCommit?: string;
  /** Only `getPullRequest` knows this. */
  readiness: 'ready' | 'checking' | 'conflict' | 'draft';
}

export interface DiffSize {
  files: number;
  lines: number;
}

export type MergeObstacle = 'head-moved' | 'conflict' | 'queue' | 'permission' | 'method' | 'blocked';
export type MergeResult =
  | { kind: 'merged'; commit: string }
  | { kind: 'refused'; obstacle: MergeObstacle; message: string }
  | { kind: 'unconfirmed' };

export interface RunReader {
  /** With `pr`, also the runs that test that commit merged into its base. */
  listRuns(sha: string, pr?: PullRequest): Promise<Run[]>;
  listJobs(run: Run): Promise<Job[]>;
  /** Nothing when the forge has no log for it, or none yet. */
  readLog(run: Run, job: Job): Promise<string | undefined>;
  /** Deployments of the commit, newest first. */
  listDeploys(sha: string): Promise<Deploy[]>;
  /** The links of the commit's successful statuses. */
  listStatusLinks(sha: string): Promise<{ name: string; url: string }[]>;
}

export interface PullRequests {
  /** Newest first, and from this repository only. */
  listPullRequests(head: string, base: string, state: 'open' | 'merged'): Promise<PullRequest[]>;
  getPullRequest(number: number): Promise<PullRequest>;
  measurePullRequest(number: number): Promise<DiffSize | undefined>;
  contains(sha: string, ancestor: string): Promise<boolean>;
  /** Sends one request, guarded by `pr.head`. It throws only when the forge certainly did not act on it. */
  merge(pr: PullRequest): Promise<MergeResult>;
}

export interface Forge extends RunReader, PullRequests {
  name: 'GitHub' | 'GitLab';
  /** What a token needs, for messages. */
  permissions: { read: string; merge: string };
}

export class ForgeError extends Error {
  /** `outage` and `rate-limit` pass with time. `refusal` is the forge's answer, with its HTTP status. */
  constructor(
    readonly kind: 'outage' | 'rate-limit' | 'refusal',
    message: string,
    readonly status?: number,
  ) {
    super(message);
  }
}

export const isTemporary = (error: unknown): error is ForgeError =>
  error instanceof ForgeError && error.kind !== 'refusal';

export const timeOf = (text: string | null | undefined): number | undefined => Date.parse(text ?? '') || undefined;
