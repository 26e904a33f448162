import { afterEach, describe, expect, test, vi } from 'vitest';
import { describeAccess } from '../../src/ship/forge/describe-access.ts';
import { locateForge, TOKEN_VARIABLES } from '../../src/ship/forge/locate-forge.ts';
import { parseRemoteUrl } from '../../src/ship/forge/remote-url.ts';
import { resolveRemoteUrl } from '../../src/ship/forge/resolve-remote-url.ts';
import { lacks } from '../support/tools.ts';
import { makeRepo } from '../support/scratch.ts';

const locate = (url, env = {}) => locateForge(parseRemoteUrl(url), env);

test.each([
  ['https://github.com/acme/site.git', 'https://api.github.com', 'acme/site'],
  ['https://user:secret@GitHub.com/acme/site.js/', 'https://api.github.com', 'acme/site.js'],
  ['git@github.com:acme/site.git', 'https://api.github.com', 'acme/site'],
  ['ssh://git@ssh.github.com:443/acme/site', 'https://api.github.com', 'acme/site'],
  ['github.com-work:acme/site', 'https://api.github.com', 'acme/site'],
  ['acme@acme.ghe.com:acme/site.git', 'https://api.acme.ghe.com', 'acme/site'],
  ['ssh://git@github.example.com:2222/acme/site.git', 'https://github.example.com/api/v3', 'acme/site'],
  ['https://github.example.com:8443/acme/site', 'https://github.example.com:8443/api/v3', 'acme/site'],
  ['git@gitlab.com:acme/web/site.git', 'https://gitlab.com/api/v4', 'acme/web/site'],
  ['https://gitlab.example.com/acme/site.git', 'https://gitlab.example.com/api/v4', 'acme/site'],
])('the remote %s is served by %s', (url, apiUrl, repo) => {
  expect(locate(url)).toMatchObject({ apiUrl, repo });
});

test.each(['/srv/site.git', '../site', 'C:\\repos\\site', 'file:///srv/site', 'git@code.example.com:acme/site.git'])(
  'the remote %s is on no known forge',
  (url) => expect(locate(url).kind).toBe('unknown'),
);

const CLOUD = ['GH_TOKEN', 'GITHUB_TOKEN'];
const ENTERPRISE = ['GH_ENTERPRISE_TOKEN', 'GITHUB_ENTERPRISE_TOKEN'];
const GITLAB = ['GITLAB_TOKEN', 'GITLAB_ACCESS_TOKEN'];

test.each([
  ['github.com', {}, CLOUD],
  ['github.com', { CI_PROJECT_PATH: 'acme/mirror' }, CLOUD],
  ['github.com.example.com', {}, ENTERPRISE],
  ['github.example.com', { GH_HOST: 'github.example.org' }, []],
  ['code.example.com', { GH_HOST: 'code.example.com' }, ENTERPRISE],
  ['code.example.com', { GH_REPO: 'acme/site' }, []],
  ['code.example.com', { GITHUB_API_URL: 'https://code.example.com/api/v3' }, [...ENTERPRISE, ...CLOUD]],
  ['gitlab.com', {}, GITLAB],
  ['gitlab.com', { GITLAB_HOST: 'gitlab.example.com' }, []],
  ['gitlab.example.com', {}, []],
  ['code.example.com', { GITLAB_HOST: 'https://code.example.com' }, GITLAB],
])('%s, with %j, may be sent %j', (host, env, variables) => {
  expect(locate(`git@${host}:acme/site.git`, env).tokenVariables).toEqual(variables);
});

test('a malformed setting is a mistake, not some other host', () => {
  expect(locate('/srv/site.git', { GH_REPO: 'site' }).isMistake).toBe(true);
  expect(locate('/srv/site.git', { GH_REPO: 'acme/site', GITHUB_API_URL: 'example.com' }).isMistake).toBe(true);
});

describe('a stored login', () => {
  afterEach(() => vi.unstubAllEnvs());

  test("is asked for by host, cannot return another host's variable, and is not shown", async () => {
    const gh = '#!/bin/sh\n[ -z "$GH_TOKEN" ] && [ "$4" = github.example.com ] && echo made-up-login\n';
    const repo = makeRepo({ 'bin/gh': gh, 'bin/ssh': '#!/bin/sh\nexit 1\n' });
    repo.git('remote', 'add', 'origin', 'git@github.example.com:acme/site.git');
    for (const name of [
      ...TOKEN_VARIABLES,
      'GH_HOST',
      'GH_REPO',
      'GITHUB_API_URL',
      'CI_API_V4_URL',
      'CI_PROJECT_PATH',
    ]) {
      vi.stubEnv(name, undefined);
    }
    const env = { ...repo.env, PATH: `${repo.path('bin')}:${repo.env.PATH}`, GH_TOKEN: 'made-up-cloud' };
    for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);

    const access = await describeAccess(repo.root, 'origin');
    expect(access).toMatchObject({ kind: 'github', host: 'github.example.com', tokenSource: "gh's login" });
    expect(JSON.stringify(access)).not.toContain('made-up');
  });
});

describe.skipIf(lacks('ssh'))('an SSH host alias', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    ['work', 'github.com', 'https://api.github.com'],
    ['personal.github.com', 'github.com', 'https://api.github.com'],
    ['github.personal', 'ssh.github.com', 'https://api.github.com'],
    ['github-work', 'github.example.com', 'https://github.example.com/api/v3'],
    ['lab', 'gitlab.com', 'https://gitlab.com/api/v4'],
    ['github.example.com', '192.0.2.1', 'https://github.example.com/api/v3'],
  ])('%s for %s is served by %s', async (alias, host, apiUrl) => {
    const repo = makeRepo({ 'ssh config': `Host ${alias}\n  HostName ${host}\n` });
    vi.stubEnv('GIT_SSH_COMMAND', `ssh -F '${repo.path('ssh config')}'`);
    const locations = (await resolveRemoteUrl(repo.root, `git@${alias}:acme/site.git`)).map((each) =>
      locateForge(each, {}),
    );
    expect(locations.find(({ kind }) => kind !== 'unknown')).toMatchObject({ apiUrl, repo: 'acme/site' });
  });
});
