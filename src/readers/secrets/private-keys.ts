import { readability } from './randomness.ts';
import type { Secret } from './secret.ts';

const HEADER = /-{4,5} ?BEGIN [A-Z\d ]{0,30}PRIVATE KEY(?: BLOCK)? ?-{4,5}|Private-Lines: \d/g;
const FOOTER = /^-{4,5} ?END [A-Z\d ]{1,50}-{4,5}/;
/** A full line of a key. One that trails off into dots is a manual's. */
const BODY_LINE = /(?<![A-Za-z\d+/])[A-Za-z\d+/]{40,20000}(?![A-Za-z\d+/]|\.\.|…)=*/g;
/** Room for the fields of an encrypted key, and for a string's quotes and indentation. */
const MAX_GAP = 200;
const MAX_LENGTH = 20_000;

/**
 * A header with key material after it, however the lines are quoted, escaped or joined. secretlint's rule misses
 * encrypted keys, PGP and Ed25519 keys, and any key that is built from several strings.
 */
export function* findPrivateKeys(text: string): Generator<Secret> {
  const headers = [...text.matchAll(HEADER)];
  for (const [order, { 0: header, index: start }] of headers.entries()) {
    const bodyStart = start + header.length;
    const rest = text.slice(bodyStart, Math.min(bodyStart + MAX_LENGTH, headers[order + 1]?.index ?? Infinity));
    const [body = ''] = rest.split('----', 1);
    let length = 0;
    for (const { 0: line, index } of body.matchAll(BODY_LINE)) {
      if (index - length > MAX_GAP) break;
      if (readability(line) < 0.75 && new Set(line).size > 16) length = index + line.length;
    }
    if (length === 0) continue;
    const footer = FOOTER.exec(rest.slice(body.length));
    // With no footer, the last line of the key is a short one.
    const lastLine = /^\s[A-Za-z\d+/=]{1,40}(?=\n|$)/.exec(body.slice(length))?.[0] ?? '';
    const end = bodyStart + (footer ? body.length + footer[0].length : length + lastLine.length);
    yield { rule: 'private-key', label: 'a private key', start, end };
  }
}
