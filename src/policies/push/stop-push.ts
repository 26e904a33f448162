import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';

/** Stops a push that `push-watch` cannot simply stand in for. `instead` tells the agent what to do. */
export function stopPush(subject: string, instead: string, { config }: Context, via = ''): Decision {
  if (config.push.mode !== 'ask')
    return {
      kind: 'deny',
      rule: 'git-push',
      subject,
      reason: `Pushes in this project are watched, so \`${subject}\`${via} is not run directly. ${instead}`,
    };
  const reason = `\`${subject}\`${via} pushes without watching CI. Allow it only if you want that.\nFor the agent, if it is refused: ${instead}`;
  return { kind: 'ask', rule: 'git-push', subject, reason };
}

export const commitLocally = (context: Context): string =>
  `Make the change in the checkout, commit it, then run: ${context.hint('push-watch')}`;
