import * as z from 'zod/mini';
import { enabled, globs, name, section, withDefault } from './fields.ts';

const commands = z.array(z.string().check(z.regex(/^\s*[^\s-]/, 'Start with the name of a program or an MCP tool.')));

export const pushSchema = section({
  enabled: enabled('Turn the agent from `git push` to push-watch.'),
  mode: withDefault(
    z.enum(['deny', 'ask', 'rewrite']),
    'deny',
    'Whether a `git push` is denied, asked about, or turned into push-watch.',
  ),
  allowBranches: withDefault(globs, [], 'Branches that the agent may push directly.'),
});

export const releaseSchema = section({
  branch: withDefault(name, 'publish', 'The branch that production is deployed from.'),
  ask: withDefault(commands, [], 'Further commands or MCP tools that release, such as "terraform apply".'),
  allow: withDefault(commands, [], 'Commands or MCP tools that may release without a question.'),
});
