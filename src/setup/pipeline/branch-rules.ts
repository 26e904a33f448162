import type { Finding } from '../../base/finding.ts';
import { askGh } from './ask-gh.ts';
import { REPOSITORY } from './github-needs.ts';
import { warning } from './local-needs.ts';

export interface Branches {
  trunk: string;
  release: string;
}

export const MERGE_BACK_KEY = 'MERGE_BACK_KEY';
const ADD_KEY = `add a deploy key with write access, let deploy keys bypass the ruleset, and store the private key:
gh secret set ${MERGE_BACK_KEY} < KEY_FILE`;

/** For `init`, which does not ask GitHub. */
export const describeRules = ({ trunk, release }: Branches): string =>
  `Leave changeset-release/${release} unprotected: the pipeline force-pushes it.
If ${trunk} is protected, each release opens a pull request into it, for you to merge with a merge commit.
To spare that, ${ADD_KEY}`;

const NO_MERGES = ['required_linear_history', 'no_merge_method'];
const NO_PUSHES = ['pull_request', 'required_status_checks', 'required_deployments', 'merge_queue', 'update'];
const NO_FORCE_PUSHES = [...NO_PUSHES, 'non_fast_forward', 'creation'];

const RULESET_QUERY =
  '.[] | .type, (select(.parameters.allowed_merge_methods // ["merge"] | index("merge") | not) | "no_merge_method")';
/** Classic protection, in the words of a ruleset. */
const PROTECTION_QUERY = `{
  pull_request: .required_pull_request_reviews, required_status_checks, update: (.restrictions // .lock_branch.enabled),
  required_linear_history: .required_linear_history.enabled, non_fast_forward: (.allow_force_pushes.enabled | not)
} | to_entries[] | select(.value) | .key`;

async function rulesOf(root: string, branch: string): Promise<string[]> {
  const name = encodeURIComponent(branch);
  const lists = await Promise.all([
    askGh(root, `${REPOSITORY}/rules/branches/${name}`, RULESET_QUERY),
    askGh(root, `${REPOSITORY}/branches/${name}/protection`, PROTECTION_QUERY),
  ]);
  return lists.flatMap((rules) => rules ?? []);
}

const hasAny = (rules: string[], kinds: string[]): boolean => rules.some((rule) => kinds.includes(rule));

function checkTrunk(trunk: string, rules: string[]): Finding[] {
  if (hasAny(rules, NO_MERGES)) {
    const message = `${trunk} takes no merge commits, so a release cannot be merged back and the next one cannot start.`;
    return [warning('trunk-rules', message, `Allow them there, or ${ADD_KEY}`)];
  }
  if (!hasAny(rules, NO_PUSHES)) return [];
  const message = `${trunk} is protected, so each release is merged back by a pull request that you have to merge.`;
  return [warning('trunk-rules', message, `Merge it with a merge commit. To spare that, ${ADD_KEY}`)];
}

/** The rules that stop the pipeline. GitHub Actions cannot be let past any of them. */
export async function checkBranchRules(
  root: string,
  { trunk, release }: Branches,
  hasKey: boolean,
): Promise<Finding[]> {
  const head = `changeset-release/${release}`;
  const [onTrunk, onRelease, onHead] = await Promise.all([
    hasKey ? [] : rulesOf(root, trunk),
    rulesOf(root, release),
    rulesOf(root, head),
  ]);
  const findings = checkTrunk(trunk, onTrunk);
  if (hasAny(onRelease, NO_MERGES)) {
    const message = `A rule of ${release} forbids merge commits, and a squashed or rebased release ships nothing.`;
    findings.push(warning('release-rules', message, `Allow merge commits on ${release}.`));
  }
  if (hasAny(onHead, NO_FORCE_PUSHES)) {
    const message = `A rule protects ${head}, which the pipeline force-pushes to make the release PR.`;
    findings.push(warning('release-pr-rules', message, 'Exclude changeset-release/* from that rule.'));
  }
  return findings;
}
