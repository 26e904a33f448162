import { age, plural } from '../../base/format.ts';
import { describeRelease, isOverdue, isPiledUp, measureRemoteQueues } from '../remote-queues.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';
import { detectPackageManager } from '../../project/package-json.ts';

const addChangeset = ({ root }: Repository): string =>
  detectPackageManager(root) === 'pnpm' ? 'pnpm exec changeset' : 'npx @changesets/cli';

/** Prints a `WIP:` line for each remote queue that has piled up or could not be measured, and says if it did. */
export async function reportWip(watch: Watch, repository: Repository): Promise<boolean> {
  const { wip } = watch.config;
  if (!wip.enabled) return false;
  const { withoutChangeset, release } = await measureRemoteQueues(repository, watch.networkSignal(), (request) =>
    watch.briefly(request),
  );
  if (watch.signal.aborted) return false;

  const lines: string[] = [];
  if (withoutChangeset.kind === 'unknown') {
    lines.push(`the check for commits without a changeset could not run: ${withoutChangeset.reason}`);
  } else if (withoutChangeset.kind === 'measured' && isPiledUp(withoutChangeset.value, wip)) {
    const { commits, oldestAt = Date.now() } = withoutChangeset.value;
    const { releaseBranch, trunk } = repository;
    const since = releaseBranch === trunk ? 'since the last release' : `ahead of ${releaseBranch}`;
    lines.push(
      `${plural(commits, 'pushed commit')} ${since} with no changeset, the oldest ` +
        `${age(Date.now() - oldestAt)} old. Add one with \`${addChangeset(repository)}\` if that work should ship.`,
    );
  }
  if (release.kind === 'unknown') {
    lines.push(`the check for a waiting release PR could not run: ${release.reason}`);
  } else if (release.kind === 'measured' && release.value && isOverdue(release.value, wip)) {
    lines.push(`release ${describeRelease(release.value)}`);
  }
  for (const line of lines) watch.output.say(`WIP: ${line}`, 'warning');
  return lines.length > 0;
}
