import { asRecord, asString, isRecord } from '../../base/records.ts';
import { ForgeError } from './forge.ts';
import type { Transport } from './transport.ts';

type Params = Record<string, string | number | boolean>;

export interface Answer {
  data: unknown;
  headers: Record<string, string | number | undefined>;
}

/** Sends one request to a path that includes its query. Throws a `ForgeError`. */
export type Send = (method: 'GET' | 'PUT', path: string, body?: Params) => Promise<Answer>;

const PAGE_SIZE = 100;

export function errorFor(status: number, data: unknown): ForgeError {
  const { message, error } = asRecord(data);
  const said = asString(message ?? error) ?? (message ? JSON.stringify(message) : '');
  const kind = status >= 500 || status === 408 ? 'outage' : 'refusal';
  return new ForgeError(kind, `HTTP ${status}${said ? `: ${said}` : ''}`, status);
}

export function sendWith(transport: Transport, baseUrl: string, credentials: Record<string, string>): Send {
  return async (method, path, body) => {
    const headers = { ...credentials, ...(body && { 'content-type': 'application/json' }) };
    const response = await transport(baseUrl + path, { method, headers, body: body && JSON.stringify(body) });
    const isJson = response.headers.get('content-type')?.includes('json');
    const data: unknown = await (isJson ? response.json().catch(() => undefined) : response.text());
    if (!response.ok) throw errorFor(response.status, data);
    return { data, headers: Object.fromEntries(response.headers) };
  };
}

/** For what a token may not read or a server may not have. An outage still throws: it is not "nothing there". */
export async function optional<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof ForgeError && error.kind === 'refusal' && error.status !== 401) return undefined;
    throw error;
  }
}

/** As `optional`, and notes what the token was forbidden to read. */
export async function permitted<T>(unread: Set<string>, what: string, request: Promise<T>): Promise<T | undefined> {
  return optional(
    request.catch((error: unknown) => {
      if (error instanceof ForgeError && error.kind === 'refusal' && error.status === 403) unread.add(what);
      throw error;
    }),
  );
}

/** Only the number is taken from the link, so that a token never follows it to another host. */
function nextPage({ headers }: Answer): number {
  const link = /<([^>]*)>;\s*rel="next"/.exec(String(headers.link))?.[1] ?? '';
  return Number(/[?&]page=(\d+)/.exec(link)?.[1] ?? headers['x-next-page']);
}

function withQuery(path: string, params: Params): string {
  const pairs = Object.entries(params).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  return pairs.length > 0 ? `${path}?${pairs.join('&')}` : path;
}

// A proxy's error page or a cut-off body must not read as an empty list.
const garbled = (): ForgeError => new ForgeError('outage', 'a reply that is not the JSON expected');

export class Api {
  constructor(readonly send: Send) {}

  async get<T>(path: string, params: Params = {}): Promise<T> {
    const { data } = await this.send('GET', withQuery(path, params));
    if (!isRecord(data)) throw garbled();
    return data as T;
  }

  async text(path: string): Promise<string> {
    const { data } = await this.send('GET', path);
    return data instanceof ArrayBuffer ? Buffer.from(data).toString() : (asString(data) ?? '');
  }

  /** Every page of a list. `key` names the list where the reply wraps it. */
  async list<T>(path: string, params: Params = {}, { key = '', maxPages = Infinity } = {}): Promise<T[]> {
    const items: T[] = [];
    for (let page = 1; ;) {
      const answer = await this.send('GET', withQuery(path, { ...params, per_page: PAGE_SIZE, page }));
      const list = key ? asRecord(answer.data)[key] : answer.data;
      if (!Array.isArray(list)) throw garbled();
      items.push(...(list as T[]));
      const next = nextPage(answer);
      if (!(next > page && next <= maxPages)) return items;
      page = next;
    }
  }
}
