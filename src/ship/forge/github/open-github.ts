import { retry } from '@octokit/plugin-retry';
import { throttling } from '@octokit/plugin-throttling';
import { Octokit } from '@octokit/rest';
import { asRecord } from '../../../base/records.ts';
import { Api, errorFor } from '../api.ts';
import { ForgeError, type Forge } from '../forge.ts';
import type { ForgeLocation } from '../locate-forge.ts';
import type { Transport } from '../transport.ts';
import { gitHubPullRequests } from './pull-requests.ts';
import { gitHubRuns } from './runs.ts';

// Later versions drop `merge_commit_sha`.
const API_VERSION = '2022-11-28';
const RETRY_AFTER_MS = 200;

function toForgeError(error: unknown): unknown {
  const { cause, status, response } = asRecord(error);
  if (cause instanceof ForgeError) return cause;
  return typeof status === 'number' ? errorFor(status, asRecord(response).data) : error;
}

export function openGitHub({ apiUrl, repo }: ForgeLocation, token: string, transport: Transport): Forge {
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
    ...gitHubRuns(api),
    ...gitHubPullRequests(api, repo),
  };
}
