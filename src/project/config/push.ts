import { enabled, globs, name, section, withDefault } from './fields.ts';

export const pushSchema = section({
  enabled: enabled('Turn the agent from `git push` to push-watch.'),
  allowBranches: withDefault(globs, [], 'Branches that the agent may push directly.'),
});

export const releaseSchema = section({
  branch: withDefault(name, 'publish', 'The branch that production is deployed from.'),
});
