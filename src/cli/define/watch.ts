import { InvalidArgumentError, type Command } from 'commander';
import type { ReleaseOptions } from '../../ship/release/release-watch.ts';
import type { Timing } from '../../ship/watch.ts';
import type { StatusOptions } from '../commands/status.ts';
import { defineCommand, exitWith, parseSeconds } from '../define-command.ts';

function parseInterval(text: string): number {
  const seconds = parseSeconds(text);
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError('Give more than 0 seconds.');
}

function parseSha(text: string): string {
  if (/^[0-9a-f]{7,64}$/i.test(text)) return text.toLowerCase();
  throw new InvalidArgumentError("Give at least the first 7 characters of the release PR's head commit.");
}

function withTiming(command: Command): Command {
  return command
    .option('--interval <seconds>', 'time between two looks at the runs', parseInterval, 5)
    .option('--appear-timeout <seconds>', 'how long a run or the release PR may take to appear', parseSeconds, 90)
    .option('--timeout <seconds>', 'how long the whole watch may take', parseSeconds, 1800)
    .option('--settle <seconds>', 'how long to wait for a late run (default: two intervals, at least 3)', parseSeconds);
}

export function defineWatchCommands(program: Command): void {
  withTiming(
    defineCommand(program, 'push-watch', "Push, follow the commit's CI runs, and print the URL to open", [
      'push-watch',
      'push-watch -- -u origin my-branch',
      'push-watch --timeout 600 -- --force-with-lease',
    ]).argument('[git push arguments...]', 'put -- before them'),
  )
    // `npm run push:watch -- -u origin x` arrives without the dashes.
    .allowUnknownOption()
    .action(
      exitWith(async (args: string[], timing: Timing) =>
        (await import('../commands/push-watch.ts')).runPushWatch(args, timing),
      ),
    );

  withTiming(
    defineCommand(
      program,
      'release-watch',
      'Merge the release PR, follow its publishing, and print the production URL',
      ['release-watch', 'release-watch --head 3f2a9c1 --yes'],
    )
      .option('--head <sha>', 'release only if this is the head of the PR', parseSha)
      .option('-y, --yes', 'do not ask (without a terminal, only a piped answer declines)'),
  ).action(
    exitWith(async (options: ReleaseOptions & Timing) =>
      (await import('../commands/release-watch.ts')).runReleaseWatch(options),
    ),
  );

  defineCommand(program, 'status', 'Show the four queues of unreleased work, and the state of each gate', [
    'status',
    'status --offline --json',
  ])
    .option('--offline', 'show only what needs no network')
    .option('--json', 'print JSON')
    .action(exitWith(async (options: StatusOptions) => (await import('../commands/status.ts')).status(options)));
}
