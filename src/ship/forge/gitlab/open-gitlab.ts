import { Api, sendWith } from '../api.ts';
import type { Forge } from '../forge.ts';
import type { ForgeLocation } from '../locate-forge.ts';
import type { Transport } from '../transport.ts';
import { gitLabMergeRequests } from './merge-requests.ts';
import { gitLabPipelines } from './pipelines.ts';

export function openGitLab(location: ForgeLocation, token: string, transport: Transport): Forge {
  const { apiUrl, host, repo } = location;
  const unread = new Set<string>();
  // Only this header takes the OAuth token of glab's browser login as well as access tokens.
  const credentials = { authorization: `Bearer ${token}` };
  const projectApi = (project: string | number): Api =>
    new Api(sendWith(transport, `${apiUrl}/projects/${encodeURIComponent(project)}`, credentials));
  return {
    name: 'GitLab',
    permissions: {
      read: 'the read_api scope',
      merge:
        'the api scope, for an account that may merge into that branch. A login of glab expires: if so, set GITLAB_TOKEN',
    },
    unread: () => [...unread],
    open: (other) => openGitLab({ ...location, repo: other }, token, transport),
    newPrUrl: (branch) =>
      `https://${host}/${repo}/-/merge_requests/new?merge_request%5Bsource_branch%5D=${encodeURIComponent(branch)}`,
    ...gitLabPipelines(projectApi(repo), projectApi, unread),
    ...gitLabMergeRequests(projectApi(repo)),
  };
}
