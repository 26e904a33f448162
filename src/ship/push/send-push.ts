import { ExitCode } from '../../base/errors.ts';
import { git } from '../../project/git.ts';
import { plural } from '../../base/format.ts';
import { Ending } from '../ending.ts';
import { WORKFLOW_SCOPE_ADVICE } from '../forge/forge.ts';
import { slowGit } from '../git/slow-git.ts';
import type { Repository } from '../repository.ts';
import type { Watch } from '../watch.ts';
import type { PushPlan } from './plan-push.ts';

const LINES_AFTER_SUCCESS = 6;
const LINES_AFTER_FAILURE = 50;

const shownLines = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.split('\r').findLast(Boolean) ?? '')
    .filter((line) => !/^(?:remote:)?\s*$/.test(line));

/** Pushes, and shows what the pre-push hook and the remote say: all of it in a terminal, else the last lines. */
export async function sendPush(watch: Watch, { root, remote }: Repository, plan: PushPlan): Promise<void> {
  const { output } = watch;
  const signal = watch.unattendedSignal('push');
  let unshown = '';
  function onOutput(text: string): void {
    unshown += text;
    if (!output.isTerminal) return;
    const end = unshown.lastIndexOf('\n') + 1;
    output.quote(shownLines(unshown.slice(0, end)));
    unshown = unshown.slice(end);
  }

  const { isOk, output: said } = await slowGit(root, ['push', '--quiet', ...plan.args], { signal, onOutput });
  const lines = shownLines(unshown);
  const room = isOk ? LINES_AFTER_SUCCESS : LINES_AFTER_FAILURE;
  if (lines.length > room) output.say(`  (${plural(lines.length - room, 'earlier line')} left out)`, 'quiet');
  output.quote(lines.slice(-room));
  if (isOk) return;
  watch.signal.throwIfAborted();
  if (signal.aborted) {
    watch.hasActed = true;
    throw watch.stop(
      `The push to ${remote} did not end within the time limit and was stopped. It may or may not have arrived.`,
      'The remote or the pre-push hook hangs, or git waits for a sign-in. If it is only slow, raise --timeout.',
    );
  }
  output.say(`The push to ${remote} failed.`, 'bad');
  if (/`workflows?` (?:scope|permission)/.test(said)) output.say(WORKFLOW_SCOPE_ADVICE);
  const hasMoved = /\((?:fetch first|non-fast-forward)\)|but expected/.test(said);
  output.say(`${hasMoved ? 'Someone pushed in the meantime. To rebase and push' : 'After a fix'}: ${watch.again}`);
  throw new Ending(ExitCode.failed, 'Tell the person that the push failed, show them why, and propose a fix.');
}

export async function setUpstream({ root, remote }: Repository, { branch, newUpstream }: PushPlan): Promise<void> {
  if (!newUpstream) return;
  await git(root, 'config', `branch.${branch}.remote`, remote);
  await git(root, 'config', `branch.${branch}.merge`, `refs/heads/${newUpstream}`);
}
