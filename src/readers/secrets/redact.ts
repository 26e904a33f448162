import { mayHoldSecret } from './may-hold-secret.ts';

/** The text with each credential replaced by `[redacted]`. Redact before shortening: half a key is not recognised. */
export async function redactSecrets(text: string): Promise<string> {
  if (!mayHoldSecret(text)) return text;
  const { findSecrets } = await import('./find-secrets.ts');
  let redacted = '';
  let offset = 0;
  for (const { start, end } of await findSecrets(text)) {
    redacted += `${text.slice(offset, start)}[redacted]`;
    offset = end;
  }
  return redacted + text.slice(offset);
}
