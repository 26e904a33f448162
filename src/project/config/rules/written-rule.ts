import * as z from 'zod/mini';
import { name, optional, positive } from '../fields.ts';
import { ACTIONS } from './rule.ts';

const MAX_TIMEOUT_SECONDS = 3600;

const oneOrMore = z.union([name, z.array(name).check(z.minLength(1))], 'must be a string or a list of strings');

const text = z.optional(z.string());
const example = z.union(
  [z.string(), z.strictObject({ command: text, path: text, content: text, prompt: text, tool: text })],
  'must be a string, or an object of strings with the keys command, path, content, prompt or tool',
);

export const writtenRule = z.strictObject({
  name: name.check(z.describe('What messages and the log call this rule.')),
  action: z.enum(ACTIONS).check(z.describe('What happens when all the conditions hold.')),
  message: optional(name, 'Why, and what to do instead. For context, what the agent is told.'),
  command: optional(oneOrMore, 'A program and its words, such as "terraform apply|destroy".'),
  except: optional(oneOrMore, 'Commands to let through, such as "git restore --staged", or only their options.'),
  branch: optional(oneOrMore, 'Globs for the branch that is checked out. Start one with ! to exclude.'),
  path: optional(
    oneOrMore,
    'Globs for the file that is written, or at Stop that the turn changed. Start one with ! to exclude.',
  ),
  content: optional(oneOrMore, 'A regular expression for the text that is added. Start it with (?i) to ignore case.'),
  prompt: optional(oneOrMore, "A regular expression for the person's prompt. Start it with (?i) to ignore case."),
  tool: optional(oneOrMore, 'Tool names, such as Read or mcp__github__*.'),
  event: optional(oneOrMore, 'Default: UserPromptSubmit with prompt, PostToolUse for run, else PreToolUse.'),
  run: optional(
    oneOrMore,
    "The program and its arguments. {file} is the matched file, and {message} a Notification's. No shell is involved.",
  ),
  cwd: optional(name, "The folder that run starts in, from the project's root."),
  timeoutSeconds: optional(positive.check(z.maximum(MAX_TIMEOUT_SECONDS)), 'How long run may take. Default: 60.'),
  rewrite: optional(name, 'The words that replace those of command.'),
  updatedInput: optional(z.record(z.string(), z.unknown()), "Fields that a rewrite sets in the tool's input."),
  examples: optional(
    z.strictObject({ match: z.optional(z.array(example)), noMatch: z.optional(z.array(example)) }),
    'Calls that the rule must match and must not. `hookctl doctor` runs them.',
  ),
});

export type WrittenRule = z.output<typeof writtenRule>;
