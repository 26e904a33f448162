import type { ExitCode } from '../../base/errors.ts';
import { pushWatch } from '../../ship/push/push-watch.ts';
import { runWatcher } from '../../ship/run-watcher.ts';
import type { Timing } from '../../ship/watch.ts';

export function runPushWatch(args: string[], timing: Timing): Promise<ExitCode> {
  return runWatcher(timing, (watch, root) => pushWatch(watch, root, args));
}
