import { NOT_FOUND, page, route } from './server.ts';

const WEB = 'https://gitlab.example.com/acme/web/site';
const STATUSES = { queued: 'pending', parked: 'manual', passed: 'success', cancelled: 'canceled' };
const REFUSALS = {
  'head-moved': [409, 'SHA does not match HEAD of source branch'],
  conflict: [422, 'Branch cannot be merged'],
  queue: [405, '405 Method Not Allowed'],
  blocked: [405, '405 Method Not Allowed'],
  permission: [401, '401 Unauthorized'],
};

function list(request, items) {
  const { items: body, headers } = page(items, request, 20);
  return { body, headers };
}

const toPipeline = (run) => ({
  id: run.id,
  project_id: run.isInFork ? 2 : 1,
  sha: run.sha,
  ref: run.ref,
  name: run.name,
  source: run.parent ? 'parent_pipeline' : ({ push: 'push', pull_request: 'merge_request_event' }[run.event] ?? 'api'),
  status: STATUSES[run.state] ?? run.state,
  web_url: `${WEB}/-/pipelines/${run.id}`,
  created_at: run.at,
  updated_at: run.at,
});

const toMergeRequest = (pr) => ({
  id: 9000 + pr.number,
  iid: pr.number,
  web_url: `${WEB}/-/merge_requests/${pr.number}`,
  state: pr.state === 'open' ? 'opened' : pr.state,
  sha: pr.head,
  source_branch: pr.source,
  target_branch: pr.base,
  source_project_id: pr.isFork ? 2 : 1,
  target_project_id: 1,
  created_at: pr.createdAt,
  merged_at: pr.mergedAt ?? null,
  merge_commit_sha: pr.mergeCommit ?? null,
  squash_commit_sha: null,
  detailed_merge_status:
    (pr.isChecking && 'checking') ||
    (pr.isDraft && 'draft_status') ||
    { blocked: 'not_approved', behind: 'need_rebase' }[pr.heldBy] ||
    (pr.hasConflict ? 'conflict' : 'mergeable'),
});

function routesOf(world, storageUrl, isFork) {
  const isHere = (run) => Boolean(run.isInFork) === isFork;
  const project = isFork ? { id: 2, forked_from_project: { path_with_namespace: 'acme/web/site' } } : { id: 1 };
  const findPr = (iid) => world.prs.find((pr) => pr.number === Number(iid));
  return {
    'get ': () => ({ body: { ...project, merge_trains_enabled: world.mergeObstacle === 'queue' } }),
    'get /pipelines'(request) {
      const { sha, source } = request.query;
      if (!source) world.polls++;
      const runs = world.runs.filter(isHere).filter((run) => world.ignoresShaFilter || run.sha === sha);
      const ofSource = runs.filter((run) => Boolean(run.parent) === (source === 'parent_pipeline'));
      return list(request, ofSource.map(toPipeline).reverse());
    },
    'get /pipelines/{id}/jobs'(request, id) {
      const run = world.runs.find((each) => each.id === Number(id) && isHere(each));
      const jobs = (run?.jobs ?? []).filter((job) => job.attempt === run.attempt).reverse();
      const toJob = ({ id, name, state, mayFail = false }) => ({
        id,
        name,
        status: STATUSES[state] ?? state,
        allow_failure: mayFail,
      });
      return list(request, jobs.map(toJob));
    },
    'get /pipelines/{id}/bridges'(request, id) {
      const children = world.runs.filter((run) => run.parent?.id === Number(id));
      const toBridge = (run) => ({
        id: run.id,
        name: run.name,
        status: 'success',
        downstream_pipeline: toPipeline(run),
      });
      return list(request, children.map(toBridge));
    },
    'get /jobs/{id}/trace': (_, id) => ({ status: 302, headers: { location: `${storageUrl}/${id}` } }),
    'get /deployments'(request) {
      const deployments = world.deploys.map(({ id, sha, state, environment, url }) => ({
        id,
        sha,
        status: state,
        environment: { id, name: environment, external_url: url },
      }));
      return list(request, request.query.sort === 'desc' ? deployments.reverse() : deployments);
    },
    'get /repository/commits/{sha}/statuses'(request, sha) {
      const statuses = world.statuses.filter((status) => status.sha === sha);
      return list(
        request,
        statuses.map(({ name, state, url }) => ({ name, status: state, target_url: url })),
      );
    },
    'get /repository/commits/{sha}': (_, sha) => ({
      body: { parent_ids: world.git('rev-parse', `${sha}^@`).split('\n') },
    }),
    'get /repository/merge_base': ({ url }) => ({
      body: { id: world.git('merge-base', ...url.searchParams.getAll('refs[]')) },
    }),
    'get /merge_requests'(request) {
      const filters = ['state', 'source_branch', 'target_branch'].filter((key) => request.query[key]);
      const all = (isFork ? [] : world.prs).map(toMergeRequest).reverse();
      return list(
        request,
        all.filter((each) => filters.every((key) => each[key] === request.query[key])),
      );
    },
    'get /merge_requests/{iid}'(_, iid) {
      const pr = findPr(iid);
      return { body: { ...toMergeRequest(pr), head_pipeline: pr.headRun ? toPipeline(pr.headRun) : null } };
    },
    'get /merge_requests/{iid}/diffs': (request) =>
      list(request, [
        { diff: `@@ -0,0 +1,30 @@\n${'+new\n'.repeat(30)}` },
        { diff: `@@ -1,13 +1 @@\n same\n${'-old\n'.repeat(12)}` },
      ]),
    'put /merge_requests/{iid}/merge'({ body }, iid) {
      const [status, message] = REFUSALS[world.merge(findPr(iid), body)] ?? [];
      return status ? { status, body: { message } } : { body: toMergeRequest(findPr(iid)) };
    },
  };
}

/** GitLab's REST API over a world, for a project in a subgroup. */
export const gitlab = {
  name: 'GitLab',
  tokenVariable: 'GITLAB_TOKEN',
  runsPath: /\/pipelines$/,
  ciFiles: { '.gitlab-ci.yml': 'test:\n  script: npm test\n' },
  env: (url, token) => ({ CI_API_V4_URL: `${url}/api/v4`, CI_PROJECT_PATH: 'acme/web/site', GITLAB_TOKEN: token }),
  runUrl: (run) => `${WEB}/-/pipelines/${run.id}`,
  prUrl: (pr) => `${WEB}/-/merge_requests/${pr.number}`,
  mergeCall: (sha) => ({ sha, squash: false }),

  answer(world, token, storageUrl, request) {
    if (request.headers.authorization !== `Bearer ${token}`)
      return { status: 401, body: { message: '401 Unauthorized' } };
    const [, owner, path] = /^\/api\/v4\/projects\/(acme%2Fweb|other)%2Fsite(.*)/.exec(request.path) ?? [];
    return route(routesOf(world, storageUrl, owner === 'other'), request.method, path)?.run(request) ?? NOT_FOUND;
  },
};
