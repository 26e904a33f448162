import { codeOf, messageOf } from '../../base/errors.ts';
import { decode } from '../../base/encoding.ts';
import type { SmokeRequest } from './to-request.ts';

export type Outcome =
  | { kind: 'answer'; status: number; text: string; redirectedTo: string | undefined }
  | { kind: 'no-answer'; reason: string; mayRecover: boolean };

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 10;
const MAX_BODY_MB = 20;

/** A fault that another try would meet again. */
class DeadEnd extends Error {}

function isSameSite(from: URL, to: URL): boolean {
  const isUpgrade = to.protocol === 'https:' && from.hostname === to.hostname && !from.port && !to.port;
  return from.origin === to.origin || isUpgrade;
}

// fetch's own redirects would carry headers such as x-api-key to any origin.
function follow(request: SmokeRequest, status: number, location: string): SmokeRequest {
  const url = URL.canParse(location, request.url.href) ? new URL(location, request.url) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) throw new DeadEnd(`a redirect to ${location}`);
  const next = { ...request, url, headers: new Headers(request.headers) };
  if (status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST') {
    Object.assign(next, { method: 'GET', body: undefined, isBodyPrivate: false });
    next.headers.delete('content-type');
  }
  if (isSameSite(request.url, url)) return next;
  if (next.isBodyPrivate) throw new DeadEnd(`a redirect to ${url.origin}, which may not have the body's variables`);
  return { ...next, headers: new Headers([...next.headers].filter(([name]) => request.publicHeaders.includes(name))) };
}

async function readBody(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_BODY_MB * 2 ** 20) throw new DeadEnd(`a body over the limit of ${MAX_BODY_MB} MB`);
  }
  return decode(Buffer.concat(chunks)).text;
}

async function exchange(first: SmokeRequest, expectedStatus: number, signal: AbortSignal): Promise<Outcome> {
  let request = first;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const { url, method, headers, body } = request;
    const response = await fetch(url, { method, headers, body, signal, redirect: 'manual' });
    const { status } = response;
    const location = response.headers.get('location');
    if (!location || !REDIRECTS.includes(status) || REDIRECTS.includes(expectedStatus)) {
      const redirectedTo = hops > 0 ? url.origin + url.pathname : undefined;
      return { kind: 'answer', status, text: await readBody(response), redirectedTo };
    }
    await response.body?.cancel();
    request = follow(request, status, location);
  }
  throw new DeadEnd(`more than ${MAX_REDIRECTS} redirects`);
}

/** Sends a request once, and follows its redirects unless a redirect is what is expected. */
export async function send(request: SmokeRequest, expectedStatus: number, seconds: number): Promise<Outcome> {
  const signal = AbortSignal.timeout(Math.min(Math.ceil(seconds * 1000), 2 ** 31 - 1));
  try {
    return await exchange(request, expectedStatus, signal);
  } catch (error) {
    if (error instanceof DeadEnd) return { kind: 'no-answer', reason: error.message, mayRecover: false };
    if (signal.aborted) return { kind: 'no-answer', reason: 'no answer in time', mayRecover: true };
    const cause = (error as Error).cause ?? error;
    // A failure with no code is fetch's own refusal, as of a port that browsers block.
    const code = codeOf(cause);
    return { kind: 'no-answer', reason: `no answer: ${messageOf(cause) || code}`, mayRecover: code !== undefined };
  }
}
