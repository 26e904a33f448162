import { InvalidArgumentError, Option, type Command } from 'commander';
import { defineCommand, exitWith } from '../define-command.ts';

const UNIT_MS = { s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const LONGEST_MS = 30 * UNIT_MS.d;
const PART = /(\d+(?:\.\d+)?) ?(s(?:ec(?:ond)?s?)?|m(?:in(?:ute)?s?)?|h(?:(?:ou)?rs?)?|d(?:ays?)?) ?/g;

function parseDuration(text: string): number {
  const parts = [...text.matchAll(PART)];
  const total = parts.reduce(
    (sum, [, count, unit = '']) => sum + Number(count) * UNIT_MS[unit[0] as keyof typeof UNIT_MS],
    0,
  );
  if (text.replace(PART, '') === '' && total > 0 && total <= LONGEST_MS) return total;
  throw new InvalidArgumentError('Give a time with its unit, such as 30m, 2h or 1h30m, of at most 30d.');
}

export function definePauseCommands(program: Command): void {
  defineCommand(program, 'pause <gates...>', 'Switch gates off for a while, for yourself, in this project', [
    'pause tdd',
    'pause voice push --for 30m',
  ])
    .addOption(
      new Option('--for <time>', 'how long, such as 30m or 2h').argParser(parseDuration).default(UNIT_MS.h, '1h'),
    )
    .action(
      exitWith(async (gates: string[], options: { for: number }) =>
        (await import('../commands/pause.ts')).pause(gates, options.for),
      ),
    );
  defineCommand(program, 'resume [gates...]', 'End a pause now', ['resume', 'resume voice']).action(
    exitWith(async (gates: string[]) => (await import('../commands/pause.ts')).resume(gates)),
  );
}
