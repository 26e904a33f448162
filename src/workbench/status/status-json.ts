import type { Config } from '../../project/config/schema.ts';
import { isOverdue, isPiledUp, type Queue } from '../../ship/remote-queues.ts';
import type { Status } from './read-status.ts';

const isoTime = (time: number | undefined): string | null => (time ? new Date(time).toISOString() : null);

function remoteQueue<T>(queue: Queue<T>, fields: (value: T) => object): object {
  if (queue.kind === 'measured') return { state: queue.kind, ...fields(queue.value) };
  return { state: queue.kind, ...(queue.kind === 'unknown' && { reason: queue.reason }) };
}

/** What `status --json` prints. docs/status.md describes it. */
export function statusJson(status: Status, wip: Config['wip']): object {
  const { uncommitted, unpushed, withoutChangeset, release } = status;
  return {
    setUp: status.isSetUp,
    offline: withoutChangeset.kind === 'unknown' && release.kind === 'unknown',
    queues: {
      uncommitted: uncommitted
        ? {
            state: 'measured',
            lines: uncommitted.lines,
            files: uncommitted.files,
            overLimit: uncommitted.lines >= wip.lines,
          }
        : { state: 'unused' },
      unpushed: unpushed
        ? {
            state: 'measured',
            commits: unpushed.commits,
            branch: unpushed.branch ?? null,
            overLimit: unpushed.commits >= wip.commits,
          }
        : { state: 'unused' },
      withoutChangeset: remoteQueue(withoutChangeset, (value) => ({
        commits: value.commits,
        oldestAt: isoTime(value.oldestAt),
        overLimit: isPiledUp(value, wip),
      })),
      release: remoteQueue(release, (value) => ({
        pullRequest: value
          ? {
              number: value.pr.number,
              url: value.pr.url,
              head: value.pr.head,
              openedAt: isoTime(value.pr.createdAt),
              changesets: value.changesets ?? null,
              lines: value.size?.lines ?? null,
              files: value.size?.files ?? null,
            }
          : null,
        overLimit: value !== undefined && isOverdue(value, wip),
      })),
    },
    gates: status.gates,
    settings: status.settings,
    structuralTests: status.structuralTests,
  };
}
