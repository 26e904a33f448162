import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { isKnown, shown, type Run } from '../../readers/shell/analysis.ts';
import { commandsInText, doubt, guessesAt } from './judge-doubt.ts';
import { isGatedPush, judgeUnknownSubcommand, type Place } from './judge-git.ts';
import { judgeMerge } from './judge-merge.ts';
import { judgePublishing } from './judge-publishing.ts';
import { judgeRelease } from './judge-release.ts';
import { judgeHookSkipping } from './skip-hooks.ts';

const MAX_DECISIONS = 20;

/** All but the push itself. */
async function judge(run: Run, { command }: Place, context: Context): Promise<Decision | undefined> {
  return (
    judgeMerge(run, context) ??
    judgeRelease(run, context) ??
    judgeHookSkipping(run, command.line) ??
    judgePublishing(run, context)
  );
}

/** Asks if the runs would be stopped, were they certain. */
async function judgeSuspects(runs: Run[], why: string, place: Place, context: Context): Promise<Decision[]> {
  for (const run of runs) {
    if (await isGatedPush(run, { ...place, earlier: [run] }, context)) return [doubt('git push', why, context)];
    const decision = await judge(run, place, context);
    if (decision && 'subject' in decision && decision.subject) return [doubt(decision.subject, why, context)];
  }
  return [];
}

/** One of each is enough: a loop may do the same many times. */
function withoutRepeats(decisions: Decision[]): Decision[] {
  const keys = decisions.map((each) =>
    'rule' in each ? each.rule + (each.rule === 'publish' ? each.subject : '') : each.kind,
  );
  return decisions.filter((_, index) => keys.indexOf(keys[index] ?? '') === index);
}

export async function gatePush(action: ToolAction, context: Context): Promise<Decision[]> {
  const { command } = action;
  if (!command && action.writes.length > 0) return [];
  if (!command) return [(await (await import('./judge-tool.ts')).judgeTool(action, context)) ?? []].flat();
  const place: Place = { command, earlier: [] };
  const decisions: Decision[] = [];
  const pushes: Run[] = [];
  for (const run of command.runs) {
    // Only one denial of a kind is shown, and wording one takes look-ups on disk.
    if (decisions.length > MAX_DECISIONS && decisions.some((each) => each.kind === 'deny')) break;
    if (!isKnown(run.program)) {
      const why = `the program ${shown(run.program)} is only known when it runs`;
      decisions.push(...(await judgeSuspects(guessesAt(run, command.line), why, place, context)));
      continue;
    }
    if (await isGatedPush(run, place, context)) pushes.push(run);
    const decision = judgeUnknownSubcommand(run, context) ?? (await judge(run, place, context));
    if (decision) decisions.push(decision);
    if (run.program === 'git') place.earlier.push(run);
  }
  for (const { runs, text, why } of command.blindSpots)
    decisions.push(...(await judgeSuspects(runs ?? commandsInText(text), why, place, context)));
  if (pushes.length > 0)
    decisions.unshift(...(await (await import('./answer-pushes.ts')).answerPushes(pushes, action, context)));
  return withoutRepeats(decisions);
}
