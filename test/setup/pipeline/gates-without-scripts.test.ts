import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { serve } from '../../ship/smoke/serve.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';

const failing = (program) => `#!/bin/sh\necho "${program} $*"\nexit 9\n`;
let jobs;

beforeAll(async () => {
  const repo = await makeRepo({ 'package.json': {}, 'public/index.html': '' }).init('--pipeline', 'netlify');
  ({ jobs } = parse(repo.read('.github/workflows/main-pipeline.yml')));
});

function runGate(id, scripts, env = {}) {
  const folder = makeFolder({ 'package.json': { scripts }, 'bin/npm': failing('npm'), 'bin/npx': failing('npx') });
  const paths = { PATH: `${folder.path('bin')}:${folder.env.PATH}`, RUNNER_TEMP: folder.home };
  return folder.run('bash', ['-eo', 'pipefail', '-c', jobs[id].steps.at(-1).run], { env: { ...paths, ...env } });
}

const warned = { code: 0, stdout: expect.stringContaining('::warning::') };

test.skipIf(lacks('jq')).each([
  ['lint', undefined, warned],
  ['test', { test: 'echo "Error: no test specified" && exit 1' }, warned],
  ['lint', { lint: 'eslint' }, { code: 9, stdout: 'npm run lint\n' }],
  ['test', { test: 'vitest' }, { code: 9, stdout: 'npm run test\n' }],
  ['accessibility', { a11y: 'axe' }, { code: 9, stdout: 'npm run a11y\n' }],
])('the %s gate takes the scripts as they are on the day: %j', async (id, scripts, outcome) => {
  expect(await runGate(id, scripts)).toMatchObject(outcome);
});

test.skipIf(lacks('curl', 'jq')).each([
  ['text/html; charset=utf-8', { code: 9, stdout: expect.stringContaining('pa11y-ci') }],
  ['application/json', warned],
])('with no a11y script, a home page of type %s goes to pa11y if it can', async (type, outcome) => {
  const { url } = await serve(() => ({ headers: { 'content-type': type } }));
  expect(await runGate('accessibility', {}, { SITE_URL: url })).toMatchObject(outcome);
});
