import { expect, test } from 'vitest';
import { LOGIN_PAGE } from '../../setup/pipeline/support/netlify-api.ts';
import { makeFolder } from '../../support/scratch.ts';
import { serve, smoke, smokeJson } from './serve.ts';

const SHA = 'a'.repeat(40);
const CHECKS = [
  { path: '/version', contains: '${BUILD_SHA}' },
  { path: '/api/score', method: 'post', status: 401 },
  { path: '/api/score', headers: { 'x-api-key': '${API_KEY}' }, body: { goals: 8 }, json: { 'score.home': 48 } },
];
const env = { BUILD_SHA: SHA, API_KEY: 'made-up-key' };

const scoreboard = ({ sha = SHA, points = 6, isOpen = false } = {}) =>
  serve(({ url, headers, body }) => {
    if (url === '/version') return { body: sha };
    if (headers['x-api-key'] !== env.API_KEY) return { status: isOpen ? 200 : 401 };
    if (headers['content-type'] !== 'application/json') return { status: 415 };
    return { body: { score: { home: JSON.parse(body).goals * points } } };
  });

test('a sound deploy passes', async () => {
  const { url } = await scoreboard();
  const { code, stdout } = await smoke(url, CHECKS, { env });
  expect(stdout).toContain(`3 checks passed at ${url}`);
  expect(code).toBe(0);
});

test('an old build, an open door and a wrong sum are each shown beside what was expected', async () => {
  const { url, requests } = await scoreboard({ sha: 'b'.repeat(40), points: 5, isOpen: true });
  const { code, stdout } = await smoke(url, CHECKS, { env });
  expect(stdout).toMatch(/expected +a{40}\n +actual +b{40}\n/);
  expect(stdout).toMatch(/expected +401\n +actual +200\n/);
  expect(stdout).toMatch(/json score.home\n +expected +48\n +actual +40\n/);
  expect([code, requests.length]).toEqual([1, 3]);
});

test.each([
  [200, 0],
  [500, 1],
])('with no config, a home page that answers %i exits %i', async (status, code) => {
  const { url, requests } = await serve(() => ({ status }));
  expect(await makeFolder().hookctl(['smoke', url])).toMatchObject({ code });
  expect(requests).toMatchObject([{ method: 'GET', url: '/' }]);
});

test('JSON paths reach into lists and dotted keys, and values keep their type', async () => {
  const body = { items: [{ id: 7 }], 'app.name': 'shop', none: null, count: 3, text: '3' };
  const { url } = await serve(() => ({ body: `\ufeff${JSON.stringify(body)}` }));
  const right = { 'items.0.id': 7, 'items[0]': { id: 7 }, 'items.length': 1, 'app.name': 'shop', none: null };
  const wrong = { count: '3', text: 3, absent: null, 'none.deeper': 1, constructor: 1 };
  const checks = [{ json: { ...right, count: '${COUNT}' } }, { json: wrong }];
  const report = await smokeJson(url, checks, { env: { COUNT: '3' } });
  expect(report.checks[0].mismatches).toEqual([]);
  expect(report.checks[1].mismatches.map(({ what }) => what)).toEqual(Object.keys(wrong).map((key) => `json ${key}`));
});

test('a page where JSON is expected fails, and cannot write to the terminal', async () => {
  const { url } = await serve(() => ({ body: '<h1>\x1b[2JHello\n::error::</h1>' }));
  const { code, checks } = await smokeJson(url, [{ json: { ok: true } }]);
  expect(checks[0].mismatches).toEqual([{ what: 'json', expected: 'a JSON body', actual: '<h1>Hello ::error::</h1>' }]);
  expect(code).toBe(1);
});

test("paths go below the URL's own, and variables arrive as data", async () => {
  const { url, requests } = await serve(() => ({}));
  const checks = [{ path: '/find?q=${TERM}', body: { term: '${TERM}', literal: '$${TERM}' } }];
  await smoke(`${url}/app/?pass=1`, checks, { env: { TERM: 'a&b "$&"' } });
  expect(requests[0].url).toBe('/app/find?q=a%26b%20%22%24%26%22&pass=1');
  expect(JSON.parse(requests[0].body)).toEqual({ term: 'a&b "$&"', literal: '${TERM}' });
});

test('a cold start is waited out', async () => {
  const site = await serve((_, response) => {
    if (site.requests.length === 1) return void response.destroy();
    return { status: site.requests.length < 4 ? 503 : 200 };
  });
  expect(await smokeJson(site.url, [])).toMatchObject({ code: 0, ok: true, checks: [{ attempts: 4, status: 200 }] });
});

test('a deploy that stays down is waited for once', async () => {
  const { url } = await serve(() => ({ status: 503 }));
  const report = await smokeJson(url, [{ path: '/a' }, { path: '/b' }], { flags: ['--timeout', '0.5'] });
  expect(report).toMatchObject({ code: 1, checks: [{ ok: false }, { ok: false, attempts: 1 }] });
});

test('a body that never ends runs out of time', async () => {
  const { url } = await serve((_, response) => void response.write('start'));
  const report = await smokeJson(url, [], { flags: ['--timeout', '0.3'] });
  expect(report).toMatchObject({ code: 1, checks: [{ status: null, mismatches: [{ actual: 'no answer in time' }] }] });
});

test('a body over the limit fails and names it', async () => {
  const { url } = await serve(() => ({ body: Buffer.alloc(21 * 2 ** 20, 'a') }));
  expect(await smoke(url, [])).toMatchObject({ code: 1, stdout: expect.stringContaining('limit of 20 MB') });
});

test.each([
  ['an unset variable', { contains: '${NOT_SET}' }, 'NOT_SET'],
  ['an empty variable', { contains: '${EMPTY}' }, 'EMPTY'],
  ['a header of two lines', { headers: { 'x-key': '${TWO_LINES}' } }, 'x-key'],
  ['a mistyped key', { contain: 'a' }, 'did you mean "contains"'],
  ['a whole URL as the path', { path: 'http://127.0.0.1/a' }, 'not a whole URL'],
  ['a GET with a body', { method: 'GET', body: 'a' }, 'cannot have a body'],
])('%s is refused before anything is sent', async (_, check, message) => {
  const { url, requests } = await serve(() => ({}));
  const { code, stderr } = await smoke(url, [{ path: '/' }, check], { env: { EMPTY: '', TWO_LINES: 'first\nsecond' } });
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('second');
  expect([code, requests]).toEqual([2, []]);
});

test.each(['', 'localhost:3000'])('the URL "%s" is refused', async (url) => {
  expect(await smoke(url, [])).toMatchObject({ code: 2, stderr: expect.stringContaining('https://') });
});

test('a private Netlify project is explained once, and passes no check, not even one for 401', async () => {
  const { url } = await serve(() => LOGIN_PAGE);
  const { code, stdout } = await smoke(url, [{ path: '/' }, { path: '/api', status: 401 }]);
  expect([code, stdout.match(/Visitor access/g).length]).toEqual([1, 1]);
  expect(stdout).toContain('2 of 2 checks failed');
});
