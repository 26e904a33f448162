import { optional, permitted, type Api } from '../api.ts';
import { timeOf, type Deploy, type Job, type PullRequest, type Run, type RunReader, type State } from '../forge.ts';

interface Pipeline {
  id: number;
  project_id?: number;
  sha: string;
  ref: string;
  status: string;
  source?: string;
  name?: string | null;
  web_url: string;
  created_at?: string;
  updated_at?: string;
}

interface PipelineJob {
  id: number;
  name: string;
  status: string;
  allow_failure?: boolean;
  started_at?: string | null;
  finished_at?: string | null;
  downstream_pipeline?: Pipeline | null;
}

interface Deployment {
  id: number;
  sha: string;
  status: string;
  deployable?: { web_url?: string } | null;
  environment: { id?: number; name: string; external_url?: string | null };
}

const STATES: Record<string, State> = {
  created: 'queued',
  waiting_for_resource: 'queued',
  preparing: 'queued',
  waiting_for_callback: 'queued',
  pending: 'queued',
  running: 'running',
  canceling: 'running',
  manual: 'parked',
  scheduled: 'parked',
  success: 'passed',
  failed: 'failed',
  canceled: 'cancelled',
  skipped: 'skipped',
};
const DEPLOY_STATES: Record<string, Deploy['state']> = {
  success: 'live',
  running: 'pending',
  failed: 'failed',
  // An optional manual job that nobody has started leaves its pipeline a success.
  blocked: 'parked',
  created: 'parked',
};

function fromPipeline(pipeline: Pipeline): Run {
  return {
    kind: 'pipeline',
    id: pipeline.id,
    series: JSON.stringify([pipeline.source, pipeline.ref, pipeline.source === 'parent_pipeline' && pipeline.id]),
    attempt: 1,
    name: pipeline.name || `pipeline ${pipeline.id}`,
    state: STATES[pipeline.status] ?? 'unknown',
    detail: pipeline.status,
    url: pipeline.web_url,
    event: pipeline.source,
    // A merge request's pipeline names a ref of its own, not the branch.
    ref: pipeline.ref.startsWith('refs/merge-requests/') ? undefined : pipeline.ref,
    startedAt: timeOf(pipeline.created_at),
    finishedAt: timeOf(pipeline.updated_at),
  };
}

function fromJob(job: PipelineJob): Job {
  return {
    id: job.id,
    name: job.name,
    state: STATES[job.status] ?? 'unknown',
    failedSteps: [],
    mayFail: job.allow_failure ?? false,
    startedAt: timeOf(job.started_at),
    finishedAt: timeOf(job.finished_at),
  };
}

export function gitLabPipelines(api: Api, projectApi: (project: number) => Api, unread: Set<string>): RunReader {
  const otherProjects = new Map<number, Api>();
  const apiOf = ({ id }: { id: number }): Api => otherProjects.get(id) ?? api;

  /** The pipelines that this one triggered. It can pass while they fail. */
  async function downstreamOf(parent: Run, project: number | undefined): Promise<Run[]> {
    const triggers = (name: string): Promise<PipelineJob[] | undefined> =>
      permitted(unread, 'downstream pipelines', apiOf(parent).list<PipelineJob>(`/pipelines/${parent.id}/${name}`));
    const runs: Run[] = [];
    for (const job of (await triggers('bridges')) ?? (await triggers('trigger_jobs')) ?? []) {
      const pipeline = job.downstream_pipeline;
      if (!pipeline) continue;
      if (pipeline.project_id && pipeline.project_id !== project) {
        otherProjects.set(pipeline.id, projectApi(pipeline.project_id));
      }
      const { event, ref } = parent;
      const run = { ...fromPipeline(pipeline), name: job.name, series: `${parent.series} ${job.name}`, event, ref };
      if (job.allow_failure) runs.push({ ...run, state: 'skipped' });
      else runs.push(run, ...(await downstreamOf(run, project)));
    }
    return runs;
  }

  /** A merged-results pipeline runs on a temporary commit, whose parent is the head. */
  async function mergedResults(sha: string, pr: PullRequest): Promise<Pipeline[]> {
    const pipeline = (await api.get<{ head_pipeline?: Pipeline }>(`/merge_requests/${pr.number}`)).head_pipeline;
    if (!pipeline || pipeline.sha === sha) return [];
    const commit = await optional(api.get<{ parent_ids?: string[] }>(`/repository/commits/${pipeline.sha}`));
    return commit?.parent_ids?.includes(sha) ? [pipeline] : [];
  }

  async function urlOf({ environment }: Deployment): Promise<string | undefined> {
    if (environment.external_url !== undefined) return environment.external_url ?? undefined;
    const whole = await optional(api.get<Deployment['environment']>(`/environments/${environment.id}`));
    return whole?.external_url ?? undefined;
  }

  return {
    async listRuns(sha, pr) {
      const ofCommit = (list: Pipeline[] = []): Pipeline[] =>
        list.filter((pipeline) => pipeline.sha === sha && pipeline.source !== 'schedule');
      const pipelines = [
        ...ofCommit(await api.list('/pipelines', { sha })),
        ...(pr ? await mergedResults(sha, pr) : []),
      ];
      const runs = pipelines.map(fromPipeline);
      if (runs.length === 0) return [];
      const current = runs.filter((run) => !runs.some(({ series, id }) => series === run.series && id > run.id));
      const downstream = (await Promise.all(current.map((run) => downstreamOf(run, pipelines[0]?.project_id)))).flat();
      if (downstream.length > 0) return [...runs, ...downstream];
      // Where trigger jobs cannot be read, children are still listed by their source.
      const children = ofCommit(await optional(api.list('/pipelines', { sha, source: 'parent_pipeline' })));
      const isNew = ({ id }: Pipeline): boolean =>
        current.some((run) => run.id < id) && !runs.some((run) => run.id === id);
      return [...runs, ...children.filter(isNew).map(fromPipeline)];
    },

    async listJobs(run) {
      const jobs = (await optional(apiOf(run).list<PipelineJob>(`/pipelines/${run.id}/jobs`))) ?? [];
      return jobs.toSorted((a, b) => a.id - b.id).map(fromJob);
    },

    readLog: (run, job) => optional(apiOf(run).text(`/jobs/${job.id}/trace`)),

    async listDeploys(sha) {
      const query = { order_by: 'id', sort: 'desc' };
      const deployments =
        (await permitted(unread, 'deployments', api.list<Deployment>('/deployments', query, { maxPages: 1 }))) ?? [];
      const deploys: Deploy[] = [];
      for (const deployment of deployments.toSorted((a, b) => b.id - a.id)) {
        const state = DEPLOY_STATES[deployment.status];
        if (deployment.sha !== sha || !state) continue;
        const { environment, deployable } = deployment;
        deploys.push({
          environment: environment.name,
          state,
          url: await urlOf(deployment),
          jobUrl: deployable?.web_url,
        });
      }
      return deploys;
    },

    async listStatusLinks(sha) {
      type Status = { name: string; status: string; target_url: string | null };
      const statuses =
        (await permitted(unread, 'commit statuses', api.list<Status>(`/repository/commits/${sha}/statuses`))) ?? [];
      const passed = statuses.filter(({ status }) => status === 'success');
      return passed.map(({ name, target_url }) => ({ name, url: target_url ?? '' }));
    },
  };
}
