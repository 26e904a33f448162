import { isRecord } from '../../../base/records.ts';
import { optional, type Api } from '../api.ts';
import { timeOf, type ForgeError, type MergeObstacle, type PullRequest, type PullRequests } from '../forge.ts';
import { sendMerge } from '../send-merge.ts';

interface MergeRequest {
  iid: number;
  web_url: string;
  sha: string;
  state: string;
  source_branch: string;
  target_branch: string;
  source_project_id?: number;
  target_project_id?: number;
  created_at: string;
  merged_at?: string | null;
  merge_commit_sha?: string | null;
  squash_commit_sha?: string | null;
  detailed_merge_status?: string;
  has_conflicts?: boolean;
}

interface Project {
  id: number;
  squash_option?: string;
  merge_trains_enabled?: boolean;
  forked_from_project?: { path_with_namespace: string };
}

const MAX_PAGES = 10;
const READINESS: Record<string, PullRequest['readiness']> = {
  unchecked: 'checking',
  checking: 'checking',
  preparing: 'checking',
  approvals_syncing: 'checking',
  conflict: 'conflict',
  ci_still_running: 'checking',
  draft_status: 'draft',
  need_rebase: 'behind',
  not_approved: 'blocked',
  requested_changes: 'blocked',
  discussions_not_resolved: 'blocked',
  ci_must_pass: 'blocked',
  status_checks_must_pass: 'blocked',
  merge_request_blocked: 'blocked',
};

function fromMergeRequest(request: MergeRequest): PullRequest {
  const isMerged = request.state === 'merged';
  return {
    number: request.iid,
    label: `MR !${request.iid}`,
    url: request.web_url,
    head: request.sha,
    source: request.source_branch,
    base: request.target_branch,
    // `locked` lasts while a merge is under way.
    state: isMerged ? 'merged' : request.state === 'closed' ? 'closed' : 'open',
    createdAt: timeOf(request.created_at) ?? Date.now(),
    mergedAt: timeOf(request.merged_at),
    mergeCommit: isMerged ? (request.merge_commit_sha ?? request.squash_commit_sha ?? request.sha) : undefined,
    readiness: READINESS[request.detailed_merge_status ?? ''] ?? (request.has_conflicts ? 'conflict' : 'ready'),
  };
}

export function gitLabMergeRequests(api: Api): PullRequests {
  async function obstacleOf({ status, message }: ForgeError): Promise<MergeObstacle> {
    if (status === 409) return 'head-moved';
    if ([401, 403, 404].includes(status ?? 0)) return 'permission';
    if (/squash/i.test(message)) return 'method';
    if (status === 406 || /conflict|cannot be merged/i.test(message)) return 'conflict';
    const project = await api.get<Project>('').catch(() => undefined);
    return project?.merge_trains_enabled || /merge train/i.test(message) ? 'queue' : 'blocked';
  }

  return {
    async readProfile() {
      const project = await optional(api.get<Project>(''));
      return {
        id: String(project?.id),
        parent: project?.forked_from_project?.path_with_namespace,
        mergeMethods: project?.squash_option === 'always' ? ['squash'] : ['merge', 'squash'],
      };
    },

    async listPullRequests({ source, base, state, fork }) {
      const query = {
        ...(source && { source_branch: source }),
        ...(base && { target_branch: base }),
        state: state === 'open' ? 'opened' : 'merged',
      };
      const maxPages = source || state === 'merged' ? 1 : MAX_PAGES;
      const requests = await api.list<MergeRequest>('/merge_requests', query, { maxPages });
      return requests
        .filter(({ source_branch: from, target_branch: to }) => from === (source ?? from) && to === (base ?? to))
        .filter((request) => String(request.source_project_id) === (fork ?? String(request.target_project_id)))
        .map(fromMergeRequest)
        .filter((pr) => pr.state === state)
        .sort((a, b) => b.number - a.number);
    },

    getPullRequest: async (number) => fromMergeRequest(await api.get<MergeRequest>(`/merge_requests/${number}`)),

    async measurePullRequest(number) {
      const diffs = await optional(api.list<{ diff: string }>(`/merge_requests/${number}/diffs`));
      const lines = diffs?.reduce((sum, { diff }) => sum + (diff.match(/^[+-]/gm)?.length ?? 0), 0) ?? 0;
      return diffs && { files: diffs.length, lines };
    },

    async contains(sha, ancestor) {
      const base = await optional(api.get<{ id: string }>(`/repository/merge_base?refs[]=${ancestor}&refs[]=${sha}`));
      return base?.id === ancestor;
    },

    merge: (pr, method) =>
      sendMerge(async () => {
        const { data } = await api.send('PUT', `/merge_requests/${pr.number}/merge`, {
          sha: pr.head,
          squash: method === 'squash',
        });
        return isRecord(data) ? fromMergeRequest(data as unknown as MergeRequest).mergeCommit : undefined;
      }, obstacleOf),
  };
}
