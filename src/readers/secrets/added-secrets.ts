import { findSecrets } from './find-secrets.ts';
import type { Secret } from './secret.ts';

/** All that is ever said of a credential. No part of the value is in it. */
export interface PlacedSecret {
  rule: string;
  label: string;
  line: number;
  column: number;
}

type Identity = (text: string, secret: Secret) => string;

/** Indenting a private key, or changing how its lines are joined, leaves it the same key. */
const byValue: Identity = (text, { start, end }) => text.slice(start, end).replace(/\\[nr]|[\s"'`+,]/g, '');
const byValueAndName: Identity = (text, secret) =>
  `${text
    .slice(Math.max(0, secret.start - 40), secret.start)
    .split('\n')
    .at(-1)}${byValue(text, secret)}`;

/** Pairs each secret with an earlier one of the same identity, and gives those of each side that are left. */
function unpaired(
  old: Secret[],
  now: Secret[],
  before: string,
  after: string,
  identity: Identity,
): [Secret[], Secret[]] {
  const waiting = new Map<string, Secret[]>();
  for (const secret of old) {
    const key = identity(before, secret);
    if (!waiting.get(key)?.push(secret)) waiting.set(key, [secret]);
  }
  const added = now.filter((secret) => !waiting.get(identity(after, secret))?.pop());
  return [[...waiting.values()].flat(), added];
}

/** Counts lines once for all the secrets, which are in order. */
function place(text: string, secrets: Secret[]): PlacedSecret[] {
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf('\n');
  return secrets.map(({ rule, label, start }) => {
    for (; lineEnd !== -1 && lineEnd < start; lineEnd = text.indexOf('\n', lineStart)) {
      line++;
      lineStart = lineEnd + 1;
    }
    return { rule, label, line, column: start - lineStart + 1 };
  });
}

/** The credentials in `after` that were not in `before`. One that only moved is not new; a second copy is. */
export async function findAddedSecrets(
  name: string,
  before: string | undefined,
  after: string,
): Promise<PlacedSecret[]> {
  let now = await findSecrets(after, name);
  if (before && now.length > 0) {
    let old = await findSecrets(before, name);
    // Those that stayed in place are paired first, so that it is the copy that gets the blame.
    for (const identity of [byValueAndName, byValue]) [old, now] = unpaired(old, now, before, after, identity);
  }
  return place(after, now);
}
