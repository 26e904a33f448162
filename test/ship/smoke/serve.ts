import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { makeFolder } from '../../support/scratch.ts';

/** A web server on loopback until the test ends. `answer` gives `{ status, headers, body }`, or uses the response. */
export async function serve(answer) {
  const requests = [];
  const server = createServer(async (incoming, response) => {
    const bytes = await buffer(incoming);
    const request = {
      method: incoming.method,
      url: incoming.url,
      headers: incoming.headers,
      body: bytes.toString(),
      bytes,
    };
    requests.push(request);
    const reply = await answer(request, response);
    if (!reply) return;
    const { status = 200, headers = {}, body = '' } = reply;
    const isRaw = typeof body === 'string' || Buffer.isBuffer(body);
    response.writeHead(status, headers).end(isRaw ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

export function smoke(url, checks, { flags = [], env = {} } = {}) {
  return makeFolder()
    .configure({ smoke: checks })
    .hookctl(['smoke', url, '--interval', '0.02', ...flags], { env });
}

export async function smokeJson(url, checks, { flags = [], env } = {}) {
  const { code, stdout } = await smoke(url, checks, { flags: ['--json', ...flags], env });
  return { code, ...JSON.parse(stdout) };
}
