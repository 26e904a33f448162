import type { Finding } from '../../base/finding.ts';
import { git } from '../../project/git.ts';
import { askGh } from './ask-gh.ts';
import { checkBranchRules, MERGE_BACK_KEY, type Branches } from './branch-rules.ts';
import { REPOSITORY, type GitHubNeed } from './github-needs.ts';
import { warning } from './local-needs.ts';

const ENVIRONMENTS = ['test', 'preview', 'production'];

interface Names {
  /** Those that every job sees. */
  shared: string[];
  /** In the order of `ENVIRONMENTS`. A job sees only its own environment's. */
  byEnvironment: string[][];
}

async function namesOf(root: string, kind: 'secrets' | 'variables'): Promise<Names | undefined> {
  const scopes = ['actions/', 'actions/organization-', ...ENVIRONMENTS.map((name) => `environments/${name}/`)];
  const [own, inherited = [], ...others] = await Promise.all(
    scopes.map((scope) => askGh(root, `${REPOSITORY}/${scope}${kind}`, `.${kind}[].name`)),
  );
  return own && { shared: [...own, ...inherited], byEnvironment: others.map((names) => names ?? []) };
}

function checkName({ kind, name, command }: GitHubNeed, sources: Names[]): Finding[] {
  const hasIt = (index: number): boolean =>
    sources.some(({ shared, byEnvironment }) => [shared, byEnvironment[index]].flat().includes(name.toUpperCase()));
  const lacking = ENVIRONMENTS.filter((_, index) => !hasIt(index));
  if (lacking.length === 0) return [];
  if (lacking.length === ENVIRONMENTS.length) {
    return [warning(kind, `GitHub lacks the ${kind} ${name}.`, `Set it:\n${command}`)];
  }
  const message = `The ${kind} ${name} is set by environment, and is missing from ${lacking.join(' and ')}.`;
  return [warning(kind, message, `Set it for the whole repository, or add --env for each:\n${command}`)];
}

/** Asks GitHub, through the person's own gh, which needs are unmet. Only names are read, never values. */
export async function checkGitHub(
  root: string,
  remote: string,
  needs: GitHubNeed[],
  branches: Branches,
): Promise<Finding[]> {
  if (!/github|\.ghe\.com/i.test((await git(root, 'remote', 'get-url', '--', remote)) ?? '')) return [];
  const [secrets, variables] = await Promise.all([namesOf(root, 'secrets'), namesOf(root, 'variables')]);
  const check = async (need: GitHubNeed): Promise<Finding[]> => {
    if (need.kind === 'setting') {
      const isOff = (await askGh(root, need.path, `.${need.field}`))?.[0] === 'false';
      return isOff ? [warning(need.kind, `GitHub lacks the setting ${need.name}.`, `Set it:\n${need.command}`)] : [];
    }
    const names = need.kind === 'secret' ? secrets : variables;
    // The Netlify site's id is as often kept as a secret, and the workflows take either.
    const others = need.name === 'NETLIFY_SITE_ID' && secrets ? [secrets] : [];
    return names ? checkName(need, [names, ...others]) : [];
  };
  const hasKey = secrets?.shared.includes(MERGE_BACK_KEY) ?? false;
  return (await Promise.all([...needs.map(check), checkBranchRules(root, branches, hasKey)])).flat();
}
