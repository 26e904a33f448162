import { unescape } from 'node:querystring';
import { UserError } from '../../base/errors.ts';
import { expandText } from './variables.ts';

/** The deploy that is checked. */
export interface Target {
  /** With no credentials and no query, so it may be shown. */
  base: string;
  query: string;
  /** From a user name and password in the URL. */
  authorization?: string;
  secrets: string[];
}

/** A query value shorter than this is a switch, such as `debug=1`, and hiding it would garble the report. */
const SHORTEST_TOKEN = 8;

export function parseTarget(text: string): Target {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new UserError('The URL must start with https:// or http://, as in: hookctl smoke https://example.com');
  }
  const tokens = [...url.searchParams.values()].filter((value) => value.length >= SHORTEST_TOKEN);
  const target = { base: url.origin + url.pathname, query: url.search.slice(1), secrets: tokens };
  if (!url.username && !url.password) return target;
  const login = `${unescape(url.username)}:${unescape(url.password)}`;
  return {
    ...target,
    authorization: `Basic ${Buffer.from(login).toString('base64')}`,
    secrets: [...tokens, login, unescape(url.password || url.username)],
  };
}

/** A check's path goes below the target's own, so that a site that lives under /app/ can be checked. */
export function urlOf(target: Target, pathAndQuery: string): URL {
  const [path = '', ...query] = pathAndQuery.split('?');
  const below = expandText(path).replace(/^\//, '');
  const url = new URL(below ? `${target.base.replace(/\/$/, '')}/${below}` : target.base);
  const parts = [url.search.slice(1), expandText(query.join('?'), encodeURIComponent), target.query];
  url.search = parts.filter(Boolean).join('&');
  return url;
}
