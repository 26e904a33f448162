import { isDeepStrictEqual } from 'node:util';
import type { SmokeCheck } from '../../project/config/smoke.ts';
import { isNetlifyLogin } from './login-wall.ts';
import type { Outcome } from './send.ts';
import { expand, expandText } from './variables.ts';

export interface Mismatch {
  /** `status`, `contains`, `json`, or `json` and a path. */
  what: string;
  expected: string;
  actual: string;
}

function valueAt(value: unknown, steps: string[]): unknown {
  if (steps.length === 0) return value;
  if (typeof value !== 'object' || value === null) return undefined;
  // A key may itself hold dots, so the longest that exists is taken.
  for (let count = steps.length; count > 0; count--) {
    const key = steps.slice(0, count).join('.');
    if (Object.hasOwn(value, key)) return valueAt(Reflect.get(value, key), steps.slice(count));
  }
  return undefined;
}

function compareJson(values: Record<string, unknown>, text: string): Mismatch[] {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    return [{ what: 'json', expected: 'a JSON body', actual: text || 'an empty body' }];
  }
  return Object.entries(values).flatMap(([path, declared]) => {
    const steps = expandText(path)
      .replace(/\[(\d+)\]/g, '.$1')
      .split('.');
    const actual = valueAt(document, steps.filter(Boolean));
    const expected = expand(declared);
    // A variable is always text, so it also matches the number or boolean that it spells.
    const isSpelled = expected !== declared && typeof actual !== 'string' && expected === JSON.stringify(actual);
    if (isSpelled || isDeepStrictEqual(actual, expected)) return [];
    return [{ what: `json ${path}`, expected: JSON.stringify(expected), actual: JSON.stringify(actual) ?? 'no value' }];
  });
}

/** Where an outcome differs from what the check declares. The texts are whole, with any secrets still in them. */
export function compare(check: SmokeCheck, outcome: Outcome): Mismatch[] {
  const status = { what: 'status', expected: String(check.status) };
  if (outcome.kind === 'no-answer') return [{ ...status, actual: outcome.reason }];
  if (isNetlifyLogin(outcome)) return [{ ...status, actual: "401, with Netlify's login page" }];
  const { text } = outcome;
  if (outcome.status !== check.status) return [{ ...status, actual: `${outcome.status}${text && `, with ${text}`}` }];

  const mismatches = check.json ? compareJson(check.json, text) : [];
  const needle = expandText(check.contains ?? '');
  if (text.includes(needle)) return mismatches;
  return [{ what: 'contains', expected: needle, actual: text || 'an empty body' }, ...mismatches];
}
