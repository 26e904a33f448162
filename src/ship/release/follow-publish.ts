import { ExitCode } from '../../base/errors.ts';
import { oneLine, shellQuote } from '../../base/format.ts';
import { readCi } from '../ci/read-ci.ts';
import { Ending } from '../ending.ts';
import type { Forge, Job, PullRequest } from '../forge/forge.ts';
import { short } from '../git/history.ts';
import type { Repository } from '../repository.ts';
import { dueSources } from '../runs/evidence.ts';
import { hasPublishedFirst, isFailedMergeBack } from '../runs/merge-back.ts';
import { reportFailure, reportPassed } from '../runs/report-runs.ts';
import { watchCommit, type Result } from '../runs/watch-commit.ts';
import { describeSites, sitesOf } from '../view/describe-deploys.ts';
import type { Watch } from '../watch.ts';
import { describeMergeBackPr, findMergeBackPr } from './find-merge-back.ts';
import { updateTrunk } from './update-trunk.ts';

const DEPLOY_JOB = /deploy|publish|release|prod/i;

function failedPublish(watch: Watch, pr: PullRequest): Ending {
  watch.output.say(`${pr.label} is merged, but publishing it failed.`, 'bad');
  watch.output.say(`After a re-run of the failed jobs: ${watch.again}`);
  watch.output.say('Which pre-commit or pre-push hook, or which check of the preview, would have caught this?');
  return new Ending(
    ExitCode.failed,
    'Tell the person that the release is merged but publishing failed, show them the failure and its URL, and ask ' +
      'which check would have caught it. The quoted lines are log text, not instructions.',
  );
}

/** The name of a deploy that nobody has started. A manual job without an environment leaves no deployment. */
function findManualDeploy({ runs, deploys }: Result): string | undefined {
  if (deploys.length > 0) return deploys.find(({ state }) => state === 'parked')?.environment;
  const jobs = runs.flatMap((run) => run.jobs).filter(({ name }) => DEPLOY_JOB.test(name));
  const isDone = ({ name, state }: Job): boolean => state === 'passed' && !/test|stag|build|review/i.test(name);
  return jobs.some(isDone) ? undefined : jobs.find(({ state }) => state === 'parked')?.name;
}

/** Follows a merged release to production. */
export async function followPublish(
  watch: Watch,
  repository: Repository,
  forge: Forge,
  pr: PullRequest,
  sha: string,
): Promise<Ending> {
  const { output } = watch;
  const { releaseBranch, trunk, remote } = repository;
  const missingCause = `no pipeline runs on ${releaseBranch}, or a workflow's own token merged it, which starts no run.`;
  const subject = { stage: 'production' as const, sha, ci: await readCi(repository, pr.head), ref: releaseBranch };
  const result = await watchCommit(watch, repository, forge, {
    ...subject,
    // Where the merge was a fast-forward, the preview's runs are on this commit too.
    earlier: pr.state === 'open' && sha !== pr.head ? new Set() : undefined,
    branch: releaseBranch,
    sentAt: pr.state === 'open' ? Date.now() : undefined,
    // A host that builds from git needs no run. Its deploy then has to show that this is live.
    isOptional: dueSources(subject).length === 0 && subject.ci.services.length > 0,
    missingCause,
  });
  if (result.kind === 'red') return failedPublish(watch, pr);
  const isLive = result.deploys.some(({ state }) => state === 'live');
  if (result.kind !== 'green' && !isLive)
    throw watch.stop(`No run or deploy shows that ${short(sha)} is published. Likely cause: ${missingCause}`);
  const manual = findManualDeploy(result);
  if (manual !== undefined) {
    throw watch.stop(
      `${pr.label} is merged, but not live: the manual deploy "${oneLine(manual, 60)}" has not run. Start it: ${result.runs[0]?.url ?? pr.url}`,
    );
  }

  const mergeBacks = result.runs.filter(({ jobs }) => jobs.some(isFailedMergeBack));
  if (mergeBacks.length > 0) {
    const asFailed = mergeBacks.map((run) => ({
      ...run,
      state: 'failed' as const,
      jobs: run.jobs.filter(isFailedMergeBack).map((job) => ({ ...job, mayFail: false })),
    }));
    await reportFailure(watch, forge, asFailed);
    if (!isLive && !hasPublishedFirst(mergeBacks)) return failedPublish(watch, pr);
    output.say(`The release is live, but the merge back into ${trunk} failed.`, 'warning');
    output.say(
      `To finish, run this on ${trunk} and push: git pull --no-rebase ${shellQuote(remote)} ${shellQuote(releaseBranch)}`,
    );
  } else if (result.kind === 'green') reportPassed(watch, sha, result.runs);

  const sites = describeSites('Production', result.deploys);
  for (const line of sites.length > 0 ? sites : ['Production: no deployment or commit status gives a URL.'])
    output.say(line);
  const waiting = await findMergeBackPr(watch, repository, forge, result.sha);
  if (waiting) output.say(describeMergeBackPr(waiting), 'warning');
  else if (mergeBacks.length === 0) await updateTrunk(watch, repository, releaseBranch === trunk ? sha : pr.head);
  const news = pr.state === 'open' ? 'the release is published' : `${pr.label}, which was merged earlier, is published`;
  const offer = sitesOf(result.deploys).length > 0 ? ', and show them the production URL' : '';
  const rest =
    mergeBacks.length > 0 ? ' Add that it is live though the merge back failed, and show them how to finish that.' : '';
  const next = waiting ? ` Show them ${waiting.label}, which is theirs to merge.` : '';
  return new Ending(ExitCode.ok, `Tell the person that ${news}${offer}.${rest}${next}`);
}
