import type { Ci, Role, Service, Workflow } from '../ci/ci.ts';
import { CHORE_NAME } from '../ci/job-role.ts';
import { isDue, isSure } from '../ci/triggers.ts';
import type { Run } from '../forge/forge.ts';
import type { Subject } from './subject.ts';

// The commit's own files say what should run, and each run has the role of its source. Green takes a passed run
// of the strongest role that the project has. A failure counts whatever the role.

/** These start even when CI cannot, as with a conflict or a skip marker, and do not run the commit's workflow. */
const BESIDE_THE_COMMIT =
  /^(?:dynamic|pull_request_(?:target|review)|check_|status$|page_build|delete$|security_|ondemand_)/;
/** These answer another run or a deploy, so they do not show that the commit's own CI started. */
const FOLLOW_ON = /^(?:workflow_run|deployment|repository_dispatch)/;

/** An older Enterprise Server does not name a run's file. */
export const workflowOf = ({ workflows }: Ci, run: Run): Workflow | undefined =>
  workflows.find(({ path, name }) => (run.file ? path === run.file : run.kind === 'pipeline' && name === run.name));

export const isReportOf = (service: Service, run: Run): boolean =>
  run.kind === 'check' && service.reports.test(`${run.name} ${run.app ?? ''}`);

export const isWork = ({ role, delivers }: Workflow): boolean => role !== 'chore' || delivers;

export function roleOf(ci: Ci, run: Run): Role {
  const byName = (role: Role): Role => (CHORE_NAME.test(`${run.name} ${run.file ?? ''}`) ? 'chore' : role);
  if (run.kind === 'check') return ci.services.find((service) => isReportOf(service, run))?.role ?? byName('other');
  if (run.file?.startsWith('dynamic/pages/') || run.event === 'external') return 'other';
  if (BESIDE_THE_COMMIT.test(run.event ?? '')) return 'chore';
  return workflowOf(ci, run)?.role ?? (run.file === undefined ? 'check' : byName('check'));
}

/** GitLab lists the statuses of other services as an `external` pipeline. */
const isFromOutside = ({ kind, event }: Run): boolean =>
  kind === 'check' || event === 'dynamic' || event === 'external';

/** The workflows and services that should do real work for the commit. */
export function dueSources(subject: Subject): (Workflow | Service)[] {
  const { workflows, services } = subject.ci;
  return [
    ...workflows.filter((workflow) => isWork(workflow) && isDue(workflow, subject)),
    ...services.filter(({ role }) => role === 'check' && !subject.isTag),
  ];
}

/** The checks that are due whichever files changed. A fork's own workflows are off by default, so there only its PR's. */
export function sureChecks(subject: Subject): Workflow[] {
  const occasion = subject.isFork ? { pr: subject.pr } : subject;
  return subject.ci.workflows.filter((workflow) => workflow.role === 'check' && isSure(workflow, occasion));
}

function isCheckSure(subject: Subject): boolean {
  return sureChecks(subject).length > 0 || subject.ci.services.some(({ role }) => role === 'check');
}

/** Whether this run, if it passes, shows that the commit was checked. */
export function checksCommit(subject: Subject, run: Run): boolean {
  const { workflows, services } = subject.ci;
  const role = roleOf(subject.ci, run);
  if (role === 'chore' || (FOLLOW_ON.test(run.event ?? '') && isCheckSure(subject))) return false;
  if (role === 'check') return true;
  const forCommits = workflows.filter(({ triggers }) => triggers.push ?? triggers.pull_request);
  if (isFromOutside(run) && forCommits.some((workflow) => workflow.role !== 'chore')) return false;
  return ![...forCommits, ...services].some((source) => source.role === 'check');
}

/** Whether this run, if it passes, shows that the commit was published. CI on the same commit does not. */
export function publishesCommit(subject: Subject, run: Run): boolean {
  const { ci } = subject;
  const due = ci.workflows.filter((workflow) => isWork(workflow) && isDue(workflow, subject));
  if (isFromOutside(run)) return due.length === 0 && roleOf(ci, run) !== 'chore';
  const workflow = workflowOf(ci, run);
  if (workflow?.delivers) return true;
  const awaitsAnother = workflow && due.some((each) => each.delivers && isSure(each, subject));
  return !awaitsAnother && roleOf(ci, run) !== 'chore';
}

/** Whether this run is all that the push was meant to start, though it is no check: a release job, say. */
export function isAllThatIsDue(subject: Subject, run: Run): boolean {
  const workflow = workflowOf(subject.ci, run);
  return workflow !== undefined && run.event === 'push' && isWork(workflow) && !isCheckSure(subject);
}

/** The checks that must start and have not. A run of unknown origin may be any of them, under a newer name. */
export function unstartedChecks({ ci, mustStart = [] }: Subject, runs: Run[]): Workflow[] {
  const started = runs
    .filter((run) => run.kind === 'pipeline' && roleOf(ci, run) === 'check')
    .map((run) => workflowOf(ci, run));
  return started.includes(undefined) ? [] : mustStart.filter((workflow) => !started.includes(workflow));
}

/** The services that should report on the commit and have not yet. */
export function silentServices({ ci, pr, isTag }: Subject, runs: Run[]): Service[] {
  const due = isTag ? [] : ci.services.filter(({ isSilentWithoutPr }) => pr ?? !isSilentWithoutPr);
  return due.filter((service) => !runs.some((run) => isReportOf(service, run)));
}
