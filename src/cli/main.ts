import { Command, CommanderError } from 'commander';
import { codeOf, ExitCode, UserError } from '../base/errors.ts';
import { printable } from '../base/format.ts';
import { defineAuthoringCommands } from './define/authoring.ts';
import { defineCheckCommands } from './define/check.ts';
import { defineHooksCommands } from './define/hooks.ts';
import { defineInspectCommands } from './define/inspect.ts';
import { defineSetupCommands } from './define/setup.ts';
import { defineSmokeCommands } from './define/smoke.ts';
import { defineWatchCommands } from './define/watch.ts';

function createProgram(): Command {
  const program = new Command('hookctl')
    .description("Holds AI coding agents to a team's working rules through their hooks.")
    .version(HOOKCTL_VERSION)
    .showHelpAfterError('Add --help for the options and examples.')
    .addHelpText('after', '\nExamples:\n  hookctl init\n  hookctl doctor\n  hookctl explain "git push"')
    .exitOverride();
  defineSetupCommands(program);
  defineWatchCommands(program);
  defineCheckCommands(program);
  defineSmokeCommands(program);
  defineInspectCommands(program);
  defineAuthoringCommands(program);
  defineHooksCommands(program);
  return program;
}

export async function main(args: string[]): Promise<number> {
  // A reader such as `head` may leave early, which must not change the outcome.
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') throw error;
  });
  try {
    await createProgram().parseAsync(args, { from: 'user' });
    return Number(process.exitCode ?? ExitCode.ok);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.ok : ExitCode.refused;
    const isBug = !(error instanceof UserError) && codeOf(error) === undefined;
    const message = error instanceof Error ? error.message : String(error);
    process.stderr.write(`hookctl: ${isBug ? 'unexpected error: ' : ''}${printable(message)}\n`);
    return error instanceof UserError ? error.exitCode : ExitCode.failed;
  }
}
