import { getStaticTOMLValue, parseTOML } from 'toml-eslint-parser';
import { expect, test } from 'vitest';
import { Draft } from '../../../src/setup/draft.ts';
import { findNetlifyApp } from '../../../src/setup/pipeline/netlify-app.ts';
import { netlify } from '../../../src/setup/pipeline/netlify.ts';
import { detectToolchain } from '../../../src/setup/pipeline/toolchain.ts';
import { findMembers } from '../../../src/setup/pipeline/workspace.ts';
import { makeRepo } from '../../support/scratch.ts';

const built = { scripts: { build: 'x' } };
const ADDED = { command: 'npm run build', publish: 'dist' };

async function sourcesOf(files) {
  const draft = new Draft(makeRepo({ 'package.json': built, ...files }).root);
  return { draft, toolchain: detectToolchain(draft, 'npm'), members: await findMembers(draft.root) };
}

test.each([
  ['', ADDED],
  ['\ufeff[build] # ours\r\npublish = "out"\r\n', { ...ADDED, publish: 'out' }],
  ['[dev]\ncommand = "vite"\npublish = "src"', ADDED],
  ['[build.environment]\nA = "1"\n', { ...ADDED, environment: { A: '1' } }],
  ['build.functions = "fn"\n', { ...ADDED, functions: 'fn' }],
  ['[build]\ncommand = "hugo"\n', { command: 'hugo' }],
])('netlify.toml gets what it lacks, and loses nothing: %j', async (text, build) => {
  const sources = await sourcesOf({ 'netlify.toml': text });
  netlify.prepare(sources);
  const after = sources.draft.read('netlify.toml');
  expect(getStaticTOMLValue(parseTOML(after)).build).toEqual(build);
  expect(after.split('\n')).toEqual(expect.arrayContaining(text.replace('\ufeff', '').split('\n')));
});

test.each([
  [
    'its own config',
    { 'packages/b/netlify.toml': '' },
    { filter: 'packages/b', configFile: 'packages/b/netlify.toml' },
  ],
  ['the folder in the config', { 'netlify.toml': '[build]\npublish = "packages/b/out"' }, { filter: 'packages/b' }],
  [
    'a framework',
    { 'packages/b/package.json': { dependencies: { next: '16' } } },
    { filter: 'packages/b', missingSettings: {} },
  ],
  ['a page', { 'packages/b/index.html': '' }, { filter: 'packages/b', publish: 'packages/b/dist' }],
  ['a page at the root', { 'index.html': '' }, { filter: 'packages/a', publish: 'dist' }],
])('in a workspace, the site is found by %s', async (_, files, app) => {
  const sources = await sourcesOf({
    'package.json': { ...built, workspaces: ['./packages/*', '!packages/_old'] },
    'packages/_old/package.json': { dependencies: { astro: '5' } },
    'packages/a/package.json': built,
    'packages/b/package.json': built,
    ...files,
  });
  expect(findNetlifyApp(sources)).toMatchObject(app);
});
