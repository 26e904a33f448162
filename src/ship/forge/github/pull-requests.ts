import type { RestEndpointMethodTypes as Rest } from '@octokit/rest';
import { asRecord, asString } from '../../../base/records.ts';
import { optional, type Api } from '../api.ts';
import {
  timeOf,
  type ForgeError,
  type MergeMethod,
  type MergeObstacle,
  type PullRequest,
  type PullRequests,
} from '../forge.ts';
import { sendMerge } from '../send-merge.ts';

type Pull = Rest['pulls']['get']['response']['data'];
type Repo = Rest['repos']['get']['response']['data'];

const MAX_PAGES = 10;

function readinessOf(pull: Pull): PullRequest['readiness'] {
  if (pull.draft) return 'draft';
  if (pull.mergeable === false || pull.mergeable_state === 'dirty') return 'conflict';
  // GitHub lets an admin's token merge past both.
  if (pull.mergeable_state === 'blocked' || pull.mergeable_state === 'behind') return pull.mergeable_state;
  return pull.mergeable === null || pull.mergeable_state === 'unknown' ? 'checking' : 'ready';
}

function fromPull(pull: Pull): PullRequest {
  const isMerged = Boolean(pull.merged || pull.merged_at);
  return {
    number: pull.number,
    label: `PR #${pull.number}`,
    url: pull.html_url,
    head: pull.head.sha,
    source: pull.head.ref,
    base: pull.base.ref,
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
  if (/`?workflows?`? (?:scope|permission)/i.test(message)) return 'workflow-scope';
  if (/(?:merge commits|merges|merge method).* not allowed|not contain merge commits/i.test(message)) return 'method';
  if (/conflict|not mergeable/i.test(message) && status === 405) return 'conflict';
  if (status === 409) return 'head-moved';
  return [401, 403, 404].includes(status ?? 0) || /not authorized/i.test(message) ? 'permission' : 'blocked';
}

export function gitHubPullRequests(api: Api, repo: string): PullRequests {
  const [owner = ''] = repo.split('/');
  const isOwn = ({ head, base }: Pull): boolean => !base.repo || head.repo?.full_name === base.repo.full_name;

  return {
    async readProfile() {
      const about = await optional(api.get<Repo>(''));
      const allowed = {
        merge: about?.allow_merge_commit,
        squash: about?.allow_squash_merge,
        rebase: about?.allow_rebase_merge,
      };
      const methods = Object.keys(allowed) as MergeMethod[];
      return {
        id: owner,
        parent: about?.parent?.full_name,
        mergeMethods: methods.filter((each) => allowed[each] !== false),
      };
    },

    async listPullRequests({ source, base, state, fork }) {
      const query = {
        ...(source && { head: `${fork ?? owner}:${source}` }),
        ...(base && { base }),
        state: state === 'open' ? 'open' : 'closed',
      };
      const pulls = await api.list<Pull>('/pulls', query, { maxPages: source || state === 'merged' ? 1 : MAX_PAGES });
      return pulls
        .filter((pull) => pull.head.ref === (source ?? pull.head.ref) && pull.base.ref === (base ?? pull.base.ref))
        .filter((pull) => fork !== undefined || isOwn(pull))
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

    merge: (pr, method) =>
      sendMerge(async () => {
        const { data } = await api.send('PUT', `/pulls/${pr.number}/merge`, { sha: pr.head, merge_method: method });
        return asRecord(data).merged ? asString(asRecord(data).sha) : undefined;
      }, obstacleOf),
  };
}
