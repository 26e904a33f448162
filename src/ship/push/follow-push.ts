import { ExitCode } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import { readChangesets } from '../changesets.ts';
import { Ending } from '../ending.ts';
import type { Forge } from '../forge/forge.ts';
import { short } from '../git/history.ts';
import type { Repository } from '../repository.ts';
import { describeBystanders } from '../runs/report-runs.ts';
import { watchCommit, type Result } from '../runs/watch-commit.ts';
import { describePushDeploys, sitesOf } from '../view/describe-deploys.ts';
import type { Watch } from '../watch.ts';
import { failedPush } from './failed-push.ts';
import type { PushedRef } from './find-targets.ts';
import { findAsBranch, followBranch } from './follow-branch.ts';
import { followToRelease } from './follow-to-release.ts';

function describeUnchecked(targets: PushedRef[], runs: Result['runs']): string[] {
  const names = oneLine(targets.map(({ name }) => name).join(', '));
  const bystanders = describeBystanders(runs);
  if (bystanders.length > 0) return [`Nothing has checked this push: no check runs for ${names}.`, ...bystanders];
  const hasCi = targets.some(({ isTag, ci }) => isTag && ci.workflows.length > 0);
  return [`${hasCi ? 'No CI is set up for tags' : 'This repository has no CI'}, and no run appeared for ${names}.`];
}

/** Follows each pushed ref: a branch with its PR, and the trunk on to the release PR's preview. */
export async function followPush(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  targets: PushedRef[],
): Promise<Ending> {
  const { output } = watch;
  const results = new Map<PushedRef, Result>();
  let branchEnding: Ending | undefined;
  for (const target of targets) {
    if (targets.length > 1 && !target.isOptional) output.say(`Following ${target.name} at ${short(target.sha)}.`);
    const found = await findAsBranch(watch, repository, forge, target);
    if (found) {
      branchEnding = await followBranch(watch, repository, forge, { ...target, isOneOfTwo: targets.length > 1 }, found);
      if (branchEnding.exitCode !== ExitCode.ok) return branchEnding;
      continue;
    }
    const mayGoOn =
      repository.releaseTool === 'release-please' ||
      (await readChangesets(repository.root, target.sha)).pending.length > 0;
    const result = await watchCommit(watch, repository, forge, {
      ...target,
      isOneOfTwo: targets.length > 1 || mayGoOn,
    });
    if (result.kind === 'red') return failedPush(watch);
    results.set(target, result);
    for (const line of describePushDeploys(result.deploys)) output.say(line);
  }
  const unchecked = [...results].filter(([, { kind }]) => kind !== 'green');
  if (unchecked.length > 0) {
    const lines = describeUnchecked(
      unchecked.map(([target]) => target),
      unchecked.flatMap(([, { runs }]) => runs),
    );
    for (const line of lines) output.say(line);
  }

  const [, onTrunk] = [...results].find(([{ branch }]) => branch === repository.trunk) ?? [];
  const hasRun = onTrunk?.runs.some(({ state }) => state === 'passed');
  const atPreview = onTrunk && hasRun && (await followToRelease(watch, repository, forge, onTrunk.sha));
  if (atPreview) return atPreview;
  if (branchEnding && !onTrunk) return branchEnding;
  const hasUrl = [...results.values()].some(({ deploys }) => sitesOf(deploys).length > 0);
  if (unchecked.length === results.size) {
    const offer = hasUrl ? ' Show them the deploy URL.' : '';
    return new Ending(ExitCode.ok, `Tell the person that this is pushed, and that no CI checked it.${offer}`);
  }
  const offer = hasUrl ? ', and show them the deploy URL' : '. No deploy URL was found';
  return new Ending(ExitCode.ok, `Tell the person that the push is green${offer}.`);
}
