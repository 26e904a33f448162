import type { RestEndpointMethodTypes as Rest } from '@octokit/rest';
import { optional, permitted, type Api } from '../api.ts';
import { isActive, timeOf, type Job, type Run, type RunReader, type State } from '../forge.ts';

type WorkflowRun = Rest['actions']['getWorkflowRun']['response']['data'];
type WorkflowJob = Rest['actions']['getJobForWorkflowRun']['response']['data'];
type CheckRun = Rest['checks']['get']['response']['data'];
type Annotation = Rest['checks']['listAnnotations']['response']['data'][number];
type Status = Rest['repos']['getCombinedStatusForRef']['response']['data']['statuses'][number];

const CONCLUSIONS: Record<string, State> = {
  success: 'passed',
  neutral: 'skipped',
  skipped: 'skipped',
  failure: 'failed',
  error: 'failed',
  timed_out: 'failed',
  startup_failure: 'failed',
  cancelled: 'cancelled',
  action_required: 'parked',
};

/** These runs carry the default branch's newest SHA, but that commit did not start them. */
const UNRELATED_EVENT = /^(?:schedule|issue|discussion|label|milestone|watch|fork|gollum)/;

/** A later run of these takes the place of an earlier one. Any other, such as a deployment's, has a cause of its own. */
const REPEATED_EVENT = /^(?:push|pull_request|pull_request_target|workflow_dispatch)$/;
/** Vercel reports success for a project that it did not build. */
const NOT_BUILT = /^Skipped\b|^Cancell?ed by Ignored Build Step/i;
const CLOUDFLARE_SITE = /https:\/\/[\w.-]+\.(?:pages|workers)\.dev\b/;

function stateOf({ status, conclusion }: { status: string | null; conclusion: string | null }): State {
  if (status === 'completed') return conclusion ? (CONCLUSIONS[conclusion] ?? 'unknown') : 'running';
  if (status === 'waiting' || status === 'action_required') return 'parked';
  return status === 'in_progress' ? 'running' : 'queued';
}

function fromWorkflowRun(run: WorkflowRun): Run {
  const file = run.path?.split('@')[0];
  return {
    kind: 'pipeline',
    id: run.id,
    series: JSON.stringify([
      run.workflow_id,
      run.name,
      run.event,
      run.head_branch,
      REPEATED_EVENT.test(run.event) || run.id,
    ]),
    attempt: run.run_attempt ?? 1,
    name: run.name || file || `run ${run.id}`,
    state: stateOf(run),
    detail: run.conclusion ?? run.status ?? '',
    url: run.html_url,
    event: run.event,
    ref: run.head_branch ?? undefined,
    file,
    startedAt: timeOf(run.run_started_at),
    finishedAt: timeOf(run.updated_at),
  };
}

function fromCheckRun(check: CheckRun): Run {
  return {
    kind: 'check',
    id: check.id,
    series: `check ${check.app?.id} ${check.name}`,
    attempt: 1,
    name: check.name,
    state: stateOf(check),
    detail: check.output?.title ?? check.conclusion ?? '',
    url: check.html_url ?? undefined,
    app: check.app?.slug,
    siteUrl: CLOUDFLARE_SITE.exec(check.output?.summary ?? '')?.[0],
    startedAt: timeOf(check.started_at),
    finishedAt: timeOf(check.completed_at),
  };
}

function stateOfStatus({ state, description }: Status): State {
  if (state === 'success' && NOT_BUILT.test(description ?? '')) return 'skipped';
  return state === 'pending' ? 'running' : (CONCLUSIONS[state] ?? 'unknown');
}

function fromStatus(status: Status): Run {
  return {
    kind: 'check',
    // GitHub lists only the latest status of each context.
    id: 0,
    series: `status ${status.context}`,
    attempt: 1,
    name: status.context,
    state: stateOfStatus(status),
    detail: status.description ?? status.state,
    url: status.target_url ?? undefined,
    finishedAt: timeOf(status.updated_at),
  };
}

/** A workflow's failed status stays on the commit while the run that it links to is tried again. */
function pendingIfRetried(status: Run, runs: Run[]): Run {
  const source = runs.find(({ url }) => url && `${status.url}/`.startsWith(`${url}/`));
  if (status.state !== 'failed' || !source) return status;
  const isRetry = (run: Run): boolean =>
    run === source ? run.attempt > 1 : run.series === source.series && run.id > source.id;
  return runs.some((run) => isActive(run) && isRetry(run)) ? { ...status, state: 'running' } : status;
}

function fromJob(job: WorkflowJob): Job {
  return {
    id: job.id,
    name: job.name,
    state: stateOf(job),
    failedSteps: (job.steps ?? []).filter((step) => stateOf(step) === 'failed').map((step) => step.name),
    mayFail: false,
    startedAt: timeOf(job.started_at),
    finishedAt: timeOf(job.completed_at),
  };
}

export function gitHubRuns(api: Api, unread: Set<string>): Omit<RunReader, 'listDeploys'> {
  const checkRunIds = new Map<number, string | undefined>();
  const statusesOf = async (sha: string): Promise<Status[]> =>
    (await permitted(unread, 'commit statuses', api.list<Status>(`/commits/${sha}/status`, {}, { key: 'statuses' }))) ??
    [];

  return {
    async listRuns(sha) {
      const [runs, statuses, checks = []] = await Promise.all([
        api.list<WorkflowRun>('/actions/runs', { head_sha: sha }, { key: 'workflow_runs' }),
        statusesOf(sha),
        permitted(
          unread,
          "other apps' checks",
          api.list<CheckRun>(`/commits/${sha}/check-runs`, {}, { key: 'check_runs' }),
        ),
      ]);
      const workflowRuns = runs
        .filter((run) => run.head_sha === sha && !UNRELATED_EVENT.test(run.event))
        .filter((run) => !run.path?.startsWith('dynamic/dependabot/'))
        .map(fromWorkflowRun);
      return [
        ...workflowRuns,
        ...statuses.map((status) => pendingIfRetried(fromStatus(status), workflowRuns)),
        // Each job of a workflow is a check run too.
        ...checks.filter((check) => check.app?.slug !== 'github-actions').map(fromCheckRun),
      ];
    },

    async listJobs(run) {
      const jobs = (await optional(api.list<WorkflowJob>(`/actions/runs/${run.id}/jobs`, {}, { key: 'jobs' }))) ?? [];
      for (const job of jobs) checkRunIds.set(job.id, /\d+$/.exec(job.check_run_url)?.[0]);
      // Just after a re-run starts, the list can still hold the failure of the attempt before.
      return jobs.filter((job) => (job.run_attempt ?? run.attempt) >= run.attempt).map(fromJob);
    },

    async readLog(_run, job) {
      const log = await optional(api.text(`/actions/jobs/${job.id}/logs`));
      const checkRunId = checkRunIds.get(job.id);
      if (log || !checkRunId) return log;
      const notes = (await optional(api.list<Annotation>(`/check-runs/${checkRunId}/annotations`))) ?? [];
      const failures = notes.filter((note) => note.annotation_level === 'failure');
      return failures.map((note) => `${note.path}:${note.start_line}: ${note.message}`).join('\n') || undefined;
    },

    async listStatusLinks(sha) {
      const passed = (await statusesOf(sha)).filter(({ state }) => state === 'success');
      return passed.map((status) => ({ name: status.context, url: status.target_url ?? '' }));
    },
  };
}
