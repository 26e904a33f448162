import type { Command } from 'commander';
import type { CheckOptions } from '../../workbench/check/select-files.ts';
import { defineCommand, exitWith } from '../define-command.ts';

function defineCheck(parent: Command, name: string, description: string, ownExamples: string[] = []): Command {
  const examples = ['', 'src README.md', '--staged', '--since origin/main --json', ...ownExamples];
  return defineCommand(
    parent,
    name,
    description,
    examples.map((example) => `check ${name} ${example}`.trim()),
  )
    .argument('[paths...]', 'files or folders (default: every file of the project that git does not ignore)')
    .option('--staged', 'check only what the staged changes add')
    .option('--since <ref>', 'check only what was added since this branch left <ref>')
    .option('--json', 'print the findings as JSON');
}

export function defineCheckCommands(program: Command): void {
  const check = defineCommand(program, 'check', "Run a gate's checks on files, for people, git hooks and CI", [
    'check secrets --staged',
    'check voice --since origin/main',
  ]);

  defineCheck(check, 'secrets', 'Check files for credentials').action(
    exitWith(async (paths: string[], options: CheckOptions) =>
      (await import('../commands/check-secrets.ts')).checkSecrets(paths, options),
    ),
  );

  defineCommand(check, 'dependencies', 'Audit the installed production dependencies, for pnpm before 11 and Yarn 1', [
    'check dependencies',
  ]).action(exitWith(async () => (await import('../commands/check-dependencies.ts')).checkDependencies()));

  defineCheck(check, 'voice', "Check copy against the voice guide's mechanical rules", ['--rules'])
    .option('--rules', 'show the rules that were read from the guide, and what is left to the reviewer')
    .action(
      exitWith(async (paths: string[], options: CheckOptions & { rules?: boolean }) =>
        (await import('../commands/check-voice.ts')).checkVoice(paths, options),
      ),
    );
}
