import { InvalidArgumentError, Option, type Command } from 'commander';
import { AGENTS } from '../../agents/table.ts';
import type { ExplainOptions } from '../commands/explain.ts';
import type { LogOptions } from '../commands/log.ts';
import { defineCommand, exitWith } from '../define-command.ts';

function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number, such as 20.');
}

export function defineInspectCommands(program: Command): void {
  defineCommand(program, 'explain [command...]', 'Show what the gates would decide, and why, changing nothing', [
    'explain "git push && echo done"',
    'explain --agent codex "npm publish"',
    'explain --write src/app/page.tsx',
    'explain --write src/a.ts --content "console.log(1)" --json',
  ])
    .addOption(new Option('--agent <name>', 'answer as for this agent').choices(AGENTS.map(({ name }) => name)))
    .option('--write <path>', 'explain a write to this file')
    .option('--content <text>', 'the text that --write puts in the file')
    .addOption(new Option('--read <path>', 'explain a read of this file').conflicts('write'))
    .addOption(new Option('--powershell', 'read the command as PowerShell').conflicts(['write', 'read']))
    .addOption(new Option('--session <id>', "use this conversation's approvals").env('CLAUDE_CODE_SESSION_ID'))
    .option('--json', 'print JSON')
    .action(
      exitWith(async (words: string[], options: ExplainOptions) =>
        (await import('../commands/explain.ts')).explain(words, options),
      ),
    );

  defineCommand(program, 'log', 'Show what was denied, asked, overridden, paused and reviewed, and when', [
    'log',
    'log --kind denied --limit 10',
    'log --stats',
  ])
    .option('--stats', 'count what each rule did, and flag vague reviews')
    .addOption(
      new Option('--kind <kind>', 'show one kind of entry')
        .choices(['denied', 'asked', 'overridden', 'reviewed', 'matched', 'paused', 'resumed'])
        .conflicts('stats'),
    )
    .addOption(
      new Option('-n, --limit <count>', 'show the newest entries only (default: 50, or all with --json)')
        .argParser(parseCount)
        .conflicts('stats'),
    )
    .option('--json', 'print JSON')
    .action(exitWith(async (options: LogOptions) => (await import('../commands/log.ts')).log(options)));
}
