import * as z from 'zod/mini';
import { enabled, globs, name, optional, section, withDefault } from './fields.ts';
import { DEFAULT_COPY_PATHS } from './default-copy-paths.ts';

const strictPaths = withDefault(globs, [], 'Files where each added passage needs its own review.');

const review = z.strictObject({
  name: name.check(z.describe('What messages and the log call this review.')),
  agent: name.check(z.describe('The subagent whose verdict opens the gate.')),
  guide: optional(name, 'The file that the agent judges by. While it is missing, the gate is off.'),
  paths: globs.check(z.describe('The files that need this review.')),
});

const haveOwnNames = (reviews: { name: string }[]): boolean =>
  new Set(['voice', ...reviews.map((each) => each.name)]).size === reviews.length + 1;

export const voiceSchema = section({
  enabled: enabled('Hold copy to a review against the guide.'),
  guide: withDefault(name, 'VOICE-AND-TONE.md', 'The voice guide. While it is missing, the gate is off.'),
  agent: withDefault(name, 'voice-and-tone-lead', 'The subagent that reviews copy.'),
  paths: withDefault(globs, DEFAULT_COPY_PATHS, 'The files that hold copy. Start a glob with ! to exclude.'),
  strictPaths,
  allow: withDefault(z.array(name), [], 'Phrases that are never denied or hinted at, whatever the guide says.'),
  ban: withDefault(z.array(name), [], 'Phrases that are always denied, whatever the guide says.'),
});

export const reviewsSchema = withDefault(
  z.array(review).check(z.refine(haveOwnNames, 'each review needs a name of its own, other than "voice"')),
  [],
  'Further reviewer gates.',
);
