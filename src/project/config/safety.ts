import * as z from 'zod/mini';
import { globs, section, withDefault } from './fields.ts';

export const safetySchema = section({
  enabled: withDefault(
    z.boolean(),
    false,
    'Ask before work is lost or a secret file is shown. A first `init` sets it.',
  ),
  secretFiles: withDefault(globs, [], 'Secret files, beside .env and its kin, private keys and cloud credentials.'),
  allowPaths: withDefault(globs, [], 'Files and folders that may be shown, discarded or removed with no question.'),
});
