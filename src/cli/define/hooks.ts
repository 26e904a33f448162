import type { Command } from 'commander';
import { UserError } from '../../base/errors.ts';
import { POLICIES } from '../../policies/table.ts';
import { defineCommand, exitWith } from '../define-command.ts';
import { definePauseCommands } from './pause.ts';

/** With a payload these commands never get here: src/cli/hook/main.ts runs them. */
export function defineHooksCommands(program: Command): void {
  definePauseCommands(program);
  defineCommand(program, 'allow <code>', 'Let one call through that an agent could not ask you about', [
    'allow 3f9c2a71be',
  ]).action(exitWith(async (code: string) => (await import('../commands/allow.ts')).allow(code)));
  defineCommand(program, 'unlock', 'Open the review gates for the next turn, with no review', ['unlock'])
    .option('--hook', "read a reviewer's verdict from a hook payload instead")
    .action(exitWith(async (options: { hook?: boolean }) => (await byHand('unlock', options)).unlock()));
  defineCommand(program, 'reset', 'Close the review gates again', ['reset'])
    .option('--hook', 'end the turn that a hook payload names instead')
    .action(exitWith(async (options: { hook?: boolean }) => (await byHand('reset', options)).reset()));

  for (const [role, job] of [
    ['gate', 'deny a tool call, or ask about it'],
    ['nudge', 'inform the agent'],
  ] as const) {
    const policies = POLICIES.filter((policy) => policy[role]);
    const names = policies.map(({ name, summary }) => `  ${name.padEnd(12)} ${summary}`);
    defineCommand(program, `${role} [names...]`, `For an agent's hooks: ${job}`, [
      `${role} ${policies[0]?.name} < payload.json`,
    ])
      .option('--agent <name>', 'the agent that sends the payload (default: told from the payload)')
      .addHelpText('after', `\nNames:\n${names.join('\n')}`)
      .action(() => refuseWithoutPayload(role));
  }
}

function refuseWithoutPayload(command: string): never {
  throw new UserError(
    `\`${command}\` is run by an agent's hooks, which send it a JSON payload on standard input.\n` +
      'To see a decision, try: hookctl explain "git push"\nTo send a payload to your hooks: hookctl test PreToolUse',
  );
}

function byHand(command: string, { hook }: { hook?: boolean }): Promise<typeof import('../commands/override.ts')> {
  return hook ? refuseWithoutPayload(`${command} --hook`) : import('../commands/override.ts');
}
