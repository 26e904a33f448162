import { InvalidArgumentError, type Command } from 'commander';
import type { ExitCode } from '../base/errors.ts';

/** Adds a command whose `--help` ends with examples. Each example is the words after `hookctl`. */
export function defineCommand(parent: Command, usage: string, description: string, examples: string[]): Command {
  const lines = examples.map((example) => `  hookctl ${example}`);
  return parent
    .command(usage)
    .description(description)
    .addHelpText('after', `\nExamples:\n${lines.join('\n')}`);
}

/** Wraps an action that resolves to its exit code. The action imports its command, so that only one is loaded. */
export function exitWith<Args extends unknown[]>(
  action: (...args: Args) => Promise<ExitCode>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await action(...args);
  };
}

export function parseSeconds(text: string): number {
  const seconds = Number(text);
  if (text.trim() !== '' && Number.isFinite(seconds) && seconds >= 0) return seconds;
  throw new InvalidArgumentError('Give a number of seconds, such as 5 or 0.5.');
}
