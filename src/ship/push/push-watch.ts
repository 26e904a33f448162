import { ExitCode } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import { Ending } from '../ending.ts';
import { short } from '../git/history.ts';
import { readSettings, type GitSettings } from '../git/read-settings.ts';
import { whyNoForge, type Repository } from '../repository.ts';
import { connect } from '../run-watcher.ts';
import type { Watch } from '../watch.ts';
import { catchUp } from './catch-up.ts';
import { findTargets, type PushedRef } from './find-targets.ts';
import { followPush } from './follow-push.ts';
import { changes, checkCheckout, planPush, type PushPlan } from './plan-push.ts';
import { parsePushArguments, type PushArguments } from './push-arguments.ts';
import { reportWip } from './report-wip.ts';
import { sendPush, setUpstream } from './send-push.ts';

/** Checks all that can be checked, and only then rebases. */
async function prepare(
  watch: Watch,
  repository: Repository,
  request: PushArguments,
  settings: GitSettings,
): Promise<[PushPlan, PushedRef[]]> {
  let plan = await planPush(watch, repository, request, settings);
  let targets = await findTargets(watch, repository, request, plan);
  const current = plan.updates.find(({ isCurrent, kind }) => isCurrent && ['update', 'rejected'].includes(kind));
  if (current && plan.branch && !request.isForced && !request.isDryRun) {
    if (await catchUp(watch, repository, plan.branch, current.name)) {
      plan = await planPush(watch, repository, request, settings);
      targets = await findTargets(watch, repository, request, plan);
    }
  }
  const rejected = plan.updates.find(({ kind }) => kind === 'rejected');
  if (rejected && !request.isDryRun) {
    throw watch.stop(
      `${repository.remote} would not take ${rejected.name}: ${rejected.summary}. Nothing was pushed.`,
      'It has something there that you lack. Fetch it and look, before you rebase onto it or force again.',
    );
  }
  return [plan, targets];
}

function describePush({ remote }: Repository, plan: PushPlan, targets: PushedRef[]): string {
  const deleted = plan.updates.filter(({ kind }) => kind === 'delete').map(({ name }) => name);
  const refs = oneLine(targets.map(({ name, sha }) => `${name} at ${short(sha)}`).join(', '));
  if (changes(plan).length === 0) return `Nothing to push: ${remote} ${refs ? `has ${refs}` : 'is up to date'}.`;
  const deletion = deleted.length > 0 && `Deleted ${oneLine(deleted.join(', '))} from ${remote}.`;
  return [refs && `Pushed ${refs} to ${remote}.`, deletion].filter(Boolean).join(' ');
}

export async function pushWatch(watch: Watch, root: string, args: string[]): Promise<Ending> {
  const { output } = watch;
  const request = parsePushArguments(args);
  watch.again = watch.hint('push-watch', ...(request.unforced.length > 0 ? ['--', ...request.unforced] : []));
  const settings = await readSettings(root);
  checkCheckout(watch, root, request, settings);
  const repository = await connect(watch, root, request.remote ?? watch.config.remote ?? settings.pushRemote);
  const [plan, targets] = await prepare(watch, repository, request, settings);
  if (request.isDryRun) {
    for (const { name, summary } of plan.updates) output.say(`${name}: ${summary}`);
    return new Ending(ExitCode.ok, 'Tell the person that this was a dry run: nothing was pushed.');
  }

  watch.signal.throwIfAborted();
  const hasChanges = changes(plan).length > 0;
  if (hasChanges) await sendPush(watch, repository, plan);
  const sentAt = hasChanges ? Date.now() : undefined;
  watch.hasActed = true;
  watch.startClock();
  await setUpstream(repository, plan);
  output.say(describePush(repository, plan, targets));
  if (targets.length === 0) return new Ending(ExitCode.ok, 'Tell the person what was done. There is no run to watch.');

  const { forge, access } = repository;
  let ending = new Ending(ExitCode.ok, 'Tell the person that this is pushed, and that no CI result is known.');
  if (forge && !targets.every(({ isHidden }) => isHidden)) {
    if (!output.isTerminal) output.say(`Watching. If this is cut off, \`${watch.again}\` picks it up again.`);
    const sent = targets.map((target) => ({ ...target, sentAt }));
    ending = await followPush(watch, repository, forge, sent).catch((error: unknown) => watch.endingFor(error));
  } else {
    const hasNoCi = access.kind !== 'unknown' && targets.every(({ ci }) => ci.workflows.length === 0);
    output.say(`Nothing is watched. ${hasNoCi ? 'This repository has no CI files.' : whyNoForge(repository)}`);
    if (forge)
      output.say('Not read: the token may not list runs (HTTP 403), so a failure there would not show.', 'warning');
  }
  if (watch.signal.aborted || !(await reportWip(watch, repository))) return ending;
  return new Ending(ending.exitCode, `${ending.advice} Pass on the WIP lines too.`);
}
