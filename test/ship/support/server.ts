import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

export const NOT_FOUND = { status: 404, body: { message: 'Not Found' } };

/** One page of a list, with the header that leads to the next. */
export function page(items, { url, query }, defaultSize) {
  const size = Math.min(Number(query.per_page ?? defaultSize), 100);
  const number = Number(query.page ?? 1);
  const next = new URL(url);
  next.searchParams.set('page', String(number + 1));
  const headers = number * size < items.length ? { link: `<${next}>; rel="next"` } : {};
  return { items: items.slice((number - 1) * size, number * size), headers };
}

/** Finds the handler whose name, such as `get /pulls/{number}`, fits the request. */
export function route(routes, method, path) {
  for (const [name, handler] of Object.entries(routes)) {
    const match = new RegExp(`^${name.replace(/\{\w+\}/g, '([^/]+)')}$`).exec(`${method} ${path}`);
    if (match) return { name, run: (request) => handler(request, ...match.slice(1)) };
  }
  return undefined;
}

/**
 * A server on loopback for the length of a test. `answer` gives `{ status, body, headers }`. A test can set
 * `intercept(request, answer)` to give another reply, or `drop`, `cut` or `hang`. An error in either fails the test.
 */
export async function serve(answer) {
  const host = { requests: [], intercept: () => undefined };
  const errors = [];

  function respond(request, response) {
    const reply = host.intercept(request, () => answer(request)) ?? answer(request);
    if (reply === 'hang') return;
    if (reply === 'drop') return response.destroy();
    if (reply === 'cut') {
      response.writeHead(200, { 'content-type': 'application/json', 'content-length': 500 });
      return response.write('[', () => response.destroy());
    }
    const { status = 200, body = '', headers = {} } = reply;
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    const etag = `W/"${createHash('md5').update(text).digest('hex')}"`;
    request.status = status === 200 && request.headers['if-none-match'] === etag ? 304 : status;
    const type = typeof body === 'string' ? 'text/plain' : 'application/json; charset=utf-8';
    response.writeHead(request.status, request.status === 304 ? { etag } : { 'content-type': type, etag, ...headers });
    response.end(request.status === 304 ? undefined : text);
  }

  const server = createServer(async (incoming, response) => {
    const text = Buffer.concat(await incoming.toArray().catch(() => [])).toString();
    const url = new URL(incoming.url, host.url);
    const request = {
      url,
      method: incoming.method.toLowerCase(),
      path: url.pathname,
      query: Object.fromEntries(url.searchParams),
      headers: incoming.headers,
      body: text ? JSON.parse(text) : undefined,
      at: Date.now(),
    };
    host.requests.push(request);
    try {
      respond(request, response);
    } catch (error) {
      errors.push(error);
      response.writeHead(400).end();
    }
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  host.url = `http://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
    if (errors.length > 0) throw errors[0];
  });
  return host;
}
