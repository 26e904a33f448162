import { Api, sendWith } from '../api.ts';
import type { Forge } from '../forge.ts';
import type { ForgeLocation } from '../locate-forge.ts';
import type { Transport } from '../transport.ts';
import { gitLabMergeRequests } from './merge-requests.ts';
import { gitLabPipelines } from './pipelines.ts';

export function openGitLab({ apiUrl, repo }: ForgeLocation, token: string, transport: Transport): Forge {
  const projectApi = (project: string | number): Api =>
    new Api(sendWith(transport, `${apiUrl}/projects/${encodeURIComponent(project)}`, { 'private-token': token }));
  return {
    name: 'GitLab',
    permissions: {
      read: 'the read_api scope',
      merge: 'the api scope, for an account that may merge into that branch',
    },
    ...gitLabPipelines(projectApi(repo), projectApi),
    ...gitLabMergeRequests(projectApi(repo)),
  };
}
