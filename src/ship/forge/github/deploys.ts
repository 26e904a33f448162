import type { RestEndpointMethodTypes as Rest } from '@octokit/rest';
import { permitted, type Api } from '../api.ts';
import type { Deploy, RunReader } from '../forge.ts';

type Deployment = Rest['repos']['getDeployment']['response']['data'];
type DeploymentStatus = Rest['repos']['getDeploymentStatus']['response']['data'];

const STATES: Record<string, Deploy['state']> = { success: 'live', failure: 'failed', error: 'failed' };

export function gitHubDeploys(api: Api, unread: Set<string>): RunReader['listDeploys'] {
  async function toDeploy({ id, environment, task, creator }: Deployment): Promise<Deploy> {
    const statuses = await permitted(unread, 'deployments', api.list<DeploymentStatus>(`/deployments/${id}/statuses`));
    const newestFirst = statuses?.toSorted((a, b) => b.id - a.id) ?? [];
    // A deployment turns inactive when a later one replaces it, which says nothing of how it went.
    const latest = newestFirst.find(({ state }) => state !== 'inactive');
    // Inactive with no result is how Vercel marks a project that the commit does not affect.
    const unfinished = !statuses || newestFirst[0]?.state === 'inactive' ? 'skipped' : 'pending';
    return {
      environment,
      // A re-run by another person is the same deploy. Another app's is not.
      origin: `${task} ${creator?.type === 'Bot' && !creator.login.startsWith('github-actions') ? creator.login : ''}`,
      state: STATES[latest?.state ?? ''] ?? unfinished,
      url: latest?.environment_url,
      jobUrl: latest?.log_url,
      detail: latest?.description,
    };
  }

  return async (sha) => {
    const listed = await permitted(
      unread,
      'deployments',
      api.list<Deployment>('/deployments', { sha }, { maxPages: 1 }),
    );
    const ofCommit = (listed ?? []).filter((deployment) => deployment.sha === sha);
    return Promise.all(ofCommit.toSorted((a, b) => b.id - a.id).map(toDeploy));
  };
}
