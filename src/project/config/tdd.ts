import * as z from 'zod/mini';
import { globs, name, optional, positive, section, withDefault } from './fields.ts';

export const tddSchema = section({
  enabled: withDefault(z.boolean(), false, 'Require a failing test before implementation code.'),
  command: optional(z.array(name).check(z.minLength(1)), 'The words that run one test file, written {file}.'),
  timeoutSeconds: withDefault(positive, 30, 'How long one test file may run.'),
  paths: optional(
    globs,
    'The files that need a test. Default: all JavaScript, TypeScript, Python, Go, Ruby and shell. Rust needs naming here.',
  ),
  exemptPaths: withDefault(
    globs,
    [],
    'Files that need no test, beside config, types, generated files, docs and styles.',
  ),
  testPaths: withDefault(globs, [], 'Test files that are not named in a usual way.'),
});
