import { enabled, globs, section, withDefault } from './fields.ts';

export const secretsSchema = section({
  enabled: enabled('Deny writes that add a credential.'),
  allowPaths: withDefault(globs, [], 'Files that may hold credentials.'),
});
