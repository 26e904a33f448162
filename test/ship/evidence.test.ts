import { describe, expect, test } from 'vitest';
import { parsePipeline, parseWorkflow } from '../../src/ship/ci/parse-workflow.ts';
import { isDue } from '../../src/ship/ci/triggers.ts';
import { judgeRuns } from '../../src/ship/runs/judge-runs.ts';
import { labeler, ON_MAIN, ON_MAIN_AND_PRS, releasing, tests, workflow } from './support/workflows.ts';

const read = (text, name = 'x') => parseWorkflow({ path: `.github/workflows/${name}.yml`, text });
const checkout = { uses: 'actions/checkout@v6' };

test.each([
  ['tests', 'check', tests('push')],
  ['tests saved with CRLF', 'check', tests('push').replaceAll('\n', '\r\n')],
  ['an action that lints', 'check', workflow('Lint', 'push', checkout, { uses: 'golangci/golangci-lint-action@v8' })],
  ['a shared test workflow', 'check', 'on: push\njobs:\n  a:\n    uses: acme/ci/.github/workflows/test.yml@v1\n'],
  ['a script of unknown purpose', 'other', workflow('Node', 'push', checkout, { run: './go.sh' })],
  ['a file that is not YAML', 'other', 'on: [push\n'],
  ['a release job', 'other', releasing({ uses: 'changesets/action@v1' })],
  ['a deploy', 'other', workflow('Site', 'push', checkout, { uses: 'actions/deploy-pages@v4' })],
  ['a build', 'check', workflow('Build', 'push', checkout, { run: 'make' })],
  [
    'a build that feeds a deploy',
    'other',
    `${workflow('Build', 'push', checkout, { run: 'make' })}  site:\n    environment: site\n`,
  ],
  [
    'a scanner that files its findings',
    'chore',
    workflow('Scan', 'push', checkout, { uses: 'acme/scan@v1' }, { uses: 'github/codeql-action/upload-sarif@v3' }),
  ],
  ['a labeler', 'chore', labeler('push')],
  ['an unknown action that never gets the code', 'chore', workflow('Checks', 'push', { uses: 'acme/bot@v1' })],
  ['a call to the API', 'chore', workflow('Tidy', 'push', { run: 'gh pr edit --add-label test' })],
  [
    'a code scan that builds',
    'chore',
    workflow('Scan', 'push', checkout, { uses: 'github/codeql-action/init@v3' }, { run: 'make check' }),
  ],
  ['release-please', 'chore', workflow('Release', 'push', { uses: 'googleapis/release-please-action@v4' })],
  ['a check of the title', 'chore', workflow('Lint PR title', 'push', checkout, { run: 'node title.js' })],
])('%s has the role "%s"', (_, role, text) => expect(read(text).role).toBe(role));

describe('what is due', () => {
  const feature = { ref: 'feat/a' };
  const withPr = { ...feature, pr: { base: 'main' } };
  const tag = { ref: 'v1.2', isTag: true };

  test.each([
    ['push', feature, true],
    ['[pull_request]', feature, false],
    ['[pull_request]', withPr, true],
    ['pull_request_target', withPr, false],
    ['{ pull_request: { branches: [next] } }', withPr, false],
    ['{ pull_request: { types: [labeled] } }', withPr, false],
    ['{ push: { branches: ["*"] } }', feature, false],
    ['{ push: { branches: ["**"] } }', feature, true],
    ['{ push: { branches: ["**", "!feat/*"] } }', feature, false],
    ['{ push: { branches: "(" } }', feature, false],
    ['{ push: { branches-ignore: [main] } }', feature, true],
    ['{ push: { tags: ["v*"] } }', feature, false],
    ['{ push: { tags: ["v[0-9]+.[0-9]+"] } }', tag, true],
    [ON_MAIN, tag, false],
  ])('on: %s, for %j: %s', (on, occasion, expected) => expect(isDue(read(tests(on)), occasion)).toBe(expected));

  const rules = (...conditions) => `  rules:\n${conditions.map((each) => `    - if: ${each}\n`).join('')}`;
  const forRequests = rules('$CI_PIPELINE_SOURCE == "merge_request_event"', '$CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH');

  test.each([
    ['a:\n  script: x\n', true, true],
    [`workflow:\n${forRequests}a:\n  script: x\n`, false, true],
    [`a:\n${forRequests}b:\n  script: x\n`, true, true],
    ['a:\n  only: [merge_requests, main]\n', false, true],
    [`workflow:\n${rules('$CI_COMMIT_BRANCH')}`, true, true],
    [`a:\n${rules('$CI_COMMIT_TAG')}`, false, false],
  ])('on GitLab, %j', (text, beforeRequest, withRequest) => {
    const pipeline = parsePipeline({ path: '.gitlab-ci.yml', text }, 'main');
    expect([isDue(pipeline, feature), isDue(pipeline, withPr)]).toEqual([beforeRequest, withRequest]);
  });
});

describe('the one run that passed', () => {
  const others = { sort: labeler('[push, pull_request]'), release: releasing({ run: 'npx semantic-release' }) };
  const run = (name, event = 'push') => ({ name, event, kind: 'pipeline', file: `.github/workflows/${name}.yml` });
  const status = (name) => ({ name, kind: 'check' });
  const scan = { ...run('Push on main', 'dynamic'), file: 'dynamic/github-code-scanning/codeql' };

  test.each([
    ['test', ON_MAIN_AND_PRS, run('ci'), 'passed'],
    ['test', ON_MAIN_AND_PRS, run('sort'), 'missing'],
    ['test', ON_MAIN_AND_PRS, run('ci', 'pull_request_target'), 'missing'],
    ['test', ON_MAIN_AND_PRS, run('ci', 'workflow_run'), 'missing'],
    ['test', ON_MAIN_AND_PRS, { ...run('Sort'), file: undefined }, 'missing'],
    ['test', ON_MAIN_AND_PRS, { ...run('CI'), file: undefined }, 'passed'],
    ['test', ON_MAIN_AND_PRS, scan, 'missing'],
    ['test', ON_MAIN_AND_PRS, run('release'), 'missing'],
    ['test', ON_MAIN_AND_PRS, status('Vercel'), 'missing'],
    ['test', 'pull_request', run('release'), 'unchecked'],
    ['test', undefined, run('release'), 'passed'],
    ['test', undefined, scan, 'missing'],
    ['test', undefined, status('license/cla'), 'missing'],
    ['production', ON_MAIN_AND_PRS, run('ci'), 'missing'],
    ['production', ON_MAIN_AND_PRS, run('release'), 'passed'],
  ])('at the stage %s, with tests on %s, is %j: %s', (stage, on, passed, judgement) => {
    const texts = { ...others, ...(on && { ci: tests(on) }) };
    const ci = { workflows: Object.entries(texts).map(([name, text]) => read(text, name)), services: [] };
    expect(judgeRuns([{ ...passed, state: 'passed', jobs: [] }], { stage, ref: 'main', ci })).toBe(judgement);
  });
});

test.each([
  ['push', 'passed'],
  ['external', 'missing'],
  ['security_orchestration_policy', 'missing'],
])('on GitLab, a passed pipeline whose source is %s is judged %s', (event, judgement) => {
  const ci = {
    workflows: [parsePipeline({ path: '.gitlab-ci.yml', text: 'a:\n  script: x\n' }, 'main')],
    services: [],
  };
  const run = { name: 'pipeline 1', kind: 'pipeline', event, state: 'passed', jobs: [] };
  expect(judgeRuns([run], { stage: 'test', ref: 'main', ci })).toBe(judgement);
});
