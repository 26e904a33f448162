import { ExitCode } from '../../base/errors.ts';
import { age } from '../../base/format.ts';
import { Ending } from '../ending.ts';
import { short } from '../git/history.ts';
import { whyNoForge } from '../repository.ts';
import { connect, tokenProblem } from '../run-watcher.ts';
import type { Watch } from '../watch.ts';
import { checkRelease } from './check-release.ts';
import { confirm } from './confirm.ts';
import { findRelease } from './find-release.ts';
import { followPublish } from './follow-publish.ts';
import { checkMergeable, mergeRelease } from './merge-release.ts';
import { refuseReverted } from './refuse-reverted.ts';

export interface ReleaseOptions {
  /** A whole SHA or its start, in lower case. */
  head?: string;
  yes?: boolean;
}

export async function releaseWatch(watch: Watch, root: string, { head, yes }: ReleaseOptions): Promise<Ending> {
  const { output } = watch;
  watch.again = watch.hint('release-watch', ...(head ? ['--head', head] : []));
  const repository = await connect(watch, root);
  const { forge } = repository;
  if (!forge) throw watch.stop(`${whyNoForge(repository)} Nothing was merged.`);
  const pr = await findRelease(watch, repository, forge, head).catch((error: unknown) => {
    throw tokenProblem(error, repository, forge);
  });
  watch.again = watch.hint('release-watch', '--head', pr.head);

  if (pr.state === 'merged') {
    watch.hasActed = true;
    const sha = pr.mergeCommit ?? (await watch.ask(() => forge.getPullRequest(pr.number))).mergeCommit;
    if (!sha) throw watch.stop(`Release ${pr.label} is merged, but ${forge.name} does not name the commit: ${pr.url}`);
    const when = pr.mergedAt ? ` ${age(Math.max(0, Date.now() - pr.mergedAt))} ago` : '';
    output.say(`Release ${pr.label} was already merged${when}, as ${short(sha)}. Following that: ${pr.url}`);
    return followPublish(watch, repository, forge, pr, sha);
  }

  await checkRelease(watch, repository, forge, pr);
  await checkMergeable(watch, repository, forge, pr);
  if (!yes && !(await confirm(`Merge ${pr.label} and publish it?`, watch.signal))) {
    output.say('Nothing was merged.');
    return new Ending(ExitCode.refused, 'Tell the person that nothing was released, as they chose.');
  }
  watch.signal.throwIfAborted();
  watch.startClock();
  // The checks and the person may have taken a long time.
  await refuseReverted(watch, repository, pr);
  if (process.stdin.isTTY && !yes) await checkMergeable(watch, repository, forge, pr);
  const sha = await mergeRelease(watch, repository, forge, pr);
  output.say(`Merged ${pr.label} as ${short(sha)}. If this is cut off, \`${watch.again}\` picks it up again.`);
  return followPublish(watch, repository, forge, pr, sha);
}
