import { ExitCode } from '../../base/errors.ts';
import type { Forge, PullRequest } from '../forge/forge.ts';
import { oneLine, plural } from '../../base/format.ts';
import { readChangesets } from '../changesets.ts';
import { Ending } from '../ending.ts';
import { fetchBranches } from '../git/fetch-branches.ts';
import { short } from '../git/history.ts';
import { describeSize } from '../remote-queues.ts';
import type { Repository } from '../repository.ts';
import { readCi } from '../ci/read-ci.ts';
import { watchCommit } from '../runs/watch-commit.ts';
import type { Watch } from '../watch.ts';
import { findBase, refuseReverted } from './refuse-reverted.ts';
import { describePreview, fetchHead, watchPreview } from './watch-preview.ts';

const MAX_CHANGESETS = 10;

export function headMoved(watch: Watch, pr: PullRequest): Ending {
  return watch.stop(
    `Release ${pr.label} is no longer open at head ${short(pr.head)}. Nothing was merged.`,
    `To see it as it is now, with its preview: ${watch.hint('push-watch')}`,
  );
}

function refuseRed(watch: Watch, what: string): Ending {
  watch.output.say(`${what} are red. Nothing was merged.`, 'warning');
  return new Ending(ExitCode.refused, 'Tell the person that nothing was released, and show them the failure.');
}

async function showContents(
  watch: Watch,
  { root, releaseTool }: Repository,
  forge: Forge,
  pr: PullRequest,
  base: string,
): Promise<void> {
  const { output } = watch;
  const size = await watch.ask(() => forge.measurePullRequest(pr.number));
  const { pending } = await readChangesets(root, base);
  output.say(`Release ${pr.label} at ${short(pr.head)}: ${pr.url}`);
  output.say(
    releaseTool === 'changesets'
      ? `${plural(pending.length, 'changeset')}, ${describeSize(size)}:`
      : `${describeSize(size)}.`,
  );
  for (const { bumps, summary } of pending.slice(0, MAX_CHANGESETS)) {
    output.say(`  - ${oneLine(summary, 120)} (${oneLine(bumps.join(', '), 80)})`);
  }
  if (pending.length > MAX_CHANGESETS) output.say(`  and ${pending.length - MAX_CHANGESETS} more`);
}

/** Shows what will ship, and waits until the trunk's checks and the preview are green. Otherwise the watch ends. */
export async function checkRelease(watch: Watch, repository: Repository, forge: Forge, pr: PullRequest): Promise<void> {
  const { root, remote, trunk } = repository;
  const [tip] = await fetchBranches(repository, [trunk], watch.networkSignal());
  if (!tip) throw watch.stop(`${remote} has no branch ${trunk}. Set trunk in the config.`);
  const hasHead = await watch.ask(() => fetchHead(watch, repository, pr));
  const base = (hasHead && (await findBase(root, tip, pr))) || tip;
  await refuseReverted(watch, repository, pr);
  await showContents(watch, repository, forge, pr, base);

  let isChecked = false;
  for (const sha of new Set([tip, base])) {
    watch.output.say(`Checking ${trunk} at ${short(sha)}.`);
    const ci = await readCi(repository, sha);
    // Neither may be red, and one green run is enough: the tip may be a commit that skipped CI.
    const isOptional: boolean = isChecked || sha !== base;
    const target = { stage: 'test' as const, sha, ci, ref: trunk, branch: trunk, isOptional };
    const { kind } = await watchCommit(watch, repository, forge, target);
    if (kind === 'red') throw refuseRed(watch, `The checks of ${trunk}`);
    if (kind === 'unchecked' && !isOptional)
      watch.output.say(`No check runs on ${trunk}, so nothing has checked ${short(sha)}.`, 'warning');
    isChecked = kind === 'green';
  }

  watch.output.say(`Checking the preview at ${short(pr.head)}.`);
  const preview = await watchPreview(watch, repository, forge, pr);
  if (preview.kind === 'replaced') throw headMoved(watch, pr);
  if (preview.kind === 'red') throw refuseRed(watch, "The preview's checks");
  for (const line of describePreview(preview)) watch.output.say(line);
}
