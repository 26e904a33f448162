import { expect, test } from 'vitest';
import { serve, smoke, smokeJson } from './serve.ts';

const env = { API_KEY: 'made/up+key "0123456789"' };
const headers = { authorization: 'Bearer ${API_KEY}', 'x-tenant': 'seven', accept: 'text/plain' };
const redirect = (status, location) => ({ status, headers: { location } });

test('credentials follow a redirect on their origin and no further', async () => {
  const other = await serve(() => ({ body: 'there' }));
  const site = await serve(({ url }) => redirect(302, url === '/' ? '/moved' : `${other.url}/far`));
  const report = await smokeJson(site.url, [{ headers, contains: 'there' }], { env });
  expect(report).toMatchObject({ code: 0, checks: [{ redirectedTo: `${other.url}/far` }] });
  expect(site.requests[1].headers).toMatchObject({ authorization: `Bearer ${env.API_KEY}`, 'x-tenant': 'seven' });
  expect(other.requests[0].headers.accept).toBe('text/plain');
  expect(other.requests[0].headers).not.toHaveProperty('authorization');
  expect(other.requests[0].headers).not.toHaveProperty('x-tenant');
});

test('a body that holds a variable is not sent to another origin', async () => {
  const other = await serve(() => ({}));
  const site = await serve(() => redirect(307, other.url));
  expect(await smoke(site.url, [{ body: { key: '${API_KEY}' } }], { env })).toMatchObject({ code: 1 });
  expect(other.requests).toEqual([]);
});

test('each kind of redirect treats a POST as a browser does', async () => {
  const site = await serve(({ url }) => (url === '/end' ? {} : redirect(Number(url.slice(1)), '/end')));
  await smoke(
    site.url,
    [301, 302, 303, 307, 308].map((status) => ({ path: `/${status}`, body: 'a' })),
  );
  const arrived = site.requests.filter(({ url }) => url === '/end').map(({ method, body }) => method + body);
  expect(arrived).toEqual(['GET', 'GET', 'GET', 'POSTa', 'POSTa']);
});

test('an expected redirect is not followed, and a loop ends', async () => {
  const { url } = await serve(() => redirect(301, '/'));
  const { checks } = await smokeJson(url, [{ status: 301 }, {}]);
  expect(checks).toMatchObject([{ ok: true }, { attempts: 1, mismatches: [{ actual: 'more than 10 redirects' }] }]);
});

test.each([[[]], [['--json']]])('a secret that the server echoes is hidden, with flags %j', async (flags) => {
  const echoes = {
    '/plain': env.API_KEY,
    '/json': { key: env.API_KEY },
    '/encoded': encodeURIComponent(env.API_KEY),
    '/base64': btoa(env.API_KEY),
    '/cut-short': `${'.'.repeat(188)}${env.API_KEY}`,
  };
  const { url } = await serve((request) => ({ body: echoes[request.url] }));
  const checks = Object.keys(echoes).map((path) => ({ path, headers, contains: 'not ${API_KEY}' }));
  const { code, stdout, stderr } = await smoke(url, checks, { env, flags });
  expect(code).toBe(1);
  expect(stdout).toContain('not ${API_KEY}');
  expect(stdout + stderr).not.toMatch(new RegExp(`made|0123|${btoa('made/u')}`));
});

test('a password in the URL and a key written in a header are used and not shown', async () => {
  const site = await serve((request) => ({
    status: 400,
    body: [request.headers.authorization, request.headers['x-api-key']],
  }));
  const url = site.url.replace('//', '//guest:open%20sesame@');
  const { stdout } = await smoke(url, [{ headers: { 'x-api-key': 'written-down' } }]);
  expect(site.requests[0].headers.authorization).toBe(`Basic ${btoa('guest:open sesame')}`);
  expect(stdout).toContain('["Basic [hidden]=","[hidden]"]');
  expect(stdout).not.toContain('sesame');
});
