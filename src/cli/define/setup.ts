import { Option, type Command } from 'commander';
import type { InitOptions } from '../../setup/init-context.ts';
import { defineCommand, exitWith } from '../define-command.ts';

const addNames = (list: string, earlier: string[] = []): string[] => [...earlier, ...list.trim().split(/[\s,]+/)];

export function defineSetupCommands(program: Command): void {
  const init = defineCommand(program, 'init [dir]', 'Wire hookctl into a project, or upgrade its wiring', [
    'init',
    'init --dry-run',
    'init ../site --tdd',
    'init --agents claude,codex,gemini',
    'init --only push,wip',
    'init --pipeline netlify',
  ])
    .option('--agents <names>', 'wire these: claude, codex, copilot, gemini, opencode (default: claude)', addNames)
    .option('--only <parts>', 'switch these parts on, and the others off', addNames)
    .option('--without <parts>', 'switch these parts off', addNames)
    .option('--tdd', 'switch the red-green gate on')
    .option('--rescan', 'add the copy that lies outside voice.paths to it')
    .option('--git-hooks', 'add pre-commit and pre-push hooks')
    .addOption(new Option('--wiring <program>', 'what the hooks start; node suits PowerShell').choices(['sh', 'node']))
    .addOption(
      new Option('--pipeline <host>', 'add the release workflows and git hooks').choices(['netlify', 'cloud-run']),
    );
  const uninstall = defineCommand(program, 'uninstall [dir]', "Remove what is hookctl's, and keep what is yours", [
    'uninstall',
    'uninstall --dry-run',
    'uninstall --purge',
  ]).option('--purge', 'also remove the config, and the voice guide if it is unedited');

  for (const [name, command] of [
    ['init', init],
    ['uninstall', uninstall],
  ] as const) {
    command
      .option('--dry-run', 'show the changes as a diff, and write nothing')
      .option('--json', 'print the result as JSON')
      .action(
        exitWith(async (dir: string | undefined, options: InitOptions) =>
          (await import('../commands/setup.ts'))[name](dir, options),
        ),
      );
  }
}
