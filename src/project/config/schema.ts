import * as z from 'zod/mini';
import { rulesSchema } from './rules/schema.ts';
import { tddSchema } from './tdd.ts';
import { smokeSchema } from './smoke.ts';
import { DEFAULT_COPY_PATHS } from './default-copy-paths.ts';
import { globs, name, optional, positive, section, withDefault } from './fields.ts';

const enabled = (description: string): z.ZodMiniDefault<z.ZodMiniBoolean> =>
  withDefault(z.boolean(), true, description);
const strictPaths = withDefault(globs, [], 'Files where each added passage needs its own review.');

const review = z.strictObject({
  name: name.check(z.describe('What messages and the log call this review.')),
  agent: name.check(z.describe('The subagent whose verdict opens the gate.')),
  guide: optional(name, 'The file that the agent judges by. While it is missing, the gate is off.'),
  paths: globs.check(z.describe('The files that need this review.')),
});

const haveOwnNames = (reviews: { name: string }[]): boolean =>
  new Set(['voice', ...reviews.map((each) => each.name)]).size === reviews.length + 1;

export const configSchema = z.strictObject({
  $schema: z.optional(z.string()),
  trunk: optional(name, "The branch that work lands on. Default: the remote's default branch."),
  remote: optional(name, "Default: the upstream's remote, else origin."),
  pipeline: optional(z.enum(['netlify', 'cloud-run']), 'The release pipeline that `init --pipeline` wrote.'),
  push: section({
    enabled: enabled('Turn the agent from `git push` to push-watch.'),
    allowBranches: withDefault(globs, [], 'Branches that the agent may push directly.'),
  }),
  release: section({ branch: withDefault(name, 'publish', 'The branch that production is deployed from.') }),
  voice: section({
    enabled: enabled('Hold copy to a review against the guide.'),
    guide: withDefault(name, 'VOICE-AND-TONE.md', 'The voice guide. While it is missing, the gate is off.'),
    agent: withDefault(name, 'voice-and-tone-lead', 'The subagent that reviews copy.'),
    paths: withDefault(globs, DEFAULT_COPY_PATHS, 'The files that hold copy. Start a glob with ! to exclude.'),
    strictPaths,
  }),
  wip: section({
    enabled: enabled('Report work that piles up.'),
    lines: withDefault(positive, 200, 'Uncommitted lines that are reported.'),
    commits: withDefault(positive, 3, 'Unpushed or unreleased commits that are reported.'),
    hours: withDefault(positive, 24, 'Hours after which waiting work is reported.'),
  }),
  secrets: section({
    enabled: enabled('Deny writes that add a credential.'),
    allowPaths: withDefault(globs, [], 'Files that may hold credentials.'),
  }),
  tdd: tddSchema,
  testReview: section({ enabled: enabled('Ask for a review of each test that is written.') }),
  health: section({ enabled: enabled("Report faults in the project's set-up, once each.") }),
  rules: rulesSchema,
  reviews: withDefault(
    z.array(review).check(z.refine(haveOwnNames, 'each review needs a name of its own, other than "voice"')),
    [],
    'Further reviewer gates.',
  ),
  smoke: smokeSchema,
});

export type Config = z.output<typeof configSchema>;
