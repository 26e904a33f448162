import * as z from 'zod/mini';
import { toDotPath } from 'zod/v4/core';
import { UserError } from '../../base/errors.ts';
import { CONFIG_FILE } from '../paths.ts';
import { oneLine } from '../../base/format.ts';
import { nearest } from '../../base/nearest.ts';
import { parseJson } from '../../base/parse-json.ts';
import { configSchema, type Config } from './schema.ts';

const MAX_PROBLEMS = 5;

function describeIssue(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = issue.inst instanceof z.ZodMiniObject ? Object.keys(issue.inst.shape) : [];
      const guess = (key: string): string => `"${oneLine(key, 60)}" (did you mean "${nearest(key, known)}"?)`;
      return `has the unknown key ${issue.keys.map(guess).join(' and ')}`;
    }
    case 'invalid_type':
      if (issue.input === undefined) return 'is missing';
      return `must be of type ${issue.expected}, not ${oneLine(JSON.stringify(issue.input), 40)}`;
    case 'invalid_value':
      return `must be one of ${issue.values.map((value) => JSON.stringify(value)).join(', ')}`;
    case 'too_small':
      if (issue.origin !== 'number') return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
    case 'too_big':
      return `must be at most ${issue.maximum}`;
    default:
      return 'has a value that it cannot take';
  }
}

/** Validates the text of a config file and fills in the defaults. */
export function parseConfig(text: string, file = CONFIG_FILE): Config {
  const result = configSchema.safeParse(parseJson(text, file), { error: describeIssue });
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, MAX_PROBLEMS).map(({ path, code, message }) => {
    const key = toDotPath(path) || 'the top level';
    return code === 'custom' ? `${key}: ${message}` : `${key} ${message}`;
  });
  throw new UserError(`${file} is not valid: ${problems.join('; ')}. Correct it in that file.`);
}
