import { execFileSync } from 'node:child_process';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findProxy } from '../../src/ship/forge/find-proxy.ts';
import { lacks } from '../support/tools.ts';
import { github } from './support/github.ts';
import { gitlab } from './support/gitlab.ts';
import { ending, makeRelease, makeScene } from './support/scene.ts';

async function listen(server) {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return server.address().port;
}

function join(socket, port) {
  const other = connect(port, '127.0.0.1');
  other.on('error', () => socket.destroy());
  socket
    .on('error', () => other.destroy())
    .pipe(other)
    .pipe(socket);
}

/** Puts the API behind TLS with a certificate of its own, and gives a proxy that leads there. */
async function behindProxy({ repo, api }) {
  const [key, cert] = [`${repo.home}/key.pem`, `${repo.home}/cert.pem`];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  const port = await listen(
    createTlsServer({ key: repo.read(key), cert: repo.read(cert) }, (socket) => join(socket, new URL(api.url).port)),
  );
  const proxy = { tunnels: [], status: 200 };
  const server = createServer().on('connect', ({ url, headers }, socket) => {
    proxy.tunnels.push([url, headers['proxy-authorization']]);
    socket.write(`HTTP/1.1 ${proxy.status} X\r\n\r\n`);
    if (proxy.status === 200) join(socket, port);
    else socket.on('error', () => {}).end();
  });
  const HTTPS_PROXY = `http://me:pass@127.0.0.1:${await listen(server)}`;
  return {
    proxy,
    port,
    env: { GITHUB_API_URL: `https://127.0.0.1:${port}/api/v3`, HTTPS_PROXY, NODE_EXTRA_CA_CERTS: cert },
  };
}

describe.skipIf(lacks('openssl'))('over TLS', () => {
  test('HTTPS_PROXY carries a release, its refusal is named, and NO_PROXY goes round it', async () => {
    const scene = await makeRelease(github);
    const { proxy, port, env } = await behindProxy(scene);
    expect((await scene.release([], { env })).code).toBe(0);
    expect(proxy.tunnels).toEqual(scene.api.requests.map(() => [`127.0.0.1:${port}`, `Basic ${btoa('me:pass')}`]));
    proxy.status = 403;
    expect(await scene.release([], { env })).toMatchObject(
      ending(2, `does not connect to 127.0.0.1:${port} (HTTP 403)`),
    );
    expect((await scene.release([], { env: { ...env, NO_PROXY: '127.0.0.1' } })).code).toBe(0);
  });

  test('a certificate error ends the watch at once, with or without a proxy', async () => {
    const scene = await makeScene(github);
    const { env } = await behindProxy(scene);
    for (const HTTPS_PROXY of [env.HTTPS_PROXY, '']) {
      const { code, out } = await scene.push([], { env: { GITHUB_API_URL: env.GITHUB_API_URL, HTTPS_PROXY } });
      expect([code, out]).toEqual([2, expect.stringContaining('NODE_EXTRA_CA_CERTS')]);
      expect(out).not.toContain('Still trying');
    }
  });
});

test.each([
  ['', 'https://api.example.com', true],
  ['*', 'https://api.example.com', false],
  ['localhost, Example.com', 'https://api.example.com', false],
  ['.example.com', 'https://api.example.com', false],
  ['ample.com', 'https://api.example.com', true],
  ['example.com:8443', 'https://example.com', true],
  ['example.com:443', 'https://example.com', false],
  ['192.0.2.0/24', 'https://192.0.2.7', false],
  ['192.0.2.0/99', 'https://192.0.2.7', true],
  ['::1', 'https://[::1]:8443', false],
  ['', 'http://api.example.com', false],
])('with NO_PROXY=%s, %s goes through HTTPS_PROXY: %s', (NO_PROXY, url, isProxied) => {
  const proxy = findProxy(new URL(url), { HTTPS_PROXY: 'proxy.example.com:3128', NO_PROXY });
  expect(proxy?.host).toBe(isProxied ? 'proxy.example.com:3128' : undefined);
});

test('a GitLab login that expires during the watch leads to GITLAB_TOKEN', async () => {
  const { commitWithRun, api, start } = await makeScene(gitlab);
  commitWithRun({ state: 'running' });
  const watcher = start('push-watch');
  await watcher.says('CI: running');
  api.intercept = () => ({ status: 401, body: { error: 'invalid_token' } });
  expect(await watcher.done).toMatchObject(ending(3, 'Set GITLAB_TOKEN'));
});

test('without a terminal, a push and a fetch that hang are stopped', async () => {
  const [pushing, fetching] = [await makeScene(github), await makeScene(github)];
  // Each stand-in ends once git has closed its pipes.
  pushing.repo
    .write({ [`${pushing.world.remote}/hooks/pre-receive`]: '#!/bin/sh\nwhile sleep 1; do echo; done\n' })
    .commit();
  fetching.world.commitOn('main', fetching.world.tip('main'));
  fetching.repo.git('config', 'remote.origin.uploadpack', 'read -r never #');
  const [pushed, fetched] = await Promise.all([pushing, fetching].map(({ push }) => push(['--timeout', '1'])));
  expect(pushed).toMatchObject(ending(3, 'did not end within the time limit'));
  expect(fetched).toMatchObject(ending(2, 'no answer within the time limit'));
});

test('the rebase works where git cannot write to .git/worktrees, and leaves nothing behind', async () => {
  const { repo, world, teammate, commitWithRun, push } = await makeScene(github);
  const other = teammate();
  other.commit('Theirs', { 'theirs.txt': '1' });
  other.git('push', '-q');
  commitWithRun({}, { 'mine.txt': '1' });
  // A file in its place stops root too, whom permissions do not.
  repo.write({ '.git/worktrees': '', 'mine.txt': 'unsaved' });
  expect(await push()).toMatchObject(ending(0, 'Rebased main onto 1 new commit'));
  expect([repo.git('rev-parse', 'HEAD'), repo.read('theirs.txt'), repo.read('mine.txt')]).toEqual([
    world.tip('main'),
    '1',
    'unsaved',
  ]);
  expect((await repo.run('ls', ['.git'])).stdout).not.toContain('hookctl-rebase');
});
