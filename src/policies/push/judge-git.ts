import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { parseGitCall } from '../../readers/shell/git-call.ts';
import { parseOptions } from '../../readers/shell/options.ts';
import { changesNothing, PUSH_VALUES } from './push-options.ts';
import { viaNote } from './via-note.ts';

/** Where on a line a run stands. */
export interface Place {
  command: NonNullable<ToolAction['command']>;
  /** The runs of git before it. */
  earlier: Run[];
}

export function judgeUnknownSubcommand(run: Run, context: Context): Decision | undefined {
  if (run.program !== 'git' || isKnown(parseGitCall(run.args, run.cwd).subcommand ?? '')) return undefined;
  const reason =
    `hookctl cannot tell which git command this runs${viaNote(run)}: it is only known when it runs. ` +
    `Allow it only if it does not push. The way to push is: ${context.hint('push-watch')}`;
  return { kind: 'ask', rule: 'unresolved', subject: 'git', reason };
}

/** Whether the run is a push that should be watched. */
export async function isGatedPush(run: Run, { command, earlier }: Place, context: Context): Promise<boolean> {
  if (run.program !== 'git') return false;
  const call = parseGitCall(run.args, run.cwd);
  const { subcommand, args } = call;
  const isSubtreePush =
    subcommand === 'subtree' && parseOptions(args, { values: '-P -m --prefix' }).operands[0] === 'push';
  if (subcommand !== 'push' && subcommand !== 'send-pack' && !isSubtreePush) return false;

  const options = parseOptions(args, { values: PUSH_VALUES });
  if (changesNothing(options)) return false;
  if (subcommand !== 'push') return true;
  if (earlier.some((each) => each.args.includes('init') || each.args.includes('clone'))) {
    const { isScratchPush } = await import('./scratch-push.ts');
    if (isScratchPush(run, options, earlier, command.writes)) return false;
  }
  if (context.config.push.allowBranches.length === 0) return true;
  const { isAllowedPush } = await import('./allowed-push.ts');
  return !(await isAllowedPush(call, options, earlier, context));
}
