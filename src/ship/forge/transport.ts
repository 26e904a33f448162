import { messageOf, UserError } from '../../base/errors.ts';
import { asRecord } from '../../base/records.ts';
import { findProxy } from './find-proxy.ts';
import { ForgeError } from './forge.ts';

export interface TransportOptions {
  signal: AbortSignal;
  /** How long a read may take before it counts as dropped. */
  timeoutMs: number;
}

export type Transport = (url: string, init: RequestInit) => Promise<Response>;

interface Reply {
  status: number;
  headers: Headers;
  body: string;
}

const SLOW_REQUEST_MS = 45_000;
const MAX_REDIRECTS = 5;
const FIRST_BACK_OFF_MS = 60_000;

/** No second try mends these. */
const CERTIFICATE_ERROR = /CERT|^UNABLE_TO_VERIFY_LEAF_SIGNATURE$|^INVALID_CA$/;

/** Node's `fetch` ignores the proxy variables. */
async function sendOnce(url: string, init: RequestInit): Promise<Response> {
  const proxy = findProxy(new URL(url), process.env);
  if (!proxy) return fetch(url, { ...init, redirect: 'manual' });
  return (await import('./send-through-proxy.ts')).sendThroughProxy(proxy, new URL(url), init);
}

function toFailure(error: unknown, url: string): Error {
  if (error instanceof UserError) return error;
  const cause = (error instanceof Error && error.cause) || error;
  if (!CERTIFICATE_ERROR.test(String(asRecord(cause).code)))
    return new ForgeError('outage', messageOf(cause) || 'no connection');
  return new UserError(
    `The certificate of ${new URL(url).host} is not trusted (${messageOf(cause)}). ` +
      "If your network or server has its own authority, set NODE_EXTRA_CA_CERTS to that authority's PEM file.",
  );
}

/** Redirects are followed here so that no header goes to another host. */
async function exchange(url: string, init: RequestInit, redirectsLeft = MAX_REDIRECTS): Promise<Reply> {
  const response = await sendOnce(url, init);
  const { status, headers } = response;
  const body = await response.text();
  const location = headers.get('location');
  if (![301, 302, 303, 307, 308].includes(status) || !location) return { status, headers, body };
  if (redirectsLeft === 0) throw new Error('too many redirects');
  const next = new URL(location, url);
  const isSameOrigin = next.origin === new URL(url).origin;
  return exchange(next.href, isSameOrigin ? init : { signal: init.signal }, redirectsLeft - 1);
}

/** How long a reply asks the client to stay away, or nothing if it is not a rate limit. */
function limitMs({ status, headers, body }: Reply, backOffMs: number): number | undefined {
  if (status < 400) return undefined;
  const retryAfter = headers.get('retry-after');
  if (retryAfter) return /^[\d.]+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - Date.now();
  if (status !== 403 && status !== 429) return undefined;
  const quota = (name: string): string | null => headers.get(`x-ratelimit-${name}`) ?? headers.get(`ratelimit-${name}`);
  if (quota('remaining') === '0' && quota('reset')) {
    // The server's clock, since this machine's may be off.
    const now = Date.parse(headers.get('date') ?? '') || Date.now();
    return Math.max(Number(quota('reset')) * 1000 - now, 1000);
  }
  return status === 429 || /rate limit/i.test(body) ? backOffMs : undefined;
}

/** A `fetch` that makes conditional requests, cannot hang, and sends nothing while a rate limit lasts. */
export function createTransport({ signal, timeoutMs }: TransportOptions): Transport {
  const cache = new Map<string, Reply>();
  let limitedUntil = 0;
  let backOffMs = FIRST_BACK_OFF_MS;
  const limitError = (): ForgeError =>
    new ForgeError('rate-limit', `rate limit until ${new Date(limitedUntil).toTimeString().slice(0, 8)}`);

  async function send(url: string, init: RequestInit, allowedMs: number): Promise<Reply> {
    const request = new AbortController();
    const abort = (): void => request.abort(new Error('no answer in time'));
    const timer = setTimeout(abort, allowedMs);
    signal.addEventListener('abort', abort);
    try {
      signal.throwIfAborted();
      return await exchange(url, { ...init, signal: request.signal });
    } catch (error) {
      throw toFailure(error, url);
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', abort);
    }
  }

  return async (url, init) => {
    if (Date.now() < limitedUntil) throw limitError();
    const isPolled = init.method === 'GET' && !/\/(?:logs|trace)$/.test(url);
    const cached = isPolled ? cache.get(url) : undefined;
    const etag = cached?.headers.get('etag');
    const headers = { ...(init.headers as Record<string, string>), ...(etag && { 'if-none-match': etag }) };
    let reply = await send(url, { ...init, headers }, isPolled ? timeoutMs : SLOW_REQUEST_MS);

    const waitMs = limitMs(reply, backOffMs);
    if (waitMs !== undefined) {
      limitedUntil = Date.now() + (waitMs || 0);
      if (waitMs === backOffMs) backOffMs *= 2;
      if (reply.status < 500) throw limitError();
    }
    if (reply.status === 304 && cached) reply = cached;
    else if (reply.status === 200 && isPolled) cache.set(url, reply);
    return new Response(reply.body || null, reply);
  };
}
