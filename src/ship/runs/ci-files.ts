import type { Run } from '../forge/forge.ts';
import { git } from '../../project/git.ts';
import { findCheckout } from '../../project/root.ts';
import { readTree, type TreeFile } from '../git/history.ts';
import type { Repository } from '../repository.ts';

// The files are searched as text. That only ever picks a wait or words a hint: verdicts come from the forge.

const WORKFLOW = /^\.github\/workflows\/[^/]+\.ya?ml$/;
const SKIP_MARKER = /\[(?:skip ci|ci skip|no ci|skip actions|actions skip)\]|^skip-checks: ?true$/im;

/** The CI definitions in a commit, without their comments. */
export async function readCiFiles({ root, access }: Repository, sha: string): Promise<TreeFile[]> {
  const top = findCheckout(root)?.top ?? root;
  const isGitLab = access.kind === 'gitlab';
  const paths = [isGitLab ? '.gitlab-ci.yml' : '.github/workflows'];
  // A PR's head may be a commit that git could not fetch.
  const all = await readTree(top, sha, paths).catch(() => readTree(top, 'HEAD', paths));
  const files = all.filter(({ path }) => isGitLab || WORKFLOW.test(path));
  return files.map(({ path, text }) => ({ path, text: text.replace(/(?:^|[ \t])#.*/gm, '') }));
}

export const mention = (files: TreeFile[], pattern: RegExp): boolean => files.some(({ text }) => pattern.test(text));

/** GitHub shows a job with `continue-on-error` as failed though its run passes, and the API does not say which. */
export function mayIgnoreFailedJobs(files: TreeFile[], run: Run): boolean {
  const { text = '' } = files.find(({ path }) => path === run.file) ?? {};
  const jobKeyIndent = /^( +)(?:runs-on|steps):/m.exec(text)?.[1];
  return [...text.matchAll(/^( +)continue-on-error: *(\S+)/gm)].some(
    ([, indent, value]) => indent === jobKeyIndent && value !== 'false',
  );
}

async function skipMarkerOf(root: string, sha: string): Promise<string | undefined> {
  return SKIP_MARKER.exec((await git(root, 'log', '-1', '--format=%B', sha)) ?? '')?.[0];
}

const triggersOf = ({ text }: TreeFile): string | undefined =>
  /^["']?on["']?:.*(?:\r?\n(?:[ \t-].*)?)*/m.exec(text)?.[0];

/** Both forges run CI for a tag too, unless it is limited to branches. */
export function coversTags({ access }: Repository, files: TreeFile[]): boolean {
  if (access.kind === 'gitlab') {
    const isLimited = mention(files, /\b(?:rules|only|except|include):/);
    return files.length > 0 && (!isLimited || mention(files, /\btags\b|CI_COMMIT_TAG/));
  }
  return files.some((file) => {
    const triggers = triggersOf(file) ?? '';
    return /\btags["']?:/.test(triggers) || (/\bpush\b/.test(triggers) && !/\bbranches|\btags-ignore/.test(triggers));
  });
}

/** Whether the commit skips CI, or goes to a side branch that no workflow seems to cover. */
export async function isRunUnlikely(
  { root, trunk, access }: Repository,
  sha: string,
  files: TreeFile[],
  branch?: string,
): Promise<boolean> {
  if (await skipMarkerOf(root, sha)) return true;
  if (access.kind !== 'github' || !branch || branch === trunk) return false;
  const mayCover = (file: TreeFile): boolean => {
    const triggers = triggersOf(file) ?? 'pull_request';
    const isUnfiltered = !triggers.includes('branches:') || triggers.includes('*') || triggers.includes(branch);
    return triggers.includes('pull_request') || (/\bpush\b/.test(triggers) && isUnfiltered);
  };
  return !files.some(mayCover);
}

/** Why a commit that has CI files got no run. */
export async function likelyCause({ root, access }: Repository, sha: string, files: TreeFile[]): Promise<string> {
  const marker = await skipMarkerOf(root, sha);
  if (marker) return `its message holds ${marker}.`;
  const filters = [
    { kind: 'path filter', pattern: /\b(?:paths|paths-ignore|changes):/ },
    { kind: 'branch filter', pattern: /\b(?:branches|branches-ignore|only|except|rules):/ },
  ].flatMap(({ kind, pattern }) => {
    const file = files.find(({ text }) => pattern.test(text));
    return file ? `a ${kind} in ${file.path}` : [];
  });
  if (filters.length > 0) return `${filters.join(' or ')} leaves it out, or a pipeline's own token pushed it.`;
  return access.kind === 'gitlab'
    ? 'CI/CD is switched off for the project, or .gitlab-ci.yml does not cover this push.'
    : "no workflow is triggered by it, Actions is switched off, or a workflow's own token pushed it.";
}
