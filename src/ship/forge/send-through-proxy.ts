import { HttpsProxyAgent } from 'https-proxy-agent';
import { request as httpRequest, type IncomingMessage } from 'node:http';
import { request as httpsRequest, type RequestOptions } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { checkServerIdentity } from 'node:tls';
import { UserError } from '../../base/errors.ts';

function refusal(proxy: URL, url: URL, status: number): Error {
  const problem = `The proxy at ${proxy.host} does not connect to ${url.host} (HTTP ${status})`;
  if (status >= 500 || status === 408 || status === 429) return new Error(problem);
  const fix =
    status === 407 ? "Put the proxy's user and password in its URL" : 'Allow that host in the proxy or the sandbox';
  return new UserError(`${problem}. ${fix}, or add the host to NO_PROXY.`);
}

/** One request through a tunnel. It follows no redirect. */
export async function sendThroughProxy(proxy: URL, url: URL, init: RequestInit): Promise<Response> {
  const signal = init.signal ?? undefined;
  // The agent's signal ends a connection to a proxy that never answers.
  const agent = new HttpsProxyAgent(proxy, { signal });
  const headers = { 'user-agent': `hookctl/${HOOKCTL_VERSION}`, ...(init.headers as Record<string, string>) };
  const options: RequestOptions = {
    method: init.method,
    headers,
    agent,
    signal,
    // The agent drops a host that is an IP address, and the certificate would be checked against `localhost`.
    checkServerIdentity: (_, certificate) => checkServerIdentity(url.hostname.replace(/^\[|\]$/g, ''), certificate),
  };
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
    send(url, options, resolve)
      .on('error', reject)
      // The agent would pass the proxy's refusal off as the forge's.
      .on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
        if (statusCode !== 200) reject(refusal(proxy, url, statusCode));
      })
      .end(init.body ?? undefined);
  });
  const body = await buffer(reply);
  const pairs = Object.entries(reply.headers).map(([name, value]): [string, string] => [name, String(value)]);
  return new Response(body.length > 0 ? body : null, { status: reply.statusCode, headers: pairs });
}
