import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { makeRepo } from '../../support/scratch.ts';
import { ACTION_NAMES } from './support/action-names.ts';
import { parserErrors } from './support/github-parser.ts';
import { shellcheck } from './support/shellcheck.ts';
import { GATES } from './support/world.ts';
import { lacks } from '../../support/tools.ts';

const FILES = ['main-pipeline', 'release-pr-preview', 'publish-pipeline'].map(
  (name) => `.github/workflows/${name}.yml`,
);
const ODD_TRUNK = `dev/it's+"$(x)"#1`;
const scripts = { lint: 'eslint .', test: 'vitest', build: 'vite build' };
const manifest = (keys) => ({ 'package.json': { name: 'site', private: true, scripts, ...keys } });

const PROJECTS = {
  npm: { host: 'netlify', files: manifest({ devDependencies: { '@changesets/cli': '^3.0.3' } }) },
  pnpm: {
    host: 'cloud-run',
    files: { ...manifest(), 'pnpm-lock.yaml': "lockfileVersion: '6.0'\n", '.nvmrc': 'v20.18.0\r\n' },
  },
  newPnpmWorkspace: {
    host: 'netlify',
    files: {
      ...manifest({ devEngines: { packageManager: { name: 'pnpm', version: '^11.1.0' } }, scripts: {} }),
      'pnpm-workspace.yaml': 'packages: [apps/*]\n',
      'apps/${{ it is odd }}/package.json': { scripts },
    },
  },
  yarn: {
    host: 'netlify',
    files: { ...manifest({ dependencies: { next: '16' }, engines: { node: '20.x' } }), 'yarn.lock': '' },
  },
  modernYarn: { host: 'cloud-run', files: manifest({ packageManager: 'yarn@4.9.0' }) },
  bun: {
    host: 'netlify',
    branch: ODD_TRUNK,
    files: { ...manifest(), 'bun.lock': '', 'netlify.toml': 'publish = "my site"\n' },
  },
  go: { host: 'cloud-run', branch: 'master', files: { 'go.mod': 'module example.com/site\n' } },
  launcher: { host: 'netlify', files: manifest({ devDependencies: { hookctl: '^0.1.0' } }) },
};

const made = {};
const stepsOf = (job) => job.steps.map(({ run, uses }) => (run ?? uses).trim());
const allSteps = ({ workflows }) => workflows.flatMap(({ jobs }) => Object.values(jobs).flatMap(({ steps }) => steps));
const mainJobs = (name) => made[name].workflows[0].jobs;

beforeAll(async () => {
  for (const [name, { host, files, branch }] of Object.entries(PROJECTS)) {
    const repo = await makeRepo(files, { branch }).init('--pipeline', host);
    made[name] = { repo, workflows: FILES.map((file) => parse(repo.read(file))) };
  }
});

describe.each(Object.keys(PROJECTS))('the workflows for the %s project', (name) => {
  test("pass GitHub's parser", async () => {
    for (const file of FILES) expect(await parserErrors(made[name].repo.read(file))).toEqual([]);
  });

  test('give actions only inputs that they have, and paste nothing into a shell', () => {
    for (const { uses, run, with: inputs = {} } of allSteps(made[name])) {
      if (uses) expect(ACTION_NAMES[uses].inputs).toEqual(expect.arrayContaining(Object.keys(inputs)));
      else expect(run).not.toContain('${{');
    }
  });

  test('read only outputs that a step has, and grant permissions job by job', () => {
    for (const { permissions, concurrency, jobs } of made[name].workflows) {
      expect([permissions, concurrency]).toEqual([{}, { group: expect.any(String) }]);
      for (const job of Object.values(jobs)) {
        for (const [, id, output] of JSON.stringify(job).matchAll(/steps\.([\w-]+)\.outputs\.([\w-]+)/g)) {
          const { uses, run } = job.steps.find((step) => step.id === id);
          expect(uses ? ACTION_NAMES[uses].outputs : run).toContain(uses ? output : `${output}=`);
        }
      }
    }
  });
});

test('each deploy waits for every gate', () => {
  const [main, , publish] = made.npm.workflows;
  for (const job of [main.jobs['deploy-test'], publish.jobs['deploy-production']]) {
    expect(job.needs).toEqual(expect.arrayContaining(GATES));
  }
});

test("GitHub's parser does find a fault", async () => {
  const text = made.npm.repo.read(FILES[0]).replace('needs: deploy-test', 'needs: no-such-job');
  expect(await parserErrors(text)).not.toEqual([]);
});

test.skipIf(lacks('shellcheck'))('every shell step and git hook passes shellcheck', async () => {
  const steps = Object.values(made)
    .flatMap(allSteps)
    .flatMap(({ run }) => (run ? [`#!/bin/bash\n${run}`] : []));
  const hooks = Object.values(made).flatMap(({ repo }) =>
    ['pre-commit', 'pre-push'].map((hook) => repo.read(`.githooks/${hook}`)),
  );
  expect(await shellcheck([...steps, ...hooks])).toBe('');
});

test.each([
  ['npm', 'npm ci', 'npm run lint'],
  ['pnpm', 'pnpm install --frozen-lockfile', 'pnpm run lint'],
  ['yarn', 'yarn install --frozen-lockfile', 'yarn run lint'],
  ['modernYarn', expect.stringContaining('yarn install --immutable'), 'yarn run lint'],
  ['bun', 'bun install --frozen-lockfile', 'bun run lint'],
])('a %s project is installed and linted with its own package manager', (name, ...commands) => {
  expect(stepsOf(mainJobs(name).lint).slice(-2)).toEqual(commands);
});

test('a project on Node 20 gets the tools that run on it', () => {
  expect(JSON.parse(made.pnpm.repo.read('package.json')).devDependencies).toEqual({ '@changesets/cli': '^2.31.1' });
  expect(stepsOf(mainJobs('pnpm')['release-pr'])).toContain('changesets/action@v1');
  expect(stepsOf(mainJobs('yarn')['deploy-test'])).toContain('npm install --global netlify-cli@23');
  expect(stepsOf(mainJobs('npm')['release-pr'])).toContain('changesets/action@v2');
});

test('hookctl as a dependency is installed before it runs', () => {
  expect(stepsOf(mainJobs('launcher').secrets)).toContain('npm ci');
  expect(stepsOf(mainJobs('npm').secrets)).not.toContain('npm ci');
});

test("the trunk's name stays text", () => {
  const [{ on, env }] = made.bun.workflows;
  expect([on.push.branches, env.TRUNK]).toEqual([[ODD_TRUNK.replace('+', '\\+')], ODD_TRUNK]);
});

test.each(['npm', 'go'])('a second init changes nothing in the %s project', async (name) => {
  const { repo } = made[name];
  repo.git('add', '-A');
  await repo.init('--pipeline', PROJECTS[name].host);
  expect(repo.git('diff') + repo.git('ls-files', '--others', '--exclude-standard')).toBe('');
});
