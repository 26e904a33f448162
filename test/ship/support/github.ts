import { checkedReply, checkRequest } from './github-contract.ts';
import { NOT_FOUND, page, route } from './server.ts';

const WEB = 'https://github.example.com/acme/site';
const STATUSES = { queued: 'queued', running: 'in_progress', parked: 'waiting' };
const CONCLUSIONS = { passed: 'success', failed: 'failure', held: 'action_required' };
const REFUSALS = {
  'head-moved': [409, 'Head branch was modified. Review and try the merge again.'],
  conflict: [405, 'Pull Request is not mergeable'],
  queue: [405, 'Changes must be made through the merge queue'],
  method: [405, 'Merge commits are not allowed on this repository.'],
  blocked: [405, 'At least 1 approving review is required by reviewers with write access.'],
  'workflow-scope': [
    403,
    'refusing to allow an OAuth App to create or update workflow `ci.yml` without `workflow` scope',
  ],
  permission: [403, 'Resource not accessible by personal access token'],
};

const progress = (state) => ({
  status: STATUSES[state] ?? 'completed',
  conclusion: STATUSES[state] ? null : (CONCLUSIONS[state] ?? state),
});

function list(request, items, key, extra = {}) {
  const { items: shown, headers } = page(items, request, 30);
  return { headers, body: key ? { total_count: items.length, [key]: shown, ...extra } : shown };
}

const toRun = (run) => ({
  id: run.id,
  name: run.name,
  head_sha: run.sha,
  head_branch: run.ref,
  event: run.event,
  path: run.event === 'dynamic' ? `dynamic/${run.file}` : `.github/workflows/${run.file}`,
  workflow_id: Buffer.from(run.file).reduce((sum, byte) => sum + byte),
  run_attempt: run.attempt,
  html_url: `${WEB}/actions/runs/${run.id}`,
  run_started_at: run.at,
  updated_at: run.at,
  ...progress(run.state),
});

const toJob = (run, job) => ({
  id: job.id,
  name: job.name,
  run_attempt: job.attempt,
  check_run_url: `https://api.github.example.com/repos/acme/site/check-runs/${job.id}`,
  started_at: run.at,
  completed_at: STATUSES[job.state] ? null : (job.finishedAt ?? run.at),
  steps: job.step && [{ name: job.step, ...progress(job.state) }],
  ...progress(job.state),
});

const toPull = (pr) => ({
  number: pr.number,
  html_url: `${WEB}/pull/${pr.number}`,
  state: pr.state === 'open' ? 'open' : 'closed',
  draft: Boolean(pr.isDraft),
  head: { ref: pr.source, sha: pr.head, repo: { full_name: pr.isFork ? 'other/site' : 'acme/site' } },
  base: { ref: pr.base, repo: { full_name: 'acme/site' } },
  created_at: pr.createdAt,
  merged_at: pr.mergedAt ?? null,
  merge_commit_sha: pr.state === 'open' ? 'e'.repeat(40) : (pr.mergeCommit ?? pr.head),
});

