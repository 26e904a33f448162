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
  /** The app that made a check, and the site that it says it deployed. */
  app?: string;
  siteUrl?: string;
}

export const identityOf = ({ series, id }: Run): string => `${series} ${id}`;

export interface Deploy {
  environment: string;
  /** Who made it. A newer deploy replaces only one of the same environment and origin. */
  origin?: string;
  state: 'live' | 'pending' | 'parked' | 'skipped' | 'failed';
  url?: string;
  /** The page of its job or log, and why it failed. */
  jobUrl?: string;
  detail?: string;
  /** The host builds it from git, so no run stands for it. */
  isBuild?: boolean;
}

export interface PullRequest {
  number: number;
  /** Such as `PR #7`. */
  label: string;
  url: string;
  head: string;
  /** The branches that it comes from and goes to. */
  source: string;
  base: string;
  state: 'open' | 'merged' | 'closed';
  createdAt: number;
  mergedAt?: number;
  mergeCommit?: string;
  /** Only `getPullRequest` knows this. */
  readiness: 'ready' | 'checking' | 'conflict' | 'draft' | 'blocked' | 'behind';
}

export interface DiffSize {
  files: number;
  lines: number;
}

export type MergeMethod = 'merge' | 'squash' | 'rebase';
export type MergeObstacle =
  'head-moved' | 'conflict' | 'queue' | 'permission' | 'workflow-scope' | 'method' | 'blocked' | 'behind';
export type MergeResult =
  | { kind: 'merged'; commit: string }
  | { kind: 'refused'; obstacle: MergeObstacle; message: string }
  | { kind: 'unconfirmed' };

/** What the forge says of the repository. Where the token may not ask, the likeliest answers. */
export interface Profile {
  /** The allowed ones, best first. */
  mergeMethods: MergeMethod[];
  /** The repository that this one is a fork of. */
  parent?: string;
  /** What marks a PR as coming from this repository. */
  id: string;
}

export interface PullQuery {
  state: 'open' | 'merged';
  source?: string;
  base?: string;
  /** The `id` of the fork that it comes from. By default it comes from this repository. */
  fork?: string;
}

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
  readProfile(): Promise<Profile>;
  /** Newest first. */
  listPullRequests(query: PullQuery): Promise<PullRequest[]>;
  getPullRequest(number: number): Promise<PullRequest>;
  measurePullRequest(number: number): Promise<DiffSize | undefined>;
  contains(sha: string, ancestor: string): Promise<boolean>;
  /** Sends one request, guarded by `pr.head`. It throws only when the forge certainly did not act on it. */
  merge(pr: PullRequest, method: MergeMethod): Promise<MergeResult>;
}

export interface Forge extends RunReader, PullRequests {
  name: 'GitHub' | 'GitLab';
  /** What a token needs, for messages. */
  permissions: { read: string; merge: string };
  /** What the token has been refused so far. */
  unread(): string[];
  /** Another repository on the same host. */
  open(repo: string): Forge;
  /** The page on which a PR is opened for a branch. */
  newPrUrl(branch: string): string;
  /** The files of the workflows that are switched on. Nothing where the forge does not tell. */
  listActiveWorkflows?: () => Promise<string[] | undefined>;
  /** GitHub Pages. `branch` is the one that it builds from, unless a workflow deploys it. */
  findPages?(): Promise<{ url?: string; branch?: string } | undefined>;
}

export const WORKFLOW_SCOPE_ADVICE =
  'Changing a workflow takes the `workflow` scope (`gh auth refresh --scopes workflow`), or write access to Workflows.';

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
