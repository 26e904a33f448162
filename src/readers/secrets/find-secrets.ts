import { roleOf } from './file-roles.ts';
import { mayHoldSecret } from './may-hold-secret.ts';
import { findNamedValues } from './named-values.ts';
import { findPrivateKeys } from './private-keys.ts';
import type { Secret } from './secret.ts';
import { findTokens } from './tokens.ts';
import { findUrlPasswords } from './url-passwords.ts';

/** One finding for each stretch of text, under the most telling rule: the earliest in the list. */
function merge(secrets: Secret[]): Secret[] {
  const merged: (Secret & { rank: number })[] = [];
  for (const secret of secrets.map((each, rank) => ({ ...each, rank })).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || secret.start >= last.end) merged.push(secret);
    else {
      const best = secret.rank < last.rank ? secret : last;
      merged[merged.length - 1] = { ...best, start: last.start, end: Math.max(last.end, secret.end) };
    }
  }
  return merged;
}

/** The credentials in a text, in order and never overlapping. */
export async function findSecrets(text: string, fileName = ''): Promise<Secret[]> {
  // The gate skips the scanner on this test, so every caller must, or a check could find what the gate let by.
  if (!mayHoldSecret(text)) return [];
  const role = roleOf(fileName);
  const guessed = [...findUrlPasswords(text, role), ...findNamedValues(text, role)];
  return merge([...findPrivateKeys(text), ...(await findTokens(text)), ...guessed]);
}
