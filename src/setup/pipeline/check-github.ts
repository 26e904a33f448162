import type { Finding } from '../../base/finding.ts';
import { git } from '../../project/git.ts';
import { runProgram } from '../../base/run-program.ts';
import { WORKFLOW_PERMISSIONS, type GitHubNeed } from './github-needs.ts';
import { warning } from './local-needs.ts';

const REPOSITORY = 'repos/{owner}/{repo}';

/** The lines that a query gives, or nothing when gh is missing, signed out or refused. */
async function ask(cwd: string, path: string, query: string): Promise<string[] | undefined> {
  const words = ['gh', 'api', '--paginate', path, '--jq', query];
  const { exitCode, stdout } = await runProgram({ words, cwd, timeoutSeconds: 10 });
  return exitCode === 0 ? stdout.trim().split('\n') : undefined;
}

async function namesOf(root: string, kind: 'secrets' | 'variables'): Promise<string[] | undefined> {
  const scopes = [`actions/${kind}`, `actions/organization-${kind}`, `environments/production/${kind}`];
  const [own, ...others] = await Promise.all(
    scopes.map((scope) => ask(root, `${REPOSITORY}/${scope}`, `.${kind}[].name`)),
  );
  return own && [...own, ...others.flatMap((names) => names ?? [])];
}

/** Asks GitHub, through the person's own gh, which needs are unmet. Only names are read, never values. */
export async function checkGitHub(root: string, remote: string, needs: GitHubNeed[]): Promise<Finding[]> {
  if (!/github|\.ghe\.com/i.test((await git(root, 'remote', 'get-url', '--', remote)) ?? '')) return [];
  const [secrets, variables, setting] = await Promise.all([
    namesOf(root, 'secrets'),
    namesOf(root, 'variables'),
    ask(root, WORKFLOW_PERMISSIONS, '.can_approve_pull_request_reviews'),
  ]);
  const isUnmet = ({ kind, name }: GitHubNeed): boolean => {
    if (kind === 'setting') return setting?.[0] === 'false';
    // The Netlify site's id is as often kept as a secret, and the workflows take either.
    const known =
      kind === 'secret'
        ? secrets
        : variables && [...variables, ...(secrets ?? []).filter((each) => each === 'NETLIFY_SITE_ID')];
    return known?.includes(name.toUpperCase()) === false;
  };
  return needs
    .filter(isUnmet)
    .map(({ kind, name, command }) => warning(kind, `GitHub lacks the ${kind} ${name}.`, `Set it:\n${command}`));
}
