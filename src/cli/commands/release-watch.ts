import type { ExitCode } from '../../base/errors.ts';
import { releaseWatch, type ReleaseOptions } from '../../ship/release/release-watch.ts';
import { runWatcher } from '../../ship/run-watcher.ts';
import type { Timing } from '../../ship/watch.ts';

export function runReleaseWatch(options: ReleaseOptions & Timing): Promise<ExitCode> {
  return runWatcher(options, (watch, root) => releaseWatch(watch, root, options));
}
