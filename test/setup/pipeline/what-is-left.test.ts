import { beforeAll, describe, expect, test } from 'vitest';
import { makeFolder, makeRepo } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';

const manifest = { name: 'site', version: '1.0.0', private: true, scripts: { lint: 'true', test: 'true' } };
const saying = (text) => expect.stringContaining(text);
const doctor = async (repo, env) => JSON.parse((await repo.hookctl(['doctor', '--json'], { env })).stdout);

test.each([
  [
    'netlify',
    { dependencies: { '@netlify/database': '1' } },
    ['Visitor access', 'marked secret', 'branch of the data'],
  ],
  ['cloud-run', { packageManager: 'yarn@3.8.0' }, ['--to-latest', 'yarn set version stable']],
])('on %s, init and doctor both name what the person must see to', async (host, keys, topics) => {
  const repo = makeRepo({ 'package.json': { ...manifest, ...keys } });
  const { stdout } = await repo.hookctl(['init', '--pipeline', host]);
  for (const topic of [...topics, 'MERGE_BACK_KEY', 'allow_merge_commit=true']) expect(stdout).toContain(topic);
  const report = await repo.hookctl(['doctor']);
  for (const topic of topics) expect(report.stdout).toContain(topic);
});

describe.skipIf(lacks('jq'))('doctor, asking GitHub,', () => {
  const GH = '#!/bin/sh\nexec jq -r "$5" "${0%/*}/answers/${3#repos/*/*\\}}.json"\n';
  const secrets = (...names) => ({ secrets: names.map((name) => ({ name })) });
  const TOKEN = secrets('NETLIFY_AUTH_TOKEN');
  const READY = {
    '': { allow_merge_commit: true },
    '/actions/secrets': TOKEN,
    '/actions/variables': { variables: [{ name: 'NETLIFY_SITE_ID' }] },
    '/rules/branches/main': [{ type: 'deletion' }, { type: 'non_fast_forward' }],
    '/rules/branches/publish': [{ type: 'pull_request', parameters: { allowed_merge_methods: ['merge'] } }],
  };
  const inEnvironments = (...names) => ({
    '/actions/secrets': secrets(),
    ...Object.fromEntries(names.map((name) => [`/environments/${name}/secrets`, TOKEN])),
  });
  const squashOnly = [{ type: 'pull_request', parameters: { allowed_merge_methods: ['squash'] } }];
  let repo;

  beforeAll(async () => {
    repo = makeRepo({ 'package.json': manifest, 'package-lock.json': { packages: { '@changesets/cli': {} } } });
    repo.addRemote();
    repo.git('push', '-q', 'origin', 'main:publish');
    repo.git('remote', 'set-url', 'origin', repo.path('../github/site.git'));
    await repo.init('--pipeline', 'netlify');
  });

  test.each([
    ['takes a secret that all three environments have', inEnvironments('test', 'preview', 'production'), {}],
    ["does not take production's secret for all", inEnvironments('production'), { secret: 'test and preview' }],
    [
      'finds what keeps a release from being merged',
      { '': { allow_merge_commit: false }, '/rules/branches/publish': squashOnly },
      { setting: 'merge commits', 'release-rules': 'publish' },
    ],
    [
      'finds rules on the trunk and on the branch of the release PR',
      {
        '/branches/main/protection': { required_status_checks: {}, required_linear_history: { enabled: false } },
        '/rules/branches/changeset-release%2Fpublish': [{ type: 'non_fast_forward' }],
      },
      { 'trunk-rules': 'by a pull request', 'release-pr-rules': 'force-pushes' },
    ],
    [
      'finds a trunk that no merge can enter',
      { '/rules/branches/main': [{ type: 'required_linear_history' }] },
      { 'trunk-rules': 'takes no merge commits' },
    ],
    [
      'lets a deploy key answer for the trunk',
      { '/rules/branches/main': squashOnly, '/actions/secrets': secrets('NETLIFY_AUTH_TOKEN', 'MERGE_BACK_KEY') },
      {},
    ],
  ])('%s', async (_, answers, expected) => {
    const files = Object.entries({ ...READY, ...answers }).map(([path, body]) => [`answers/${path}.json`, body]);
    const gh = makeFolder({ gh: GH, ...Object.fromEntries(files) });
    const { findings } = await doctor(repo, { PATH: `${gh.root}:${repo.env.PATH}` });
    expect(findings.filter(({ code }) => code.startsWith('pipeline-'))).toMatchObject(
      Object.entries(expected).map(([code, text]) => ({ code: `pipeline-${code}`, message: saying(text) })),
    );
  });
});
