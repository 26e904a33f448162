import type { Config } from '../../project/config/schema.ts';
import type { Host } from './host.ts';
import { smokeVariables } from './smoke-variables.ts';

/** Something that the pipeline needs from the GitHub repository. */
export interface GitHubNeed {
  kind: 'secret' | 'variable' | 'setting';
  name: string;
  command: string;
}

export const WORKFLOW_PERMISSIONS = 'repos/{owner}/{repo}/actions/permissions/workflow';

export function githubNeeds(host: Host, config: Config): GitHubNeed[] {
  const smokeSecrets = smokeVariables(config).flatMap(({ name, isSecret }) => (isSecret ? [name] : []));
  const named = (kind: GitHubNeed['kind'], names: string[]): GitHubNeed[] =>
    [...new Set(names)].map((name) => ({ kind, name, command: `gh ${kind} set ${name}` }));
  return [
    ...named('secret', [...host.secrets, ...smokeSecrets]),
    ...named('variable', host.variables),
    {
      kind: 'setting',
      name: 'that lets Actions create pull requests',
      command: `gh api --method PUT '${WORKFLOW_PERMISSIONS}' -F can_approve_pull_request_reviews=true`,
    },
  ];
}
