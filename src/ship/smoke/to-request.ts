import { UserError } from '../../base/errors.ts';
import type { SmokeCheck } from '../../project/config/smoke.ts';
import { urlOf, type Target } from './target.ts';
import { expand, expandText, variablesIn } from './variables.ts';

export interface SmokeRequest {
  url: URL;
  method: string;
  headers: Headers;
  body: string | undefined;
  /** The headers that may follow a redirect to another origin. */
  publicHeaders: string[];
  isBodyPrivate: boolean;
}

// Any header of the user's own may be a credential, so those that may leave are listed, not those that must stay.
const PUBLIC_HEADERS = ['accept', 'accept-language', 'cache-control', 'content-type', 'user-agent'];

export function toRequest(check: SmokeCheck, target: Target): SmokeRequest {
  const headers = new Headers({ 'user-agent': `hookctl/${HOOKCTL_VERSION}`, 'cache-control': 'no-cache' });
  if (target.authorization) headers.set('authorization', target.authorization);
  const body = expand(check.body);
  if (body !== undefined && typeof body !== 'string') headers.set('content-type', 'application/json');

  const publicHeaders = new Set(PUBLIC_HEADERS);
  for (const [name, value] of Object.entries(check.headers ?? {})) {
    if (variablesIn(value).length > 0) publicHeaders.delete(name.toLowerCase());
    try {
      headers.set(name, expandText(value));
    } catch {
      // The error that Node gives quotes the value.
      throw new UserError(`The smoke header ${name} holds a line break or a character outside Latin-1. Correct it.`);
    }
  }
  return {
    url: urlOf(target, check.path),
    method: check.method?.toUpperCase() ?? (body === undefined ? 'GET' : 'POST'),
    headers,
    body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
    publicHeaders: [...publicHeaders],
    isBodyPrivate: variablesIn(check.body).length > 0,
  };
}
