import * as z from 'zod/mini';
import { rulesSchema } from './rules/schema.ts';
import { tddSchema } from './tdd.ts';
import { smokeSchema } from './smoke.ts';
import { enabled, name, optional, positive, section, withDefault } from './fields.ts';
import { pushSchema, releaseSchema } from './push.ts';
import { reviewsSchema, voiceSchema } from './voice.ts';
import { secretsSchema } from './secrets.ts';
import { safetySchema } from './safety.ts';

export const AGENT_NAMES = ['claude', 'codex', 'copilot', 'gemini', 'opencode'] as const;

export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  trunk: optional(name, "The branch that work lands on. Default: the remote's default branch."),
  remote: optional(name, "Default: the upstream's remote, else origin."),
  pipeline: optional(z.enum(['netlify', 'cloud-run']), 'The release pipeline that `init --pipeline` wrote.'),
  wiring: optional(
    z.enum(['sh', 'node']),
    'What the hooks start. Default: sh. `node` is for hooks that run in PowerShell.',
  ),
  agents: withDefault(
    z.array(z.enum(AGENT_NAMES)).check(z.minLength(1)),
    ['claude'],
    'The coding agents that `init` wires.',
  ),
  locked: withDefault(z.array(name), [], "Gates that a person's own settings and `pause` cannot change."),
  push: pushSchema,
  release: releaseSchema,
  voice: voiceSchema,
  wip: section({
    enabled: enabled('Report work that piles up.'),
    lines: withDefault(positive, 200, 'Uncommitted lines that are reported.'),
    commits: withDefault(positive, 3, 'Unpushed or unreleased commits that are reported.'),
    hours: withDefault(positive, 24, 'Hours after which waiting work is reported.'),
  }),
  secrets: secretsSchema,
  safety: safetySchema,
  tdd: tddSchema,
  testReview: section({ enabled: enabled('Ask for a review of each test that is written.') }),
  health: section({ enabled: enabled("Report faults in the project's set-up, once each.") }),
  hooksBuilder: section({ enabled: enabled('Have `init` write the skill for building hooks.') }),
  rules: rulesSchema,
  reviews: reviewsSchema,
  smoke: smokeSchema,
});

export type Config = z.output<typeof configSchema>;
