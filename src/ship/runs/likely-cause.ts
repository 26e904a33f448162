import { git } from '../../project/git.ts';
import { isDue, isSure } from '../ci/triggers.ts';
import type { Repository } from '../repository.ts';
import { silentServices } from './evidence.ts';
import type { Subject } from './subject.ts';
import type { Run } from '../forge/forge.ts';

const SKIP_MARKER = /\[(?:skip ci|ci skip|no ci|skip actions|actions skip)\]|^skip-checks: ?true$/im;
const FILTERS = [
  { kind: 'path filter', pattern: /\b(?:paths|paths-ignore|changes):/, whenDue: true },
  { kind: 'branch filter', pattern: /\b(?:branches|branches-ignore|only|except|rules):/, whenDue: false },
];

export async function skipMarkerOf(root: string, sha: string): Promise<string | undefined> {
  return SKIP_MARKER.exec((await git(root, 'log', '-1', '--format=%B', sha)) ?? '')?.[0];
}

/** Why no run has checked a commit that has CI files. */
export async function likelyCause({ root, access }: Repository, subject: Subject, runs: Run[]): Promise<string> {
  const marker = await skipMarkerOf(root, subject.sha);
  if (marker) return `its message holds ${marker}.`;
  const silent = silentServices(subject, runs).find(({ role }) => role === 'check');
  if (silent) return `${silent.name} is not connected to this repository, or its config leaves this push out.`;
  const absent = subject.ci.workflows.filter(
    ({ path, role }) => role !== 'chore' && !runs.some(({ file }) => file === path),
  );
  // GitLab's rules are read only in part, so any of them may be the cause.
  const isGitLab = access.kind === 'gitlab';
  const sure = isGitLab ? undefined : absent.find((workflow) => isSure(workflow, subject));
  if (sure) return `${sure.path} should have run: it or Actions is switched off, or a workflow's own token pushed it.`;
  const filters = FILTERS.flatMap(({ kind, pattern, whenDue }) => {
    const workflow = absent.find((each) => pattern.test(each.text) && (isGitLab || isDue(each, subject) === whenDue));
    return workflow ? `a ${kind} in ${workflow.path}` : [];
  });
  if (filters.length > 0) return `${filters.join(' or ')} leaves it out, or a pipeline's own token pushed it.`;
  return isGitLab
    ? 'CI/CD is switched off for the project, or .gitlab-ci.yml does not cover this push.'
    : "no workflow is triggered by it, Actions is switched off, or a workflow's own token pushed it.";
}
