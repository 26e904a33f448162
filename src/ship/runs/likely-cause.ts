import { git } from '../../project/git.ts';
import type { Repository } from '../repository.ts';
import { silentServices } from './evidence.ts';
import type { Subject } from './subject.ts';
import type { Run } from '../forge/forge.ts';

const SKIP_MARKER = /\[(?:skip ci|ci skip|no ci|skip actions|actions skip)\]|^skip-checks: ?true$/im;
const FILTERS = [
  { kind: 'path filter', pattern: /\b(?:paths|paths-ignore|changes):/ },
  { kind: 'branch filter', pattern: /\b(?:branches|branches-ignore|only|except|rules):/ },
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
  const filters = FILTERS.flatMap(({ kind, pattern }) => {
    const workflow = absent.find(({ text }) => pattern.test(text));
    return workflow ? `a ${kind} in ${workflow.path}` : [];
  });
  if (filters.length > 0) return `${filters.join(' or ')} leaves it out, or a pipeline's own token pushed it.`;
  return access.kind === 'gitlab'
    ? 'CI/CD is switched off for the project, or .gitlab-ci.yml does not cover this push.'
    : "no workflow is triggered by it, Actions is switched off, or a workflow's own token pushed it.";
}
