import { ForgeError, identityOf, isTemporary, type Run } from '../forge/forge.ts';
import { resolveCommit, resolveCommits } from '../git/history.ts';
import { whyNoForge, type Repository } from '../repository.ts';
import { tokenProblem } from '../run-watcher.ts';
import { readCi } from '../ci/read-ci.ts';
import { dueSources, isWork } from '../runs/evidence.ts';
import { skipMarkerOf } from '../runs/likely-cause.ts';
import type { Watch } from '../watch.ts';
import { changes, type PushPlan, type RefUpdate } from './plan-push.ts';
import type { PushArguments } from './push-arguments.ts';
import type { Target } from '../runs/subject.ts';

export interface PushedRef extends Target {
  name: string;
  /** The forge does not list its runs. */
  isHidden: boolean;
}

/** The runs that a commit has before the push. Asking for them also tries the token. */
async function earlierRuns(repository: Repository, sha: string, hasCi: boolean): Promise<Run[] | 'hidden' | undefined> {
  const { forge } = repository;
  return forge?.listRuns(sha).catch((error: unknown) => {
    if (isTemporary(error)) return undefined;
    // GitLab forbids the list where CI is switched off.
    if (!hasCi && error instanceof ForgeError && error.status === 403) return 'hidden' as const;
    throw tokenProblem(error, repository, forge);
  });
}

async function toTarget(watch: Watch, repository: Repository, update: RefUpdate, sha: string): Promise<PushedRef> {
  const { kind, name, isBranch } = update;
  const branch = isBranch ? name : undefined;
  const ci = await readCi(repository, sha);
  const stage = isBranch && name !== repository.trunk ? 'branch' : 'test';
  const hasCi = ci.workflows.some(isWork) || ci.services.some(({ role }) => role === 'check');
  const isOptional = isBranch ? !hasCi : dueSources({ sha, stage, ci, ref: name, isTag: true }).length === 0;
  if (!repository.forge && repository.access.kind !== 'unknown' && !isOptional && ci.workflows.length > 0) {
    throw watch.stop(`${whyNoForge(repository)} Nothing was pushed.`);
  }
  const listing = await earlierRuns(repository, sha, ci.workflows.length > 0);
  const runs = listing === 'hidden' ? undefined : listing;
  // A pipeline that merges a release back starts no run on the trunk, so the publish run is the commit's own.
  const isMergedBack =
    kind === 'same' &&
    repository.releaseBranch !== repository.trunk &&
    runs?.some(({ ref, state }) => ref === repository.releaseBranch && state !== 'skipped');
  return {
    stage,
    isTag: !isBranch,
    sha,
    ci,
    name,
    branch,
    ref: isMergedBack ? undefined : name,
    earlier: runs && new Set(runs.map(identityOf)),
    isOptional,
    patience: (await skipMarkerOf(repository.root, sha)) ? 'brief' : undefined,
    isHidden: listing === 'hidden',
  };
}

/** The refs that the push moves. With nothing to push, those that its arguments name, or else those at HEAD. */
export async function findTargets(
  watch: Watch,
  repository: Repository,
  request: PushArguments,
  plan: PushPlan,
): Promise<PushedRef[]> {
  const hasChanges = changes(plan).length > 0;
  const onlyAt =
    !hasChanges && (request.selectsRefs || request.refspecs.length === 0)
      ? await resolveCommit(repository.root, 'HEAD')
      : undefined;
  const updates = (hasChanges ? changes(plan) : plan.updates).filter(({ kind }) => kind !== 'delete');
  const commits = await resolveCommits(
    repository.root,
    updates.map(({ from }) => from),
  );
  const targets: PushedRef[] = [];
  for (const [index, update] of updates.entries()) {
    const sha = commits[index];
    if (sha && sha === (onlyAt ?? sha)) targets.push(await toTarget(watch, repository, update, sha));
  }
  return targets;
}
