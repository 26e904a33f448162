import { expect, test } from 'vitest';
import { makeFolder, makeRepo } from '../../support/scratch.ts';

const MAIN = '.github/workflows/main-pipeline.yml';
const manifest = { name: 'site', version: '1.0.0', private: true, scripts: { lint: 'true', test: 'true' } };
const lock = { packages: { 'node_modules/@changesets/cli': {} } };

async function findings(repo, env) {
  const { stdout } = await repo.hookctl(['doctor', '--json'], { env });
  const all = JSON.parse(stdout).findings.filter(({ code }) => code.startsWith('pipeline-'));
  return [...new Set(all.map(({ severity, code }) => `${severity} ${code}`))].sort();
}

async function readyRepo() {
  const repo = makeRepo({ 'package.json': manifest, 'package-lock.json': lock });
  repo.addRemote();
  repo.git('push', '-q', 'origin', 'main:publish');
  return repo.init('--pipeline', 'netlify');
}

test('init lists what is still needed, and doctor has no error for it', async () => {
  const repo = makeRepo().configure({ smoke: [{ headers: { authorization: '${API_KEY}' } }] });
  const { stdout } = await repo.hookctl(['init', '--pipeline', 'cloud-run']);
  const commands = [
    'gh secret set API_KEY',
    'gh variable set GCP_PROJECT',
    'can_approve_pull_request_reviews=true',
    'npm install',
  ];
  for (const command of [...commands, 'git push origin main:refs/heads/publish']) expect(stdout).toContain(command);
  expect(await findings(repo)).toEqual(
    ['dockerfile', 'lock-file', 'release-branch', 'script'].map((code) => `warning pipeline-${code}`),
  );
});

test("the user's workflows and Changesets config are kept", async () => {
  const theirs = { [MAIN]: 'name: Ours\n', '.github/workflows/publish-pipeline.yaml': 'name: Ours too\n' };
  const config = '\ufeff{\r\n\t"baseBranch": "next",\r\n\t"privatePackages": false\r\n}\r\n';
  const repo = await makeRepo({ ...theirs, '.changeset/config.json': config }).init('--pipeline', 'netlify');
  for (const [name, text] of Object.entries(theirs)) expect(repo.read(name)).toBe(text);
  expect(repo.has('.github/workflows/publish-pipeline.yml')).toBe(false);
  expect(repo.read('.changeset/config.json')).toBe(config.replace('false', '{\r\n\t\t"version": true\r\n\t}'));
});

test.each([
  ['a trunk that is the release branch', { '.claude/hookctl.json': { trunk: 'publish' } }, '.', 'both "publish"'],
  [
    'a branch that GitHub would evaluate',
    { '.claude/hookctl.json': { trunk: '${{github.token}}' } },
    '.',
    'cannot name',
  ],
  ['a broken Changesets config', { '.changeset/config.json': '{\n"a" 1}' }, '.', 'line 2'],
  ['a folder below the top', { 'web/a.txt': '' }, 'web', 'top of a repository'],
])('%s is refused, and nothing is written', async (_, files, folder, message) => {
  const repo = makeRepo(files);
  const { code, stderr } = await repo.hookctl(['init', folder, '--pipeline', 'netlify']);
  expect(stderr).toContain(message);
  expect([code, repo.git('status', '--porcelain')]).toEqual([2, '']);
});

test('doctor finds what has drifted since init', async () => {
  const repo = await readyRepo();
  expect(await findings(repo)).toEqual([]);

  repo.write({ [MAIN]: repo.read(MAIN).replace(/changesets\/action@v\d/, 'changesets/action@v1') });
  repo.write({
    'package.json': { ...manifest, devDependencies: { '@changesets/cli': '^3.0.0' } },
    '.changeset/config.json': {},
  });
  repo.configure({ trunk: 'next', smoke: [{ contains: '${NEW_ONE}' }] });
  repo.git('clean', '-fq', '.github/workflows/publish-pipeline.yml');
  expect(await findings(repo)).toEqual([
    'error pipeline-changesets-config',
    'error pipeline-changesets-pair',
    'error pipeline-workflow-missing',
    'warning pipeline-other-branch',
    'warning pipeline-smoke-variable',
  ]);
});

test('doctor asks gh what GitHub lacks, and claims nothing when gh cannot tell', async () => {
  const repo = await readyRepo();
  repo.git('remote', 'set-url', 'origin', repo.path('../github/site.git'));
  const withGh = (body) => ({ PATH: `${makeFolder({ gh: `#!/bin/sh\n${body}\n` }).root}:${repo.env.PATH}` });
  const answers = 'case $3 in *organization-variables) echo NETLIFY_SITE_ID ;; */workflow) echo false ;; esac';
  expect(await findings(repo, withGh(answers))).toEqual(['warning pipeline-secret', 'warning pipeline-setting']);
  expect(await findings(repo, withGh('exit 4'))).toEqual([]);
});
