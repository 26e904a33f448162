import { UserError } from '../../base/errors.ts';
import { isRecord } from '../../base/records.ts';

// `$${NAME}` is the way to write `${NAME}` itself.
const REFERENCE = /\$(\$?)\{([A-Za-z_]\w*)\}/g;

/** The environment variables that the strings in a JSON value refer to. */
export function variablesIn(value: unknown): string[] {
  const references = [...(JSON.stringify(value) ?? '').matchAll(REFERENCE)];
  return [...new Set(references.flatMap(([, escape, name = '']) => (escape ? [] : [name])))];
}

/** An empty value counts as missing: it is what CI gives for an unknown secret, and any answer contains it. */
export function requireVariables(value: unknown): void {
  const missing = variablesIn(value).filter((name) => !process.env[name]?.trim());
  if (missing.length === 0) return;
  throw new UserError(
    `The smoke checks use environment variables that are unset or empty: ${missing.join(', ')}. ` +
      "Set them here or, in a workflow, under the smoke step's env. Nothing was sent.",
  );
}

export function expandText(text: string, encode = (value: string): string => value): string {
  return text.replace(REFERENCE, (reference, escape: string, name: string) =>
    escape ? reference.slice(1) : encode(process.env[name] ?? ''),
  );
}

export function expand(value: unknown): unknown {
  if (typeof value === 'string') return expandText(value);
  if (Array.isArray(value)) return value.map(expand);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [expandText(key), expand(member)]));
}
