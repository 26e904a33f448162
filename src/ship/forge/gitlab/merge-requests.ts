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

const READINESS: Record<string, PullRequest['readiness']> = {
  unchecked: 'checking',
  checking: 'checking',
  preparing: 'checking',
  approvals_syncing: 'checking',
  conflict: 'conflict',
  draft_status: 'draft',
};

function fromMergeRequest(request: MergeRequest): PullRequest {
  const isMerged = request.state === 'merged';
  return {
    number: request.iid,
    label: `MR !${request.iid}`,
    url: request.web_url,
    head: request.sha,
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
    if (status === 406 || /conflict|cannot be merged/i.test(message)) return 'conflict';
    const project = await api.get<{ merge_trains_enabled?: boolean }>('').catch(() => undefined);
    return project?.merge_trains_enabled || /merge train/i.test(message) ? 'queue' : 'blocked';
  }

  return {
    async listPullRequests(head, base, state) {
      const query = { source_branch: head, target_branch: base, state: state === 'open' ? 'opened' : 'merged' };
      const requests = await api.list<MergeRequest>('/merge_requests', query, { maxPages: 1 });
      return requests
        .filter((request) => request.source_branch === head && request.target_branch === base)
        .filter((request) => request.source_project_id === request.target_project_id)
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

    merge: (pr) =>
      sendMerge(async () => {
        const { data } = await api.send('PUT', `/merge_requests/${pr.number}/merge`, { sha: pr.head, squash: false });
        return isRecord(data) ? fromMergeRequest(data as unknown as MergeRequest).mergeCommit : undefined;
      }, obstacleOf),
  };
}
