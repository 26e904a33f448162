import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { PatternClock } from '../../project/config/rules/patterns.ts';
import type { Run } from '../../readers/shell/analysis.ts';
import { stopPush } from './stop-push.ts';
import { viaNote } from './via-note.ts';
import { watchedLine, watchedPowerShellLine, watchedPush } from './watched-line.ts';

/** A longer message would be cut in the middle, and no longer run as printed. */
const MAX_PRINTED_LENGTH = 6000;
const WHAT_IT_DOES = 'It pushes, follows CI, and ends on the URL to show the person.';

/** Only one change to a call takes effect, and a rule's would put the plain push back. */
async function isRewrittenByRule(action: ToolAction, context: Context): Promise<boolean> {
  for (const rule of context.config.rules.filter((each) => each.action === 'rewrite')) {
    const { matchRule } = await import('../rules/match-rule.ts');
    if (await matchRule(rule, action, context, new PatternClock())) return true;
  }
  return false;
}

/** What `push.mode` makes of a line's pushes. */
export async function answerPushes(pushes: Run[], action: ToolAction, context: Context): Promise<Decision[]> {
  const [first] = pushes;
  const { command } = action;
  if (!first || !command) return [];
  const line = (command.dialect === 'bash' ? watchedLine : watchedPowerShellLine)(command.line, pushes, context);

  const input =
    line && context.config.push.mode === 'rewrite' ? context.agent.withLongCommand?.(action, line) : undefined;
  if (input && !(await isRewrittenByRule(action, context))) {
    context.log({ kind: 'matched', policy: 'push', rule: 'git-push', subject: 'git push' });
    const agent = `Pushes in this project are watched, so hookctl put push-watch in the place of \`git push\`. ${WHAT_IT_DOES}`;
    return [
      { kind: 'rewrite', input },
      { kind: 'inform', agent },
    ];
  }

  const isWhole = line !== undefined && line.length <= MAX_PRINTED_LENGTH;
  const offer = isWhole ? line : watchedPush(first, context);
  const instead = [
    isWhole ? 'Run this line instead:' : "Run this in the push's place:",
    // An indent would become part of a here-document.
    offer.includes('\n') ? offer : `  ${offer}`,
    `${WHAT_IT_DOES} It can take minutes, so give it a long time-out.`,
    ...(context.config.push.mode === 'ask' ? [] : ['No part of this command was run.']),
  ];
  return [stopPush('git push', instead.join('\n'), context, viaNote(first))];
}
