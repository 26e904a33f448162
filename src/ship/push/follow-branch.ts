import { ExitCode } from '../../base/errors.ts';
import { isSure, startsOnPr, startsOnPush } from '../ci/triggers.ts';
import { Ending } from '../ending.ts';
import { findBranchPr, findForkPr, type BranchPr } from '../forge/find-branch-pr.ts';
import type { Forge, PullRequest } from '../forge/forge.ts';
import { short } from '../git/history.ts';
import { shellQuote } from '../../base/format.ts';
import type { Repository } from '../repository.ts';
import { dueSources } from '../runs/evidence.ts';
import { hasPrRun } from '../runs/judge-runs.ts';
import { describeBystanders } from '../runs/report-runs.ts';
import type { Target } from '../runs/subject.ts';
import { watchCommit, type Result } from '../runs/watch-commit.ts';
import { describePushDeploys, describeSites, sitesOf } from '../view/describe-deploys.ts';
import type { Watch } from '../watch.ts';
import { failedPush } from './failed-push.ts';
import type { PushedRef } from './find-targets.ts';

async function hasConflict(base: Forge, pr: PullRequest, sha: string): Promise<boolean> {
  const { head, readiness } = await base.getPullRequest(pr.number);
  // Just after a push, the answer may still be about the head before.
  return head === sha && readiness === 'conflict';
}

function beforePr(target: PushedRef, { isFork, isKnown }: BranchPr): Target {
  if (dueSources(target).length > 0) return { ...target, isOptional: isFork };
  // Without CI files, only a look can tell whether some service reports.
  return { ...target, isOptional: true, patience: isKnown && target.ci.workflows.length > 0 ? 'none' : undefined };
}

function withPr(pushed: PushedRef, pr: PullRequest, { base, isFork }: BranchPr): Target {
  const target = { ...pushed, pr, isFork, stage: 'branch' as const };
  // A fork's own workflows are off until someone switches them on.
  const onlyForPr = target.ci.workflows.filter(
    (workflow) =>
      workflow.role !== 'chore' && startsOnPr(workflow, target) && (isFork || !startsOnPush(workflow, target)),
  );
  const isGitHub = base.name === 'GitHub';
  return {
    ...target,
    isOptional: dueSources(target).length === 0,
    needsPrRun:
      isGitHub && !isFork && onlyForPr.some((workflow) => workflow.role === 'check' && isSure(workflow, target)),
    hasConflict: isGitHub && onlyForPr.length > 0 ? () => hasConflict(base, pr, target.sha) : undefined,
  };
}

function conflictLines({ remote }: Repository, pr: PullRequest, isFork: boolean): [string, string] {
  const pull = `git pull --no-rebase ${shellQuote(isFork ? pr.url.replace(/\/(?:pull|-\/merge_requests)\/\d+$/, '') : remote)} ${shellQuote(pr.base)}`;
  return [
    `${pr.label} has a conflict with ${pr.base}, which keeps its CI from starting: ${pr.url}`,
    `Resolve it, commit and push again. To begin: ${pull}`,
  ];
}

function endBeforePr(watch: Watch, forge: Forge, target: PushedRef, result: Result, isKnown: boolean): Ending {
  const { output } = watch;
  const isGreen = result.kind === 'green';
  const noun = forge.name === 'GitHub' ? 'PR' : 'merge request';
  if (!isGreen) {
    const { workflows, services } = target.ci;
    const hasPrCi = workflows.some(({ role, triggers }) => role !== 'chore' && triggers.pull_request);
    const lack = workflows.length + services.length === 0 ? 'this repository has no CI' : 'no CI runs on this branch';
    output.say(`Nothing has checked ${short(result.sha)} yet: ${hasPrCi ? `CI starts once a ${noun} is open` : lack}.`);
    for (const line of describeBystanders(result.runs)) output.say(line);
  }
  for (const line of describePushDeploys(result.deploys)) output.say(line);
  const create = forge.name === 'GitHub' ? `gh pr create --fill` : 'glab mr create --fill';
  output.say(
    `${isKnown ? `No ${noun} is open. To open one` : `If no ${noun} is open`}: \`${create}\`, or ${forge.newPrUrl(target.name)}`,
  );
  output.say(`Then, to follow its checks: ${watch.again}`);
  const news = isGreen ? 'the push is green' : 'this is pushed and nothing has checked it yet';
  const offer = sitesOf(result.deploys).length > 0 ? 'the deploy URL and ' : '';
  return new Ending(ExitCode.ok, `Tell the person that ${news}, and show them ${offer}how to open the ${noun}.`);
}

/** Nothing for a tag or the trunk, unless that is a fork's and has a PR in the base repository. */
export async function findAsBranch(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  { name, stage, isTag }: PushedRef,
): Promise<BranchPr | undefined> {
  if (isTag) return undefined;
  if (stage === 'branch') return watch.ask(() => findBranchPr(repository, forge, name));
  // Few trunks have one, so a failure here must not keep the trunk's own runs from being followed.
  const found = await watch.briefly(() => findForkPr(repository, forge, name)).catch(() => undefined);
  return found?.pr && found;
}

/** Follows a branch: its own runs, and those of its PR if it has one. */
export async function followBranch(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  pushed: PushedRef,
  found: BranchPr,
): Promise<Ending> {
  const { output } = watch;
  const { pr, base, reader, isFork, isKnown } = found;
  if (!isKnown) output.say('Not read: the token may not list pull requests, so only the push is followed.', 'warning');
  const result = await watchCommit(watch, repository, reader, pr ? withPr(pushed, pr, found) : beforePr(pushed, found));
  if (!pr) return result.kind === 'red' ? failedPush(watch) : endBeforePr(watch, forge, pushed, result, isKnown);
  if (result.kind === 'conflict') throw watch.stop(...conflictLines(repository, pr, isFork));

  if (result.kind === 'unchecked')
    output.say(`Nothing has checked ${short(result.sha)}: no check runs on ${pr.label}.`);
  const mayBeHeldUp = base.name === 'GitHub' && result.kind !== 'red' && !hasPrRun(result.runs);
  if (mayBeHeldUp && (await hasConflict(base, pr, result.sha).catch(() => false))) {
    for (const line of conflictLines(repository, pr, isFork)) output.say(line, 'warning');
  }
  for (const line of describeSites('Preview', result.deploys)) output.say(line);
  output.say(`${pr.label}: ${pr.url}`);
  if (result.kind === 'red') return failedPush(watch);
  const news = result.kind === 'green' ? 'the push is green' : 'this is pushed and no CI checked it';
  const offer = sitesOf(result.deploys).length > 0 ? 'the preview URL and ' : '';
  return new Ending(ExitCode.ok, `Tell the person that ${news}, and show them ${offer}the PR's URL.`);
}
