import type { Config } from '../../project/config/schema.ts';
import type { Host } from './host.ts';
import { smokeVariables } from './smoke-variables.ts';

/** Something that the pipeline needs from the GitHub repository. */
export type GitHubNeed = { name: string; command: string } & (
  { kind: 'secret' | 'variable' } | { kind: 'setting'; path: string; field: string }
);

export const REPOSITORY = 'repos/{owner}/{repo}';
const WORKFLOW_PERMISSIONS = `${REPOSITORY}/actions/permissions/workflow`;

function setting(name: string, method: string, path: string, field: string): GitHubNeed {
  return {
    kind: 'setting',
    name,
    path,
    field,
    command: `gh api --silent --method ${method} '${path}' -F ${field}=true`,
  };
}

export function githubNeeds(host: Host, config: Config): GitHubNeed[] {
  const smokeSecrets = smokeVariables(config).flatMap(({ name, isSecret }) => (isSecret ? [name] : []));
  const named = (kind: 'secret' | 'variable', names: string[]): GitHubNeed[] =>
    [...new Set(names)].map((name) => ({ kind, name, command: `gh ${kind} set ${name}` }));
  return [
    ...named('secret', [...host.secrets, ...smokeSecrets]),
    ...named('variable', host.variables),
    setting('that lets Actions create pull requests', 'PUT', WORKFLOW_PERMISSIONS, 'can_approve_pull_request_reviews'),
    setting('that allows merge commits', 'PATCH', REPOSITORY, 'allow_merge_commit'),
  ];
}