function routesOf(world, storageUrl, isFork) {
  const findJob = (id) => world.runs.flatMap((run) => run.jobs).find((job) => job.id === Number(id));
  const findPr = (number) => world.prs.find((pr) => pr.number === Number(number));
  const ofCommit = (items, sha) =>
    items.filter((item) => item.sha === sha && Boolean(item.isInFork) === isFork).reverse();
  const allows = (method) => world.mergeMethods.includes(method);
  return {
    'get ': () => ({
      body: {
        allow_merge_commit: allows('merge'),
        allow_squash_merge: allows('squash'),
        allow_rebase_merge: allows('rebase'),
        parent: isFork ? { full_name: 'acme/site' } : undefined,
      },
    }),
    'get /pages': () => (world.pages ? { body: world.pages } : NOT_FOUND),
    'get /actions/runs'(request) {
      world.polls++;
      const runs = world.ignoresShaFilter ? world.runs : ofCommit(world.runs, request.query.head_sha);
      return list(request, runs.filter((run) => !run.app).map(toRun), 'workflow_runs');
    },
    'get /actions/runs/{run_id}/jobs'(request, id) {
      const run = world.runs.find((each) => each.id === Number(id));
      return list(request, run?.jobs.map((job) => toJob(run, job)) ?? [], 'jobs');
    },
    'get /actions/jobs/{job_id}/logs': (_, id) => ({ status: 302, headers: { location: `${storageUrl}/${id}` } }),
    'get /check-runs/{check_run_id}/annotations'(request, id) {
      const message = findJob(id).annotation;
      return list(request, message ? [{ path: 'src/a.ts', start_line: 3, annotation_level: 'failure', message }] : []);
    },
    'get /commits/{ref}/check-runs'(request, sha) {
      const checks = ofCommit(world.runs, sha).flatMap(({ id, name, app, state, summary, jobs }) =>
        (app ? [{ id, name, state, summary }] : jobs).map((check) => ({
          id: check.id,
          name: check.name,
          app: { slug: app ?? 'github-actions' },
          output: { summary: check.summary },
          ...progress(check.state),
        })),
      );
      return list(request, checks, 'check_runs');
    },
    'get /commits/{ref}/status'(request, sha) {
      const statuses = ofCommit(world.statuses, sha).map((s) => ({
        context: s.name,
        state: s.state,
        target_url: s.url,
        description: s.description,
      }));
      return list(request, statuses, 'statuses', { state: statuses[0]?.state ?? 'pending' });
    },
    'get /compare/{basehead}'(_, range) {
      const [base, head] = range.split('...');
      return { body: { status: world.git('merge-base', base, head) === base ? 'ahead' : 'diverged' } };
    },
    'get /deployments'(request) {
      const deploys = ofCommit(world.deploys, request.query.sha);
      return list(
        request,
        deploys.map(({ id, sha, environment }) => ({ id, sha, environment })),
      );
    },
    'get /deployments/{deployment_id}/statuses'(request, id) {
      const { state, url } = world.deploys.find((deploy) => deploy.id === Number(id));
      const latest = {
        id: 2,
        state: { failed: 'failure', running: 'in_progress' }[state] ?? state,
        environment_url: url,
      };
      return list(
        request,
        state === 'inactive' ? [latest] : [latest, { id: 1, state: 'in_progress', environment_url: '' }],
      );
    },
    'get /pulls'(request) {
      const { head, base, state } = request.query;
      const pulls = (isFork ? [] : world.prs)
        .filter((pr) => !head || head === `${pr.isFork ? 'other' : 'acme'}:${pr.source}`)
        .filter((pr) => (!base || base === pr.base) && (state === 'closed') !== (pr.state === 'open'));
      return list(request, pulls.map(toPull).reverse());
    },
    'get /pulls/{pull_number}'(_, number) {
      const pr = findPr(number);
      const mergeable = pr.isChecking ? null : !pr.hasConflict;
      const size = { additions: 30, deletions: 12, changed_files: 2 };
      const mergeable_state = pr.heldBy ?? 'clean';
      return { body: { ...toPull(pr), ...size, merged: pr.state === 'merged', mergeable, mergeable_state } };
    },
    'put /pulls/{pull_number}/merge'({ body }, number) {
      const pr = findPr(number);
      const [status, message] = REFUSALS[world.merge(pr, body)] ?? [];
      return status ? { status, body: { message } } : { body: { merged: true, sha: pr.mergeCommit ?? pr.head } };
    },
  };
}

/** GitHub's REST API over a world. Each request and reply is checked against GitHub's OpenAPI description. */
export const github = {
  name: 'GitHub',
  tokenVariable: 'GH_TOKEN',
  runsPath: /\/actions\/runs$/,
  ciFiles: { '.github/workflows/ci.yml': 'on: push\njobs:\n  test:\n    runs-on: ubuntu-latest\n' },
  env: (url, token) => ({ GITHUB_API_URL: `${url}/api/v3`, GH_REPO: 'acme/site', GH_TOKEN: token }),
  runUrl: (run) => `${WEB}/actions/runs/${run.id}`,
  prUrl: (pr) => `${WEB}/pull/${pr.number}`,
  mergeCall: (sha) => ({ sha, merge_method: 'merge' }),

  answer(world, token, storageUrl, request) {
    if (request.headers.authorization !== `token ${token}`)
      return { status: 401, body: { message: 'Bad credentials' } };
    if (request.headers['x-github-api-version'] !== '2022-11-28') throw new Error('The API version is not pinned');
    const [, owner, path] = /^\/api\/v3\/repos\/(acme|other)\/site(.*)/.exec(request.path) ?? [];
    const found = route(routesOf(world, storageUrl, owner === 'other'), request.method, path);
    if (!found) return NOT_FOUND;
    checkRequest(found.name, request);
    return checkedReply(found.name, found.run(request));
  },
};
