import type { RestEndpointMethodTypes as Rest } from '@octokit/rest';
import { asRecord, asString } from '../../../base/records.ts';
import { optional, type Api } from '../api.ts';
import { timeOf, type ForgeError, type MergeObstacle, type PullRequest, type PullRequests } from '../forge.ts';
import { sendMerge } from '../send-merge.ts';

type Pull = Rest['pulls']['get']['response']['data'];

function readinessOf(pull: Pull): PullRequest['readiness'] {
  if (pull.draft) return 'draft';
  if (pull.mergeable === false || pull.mergeable_state === 'dirty') return 'conflict';
  return pull.mergeable === null ? 'checking' : 'ready';
}

function fromPull(pull: Pull): PullRequest {
  const isMerged = Boolean(pull.merged || pull.merged_at);
  return {
    number: pull.number,
    label: `PR #${pull.number}`,
    url: pull.html_url,
    head: pull.head.sha,
    state: isMerged ? 'merged' : pull.state,
    createdAt: timeOf(pull.created_at) ?? Date.now(),
    mergedAt: timeOf(pull.merged_at),
    // Before the merge, this field holds a test commit.
    mergeCommit: (isMerged && pull.merge_commit_sha) || undefined,
    readiness: readinessOf(pull),
  };
}

function obstacleOf({ status, message }: ForgeError): MergeObstacle {
  if (/merge queue/i.test(message)) return 'queue';
  if (/merge commits are not allowed/i.test(message)) return 'method';
  if (/conflict|not mergeable/i.test(message) && status === 405) return 'conflict';
  if (status === 409) return 'head-moved';
  return [401, 403, 404].includes(status ?? 0) || /not authorized/i.test(message) ? 'permission' : 'blocked';
}

export function gitHubPullRequests(api: Api, repo: string): PullRequests {
  const [owner] = repo.split('/');
  const isOwn = ({ head, base }: Pull): boolean => head.repo?.full_name === base.repo?.full_name;

  return {
    async listPullRequests(head, base, state) {
      const query = { head: `${owner}:${head}`, base, state: state === 'open' ? 'open' : 'closed' };
      const pulls = await api.list<Pull>('/pulls', query, { maxPages: 1 });
      return pulls
        .filter((pull) => pull.head.ref === head && pull.base.ref === base && (!pull.base.repo || isOwn(pull)))
        .map(fromPull)
        .filter((pr) => pr.state === state)
        .sort((a, b) => b.number - a.number);
    },

    getPullRequest: async (number) => fromPull(await api.get<Pull>(`/pulls/${number}`)),

    async measurePullRequest(number) {
      const pull = await optional(api.get<Pull>(`/pulls/${number}`));
      const lines = pull ? pull.additions + pull.deletions : NaN;
      return pull && lines >= 0 ? { files: pull.changed_files, lines } : undefined;
    },

    async contains(sha, ancestor) {
      const comparison = await optional(api.get<{ status: string }>(`/compare/${ancestor}...${sha}`, { per_page: 1 }));
      return ['ahead', 'identical'].includes(comparison?.status ?? '');
    },

    merge: (pr) =>
      sendMerge(async () => {
        const { data } = await api.send('PUT', `/pulls/${pr.number}/merge`, { sha: pr.head, merge_method: 'merge' });
        return asRecord(data).merged ? asString(asRecord(data).sha) : undefined;
      }, obstacleOf),
  };
}
