import { retry } from '@octokit/plugin-retry';
import { throttling } from '@octokit/plugin-throttling';
import { Octokit, type RestEndpointMethodTypes as Rest } from '@octokit/rest';
import { UserError } from '../../../base/errors.ts';
import { asRecord } from '../../../base/records.ts';
import { Api, errorFor, optional } from '../api.ts';
import { ForgeError, type Forge } from '../forge.ts';
import type { ForgeLocation } from '../locate-forge.ts';
import type { Transport } from '../transport.ts';
import { gitHubDeploys } from './deploys.ts';
import { gitHubPullRequests } from './pull-requests.ts';
import { gitHubRuns } from './runs.ts';

type Pages = Rest['repos']['getPages']['response']['data'];
type Workflow = Rest['actions']['getWorkflow']['response']['data'];

// Later versions drop `merge_commit_sha`.
const API_VERSION = '2022-11-28';
const RETRY_AFTER_MS = 200;

function toForgeError(error: unknown): unknown {
  const { cause, status, response } = asRecord(error);
  if (cause instanceof ForgeError || cause instanceof UserError) return cause;
  return typeof status === 'number' ? errorFor(status, asRecord(response).data) : error;
}

export function openGitHub(location: ForgeLocation, token: string, transport: Transport): Forge {
  const { apiUrl, host, repo } = location;
  const unread = new Set<string>();
  const ignore = (): void => {};
  const octokit = new (Octokit.plugin(retry, throttling))({
    auth: token,
    baseUrl: apiUrl,
    userAgent: `hookctl/${HOOKCTL_VERSION}`,
    log: { debug: ignore, info: ignore, warn: ignore, error: ignore },
    request: { fetch: transport, log: { warn: ignore } },
    retry: { retries: 1, retryAfterBaseValue: RETRY_AFTER_MS, doNotRetry: [400, 401, 403, 404, 405, 409, 410, 422] },
    // The transport waits out a limit, because a wait in the plugin would outlast Ctrl-C and the deadline.
    throttle: { onRateLimit: () => false, onSecondaryRateLimit: () => false },
  });

  const api = new Api(async (method, path, body) => {
    try {
      return await octokit.request({
        method,
        url: `/repos/${repo}${path}`,
        headers: { 'x-github-api-version': API_VERSION },
        ...(body && { data: body, request: { retries: 0 } }),
      });
    } catch (error) {
      throw toForgeError(error);
    }
  });

  return {
    name: 'GitHub',
    permissions: {
      read: 'the repo scope, or read access to Actions, Commit statuses, Deployments and Pull requests',
      merge: 'the repo scope or write access to Contents, for an account that may merge into that branch',
    },
    unread: () => [...unread],
    open: (other) => openGitHub({ ...location, repo: other }, token, transport),
    newPrUrl: (branch) => `https://${host}/${repo}/pull/new/${branch.split('/').map(encodeURIComponent).join('/')}`,
    async listActiveWorkflows() {
      const all = await optional(api.list<Workflow>('/actions/workflows', {}, { key: 'workflows' }));
      return all?.length ? all.filter(({ state }) => state === 'active').map(({ path }) => path) : undefined;
    },
    async findPages() {
      const pages = await optional(api.get<Pages>('/pages'));
      return (
        pages && { url: pages.html_url, branch: pages.build_type === 'workflow' ? undefined : pages.source?.branch }
      );
    },
    ...gitHubRuns(api, unread),
    listDeploys: gitHubDeploys(api, unread),
    ...gitHubPullRequests(api, repo),
  };
}
