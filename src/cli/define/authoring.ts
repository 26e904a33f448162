import { Option, type Command } from 'commander';
import type { NewOptions } from '../../workbench/new/design-hook.ts';
import type { TestOptions } from '../../workbench/test/build-cases.ts';
import type { DoctorOptions } from '../commands/doctor.ts';
import { defineCommand, exitWith, parseSeconds } from '../define-command.ts';

const choice = (flags: string, description: string, values: string[]): Option =>
  new Option(flags, description).choices(values);

export function defineAuthoringCommands(program: Command): void {
  defineCommand(program, 'new <name>', 'Write a hook of your own, with a sample payload, and wire it', [
    'new check-migrations --event PreToolUse --matcher "Edit|Write" --lang python',
    'new branch-facts --event SessionStart --lang bash --scope local',
    'new finished --event Stop --prompt "Object if a task that was asked for is not done."',
  ])
    .requiredOption('--event <event>', 'when it runs, such as PreToolUse, PostToolUse, Stop or SessionStart')
    .option('--matcher <matcher>', 'the tools, agents or sources that it runs for (default: all)')
    .addOption(choice('--lang <language>', 'node unless given', ['node', 'bash', 'python', 'prompt']))
    .addOption(
      choice('--action <action>', 'the first that the event allows, unless given', ['block', 'context', 'observe']),
    )
    .addOption(
      choice('--scope <scope>', 'the settings to wire it into', ['project', 'local', 'user']).default('project'),
    )
    .option('--prompt <text>', 'what the model should object to, for --lang prompt')
    .option('--timeout <seconds>', 'default: 10, or 30 for a prompt', parseSeconds)
    .option('--dry-run', 'show the changes and make none')
    .option('--json', 'print JSON')
    .action(
      exitWith(async (name: string, options: NewOptions) =>
        (await import('../commands/new.ts')).newHook(name, options),
      ),
    );

  defineCommand(program, 'test <event>', 'Run every hook that is wired for an event, as Claude Code would', [
    'test PreToolUse --tool Bash --input "git push"',
    `test PostToolUse --tool Write --input '{"file_path": "notes.md", "content": "Hello"}'`,
    'test UserPromptSubmit --input "Deploy it" --edge',
    'test SessionStart --match resume',
  ])
    .option('--tool <name>', 'the tool that is called (default: told from the input, else Bash)')
    .option('--input <input>', "the command, path or prompt, or JSON for the tool's input or the event's fields")
    .option('--payload <file>', 'a JSON file of payload fields, such as the sample that `new` wrote')
    .option('--match <value>', "what matchers see on other events, such as an agent's name")
    .option('--edge', 'also send empty, missing-field, large, Unicode and shell-metacharacter payloads')
    .option('--json', 'print JSON')
    .action(
      exitWith(async (event: string, options: TestOptions) =>
        (await import('../commands/test.ts')).testHooks(event, options),
      ),
    );

  defineCommand(program, 'doctor', "Prove hookctl's hooks live, and lint everyone else's", [
    'doctor',
    'doctor --fix',
    'doctor --json',
  ])
    .option('--fix', "restore hookctl's own files and wiring, and make the repairs that need no judgement")
    .option('--json', 'print JSON')
    .action(exitWith(async (options: DoctorOptions) => (await import('../commands/doctor.ts')).doctor(options)));
}
