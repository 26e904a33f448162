import { expect, test } from 'vitest';
import { github } from './support/github.ts';
import { gitlab } from './support/gitlab.ts';
import { ending, IMPATIENT, makeScene } from './support/scene.ts';
import { labeler, ON_MAIN_AND_PRS, tests, workflowFiles } from './support/workflows.ts';

const FILES = {
  ...workflowFiles({ ci: tests(ON_MAIN_AND_PRS), sort: labeler('[push, pull_request_target]') }),
  '.gitlab-ci.yml': 'test:\n  script: npm test\n  only: [merge_requests, main]\n',
};
const ON_PR = { event: 'pull_request', ref: 'feature' };

async function onFeatureBranch(forge = github, changes = {}) {
  const scene = await makeScene(forge, { files: FILES });
  scene.repo.git('switch', '-qc', 'feature');
  const sha = scene.repo.commit('Work', changes);
  return {
    ...scene,
    sha,
    openPr: (fields) => scene.world.addPr({ source: 'feature', base: 'main', head: sha, ...fields }),
  };
}

test.each([github, gitlab])('on $name, the first push ends at once, and the next follows the PR', async (forge) => {
  const { world, sha, push, runPrinted, openPr } = await onFeatureBranch(forge);
  if (forge === github) world.addRun(sha, { name: 'Sort', file: 'sort.yml', ref: 'feature', state: 'running' });
  const first = await push();
  expect([first.code, world.tip('feature'), world.polls]).toEqual([0, sha, 2]);
  expect(first.out).toContain(`Nothing has checked ${sha.slice(0, 7)} yet: CI starts once a`);
  expect(first.out).toMatch(/`(gh pr|glab mr) create --fill`, or https?:\S+feature\n/);
  expect(first.out).not.toMatch(/green|filter/i);

  const pr = openPr();
  world.runs = [];
  world.addDeploy(sha, 'Preview', 'https://feature.example.com');
  world.after(3, () => world.addRun(sha, ON_PR));
  const { code, out } = await runPrinted(first.out, 'Then, to follow');
  expect(code).toBe(0);
  expect(out).toContain(`Preview: https://feature.example.com\n`);
  expect(out).toContain(`${pr.number}: ${forge.prUrl(pr)}\nCLAUDE:`);
});

test("a conflict that keeps CI from starting is named, and neither a labeler nor the push's lint makes it green", async () => {
  const { world, sha, push, openPr } = await onFeatureBranch(github, workflowFiles({ lint: tests('push') }));
  const pr = openPr({ hasConflict: true });
  world.addRun(sha, { name: 'Sort', file: 'sort.yml', ref: 'feature', event: 'pull_request_target' });
  world.addRun(sha, { name: 'Lint', file: 'lint.yml', ref: 'feature' });
  const { code, out } = await push();
  expect(code).toBe(3);
  expect(out).toContain(`has a conflict with main, which keeps its CI from starting: ${github.prUrl(pr)}`);
  pr.hasConflict = false;
  expect(await push(IMPATIENT)).toMatchObject({ code: 3, out: expect.stringContaining('ci.yml has checked') });
});

test.each([
  ['on GitHub', github, 'feature', { GH_REPO: 'other/site' }],
  ['from its own trunk', github, 'main', { GH_REPO: 'other/site' }],
  ['on GitLab', gitlab, 'feature', { CI_PROJECT_PATH: 'other/site' }],
])("a fork's PR %s is followed in the base repository", async (_, forge, source, env) => {
  // The fork's own workflows are off, so the one for pushes never starts.
  const { repo, world, push } = await makeScene(forge, {
    files: { ...FILES, ...workflowFiles({ lint: tests('push') }) },
  });
  repo.git('switch', '-qC', source);
  const sha = repo.commit('Work');
  const pr = world.addPr({ source, base: 'main', head: sha, isFork: true });
  const jobs = [{ name: 'unit', state: 'failed', log: 'Broken' }];
  // GitLab runs a fork's merge request in the fork.
  const run = world.addRun(sha, { ...ON_PR, ref: source, state: 'failed', jobs, isInFork: forge === gitlab });
  expect(await push([], { env })).toMatchObject(ending(1, '│ Broken'));
  run.state = 'passed';
  const { code, out } = await push([], { env });
  expect([code, out]).toEqual([0, expect.stringContaining(`${forge.prUrl(pr)}\nCLAUDE:`)]);
  expect(out).not.toContain('Not started');
});
