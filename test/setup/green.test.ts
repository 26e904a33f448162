// The real formatters, linters and site builder judge a project before init, after it, and after uninstall.
import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { installed } from '../support/packages.ts';
import { makeRepo } from '../support/scratch.ts';

const SETTINGS = '.claude/settings.json';
const PIPELINE = ['--pipeline', 'netlify'];
const manifest = (keys) => ({ 'package.json': { name: 'site', ...keys } });
const oneLiners = { [SETTINGS]: '{"model":"opus","hooks":{"Stop":[{"hooks":[]}]},"permissions":{"allow":["Read"]}}' };
const changes = (repo) => repo.git('status', '--short', '--untracked-files=all');

async function expectClean(repo, [program, ...args]) {
  const { code, stdout, stderr } = await repo.run('node', [installed(program), ...args]);
  expect(code, stdout + stderr).toBe(0);
}

/** `format` makes the project green to begin with. */
async function expectToStayGreen(files, format, check, flags = []) {
  const repo = makeRepo(files);
  if (format) await expectClean(repo, format);
  repo.commit();
  await repo.init(...flags);
  await expectClean(repo, check);
  expect(JSON.parse((await repo.hookctl(['init', '--json', ...flags])).stdout).files).toEqual([]);
  if (flags === PIPELINE) return;
  expect((await repo.hookctl(['uninstall', '--purge'])).code).toBe(0);
  expect(changes(repo)).toBe('');
}

describe.concurrent('Prettier', () => {
  const narrow = { useTabs: true, singleQuote: true, semi: false, proseWrap: 'always', printWidth: 50 };
  const pages = { 'src/app/page.tsx': '', 'content/a.md': 'Hello\n' };
  test.each([
    ['no config', { ...manifest(), ...oneLiners }, []],
    ['tabs and narrow prose, with a pipeline', { ...manifest(), ...pages, '.prettierrc': narrow }, [], PIPELINE],
    [
      'overrides in package.json',
      {
        ...manifest({ prettier: { printWidth: 300, overrides: [{ files: '*.json', options: { tabWidth: 4 } }] } }),
        ...pages,
        ...oneLiners,
      },
      [],
    ],
    [
      'an editorconfig with CRLF',
      { ...manifest(), '.editorconfig': '[*]\nindent_style = tab\nend_of_line = crlf\n' },
      [],
    ],
    [
      'a config that is code, named by a script',
      {
        ...manifest({ scripts: { format: 'prettier --config style.cjs --check .' } }),
        'style.cjs': "module.exports = { ...require('./base.cjs') };",
        'base.cjs': 'module.exports = { tabWidth: 3, printWidth: 400 };',
        '.prettierignore': 'dist',
      },
      ['--config', 'style.cjs'],
    ],
  ])('stays green with %s', (_, files, args, flags) => {
    const prettier = (mode) => ['prettier/bin/prettier.cjs', ...args, mode, '.'];
    return expectToStayGreen(files, prettier('--write'), prettier('--check'), flags);
  });
});

describe.concurrent('Biome', () => {
  const using = (version) => manifest({ devDependencies: { '@biomejs/biome': version } });
  test.each([
    ['biome-1', 'no config', using('^1.9.0')],
    [
      'biome-1',
      'comments and its own list',
      {
        ...using('1.9.4'),
        ...oneLiners,
        'biome.jsonc':
          '{\n// Ours\n"files": {"ignore": ["dist", "coverage", "generated", "public/vendor", "storybook"]}}',
      },
    ],
    ['biome-2', 'its defaults', { ...using('^2'), ...oneLiners, 'biome.json': {} }],
    [
      'biome-2',
      'an editorconfig',
      { ...using('^2'), 'biome.json': {}, '.editorconfig': '[*]\nindent_style = space\nindent_size = 4\n' },
    ],
    [
      'biome-2',
      'spaces and a pipeline',
      { ...manifest(), 'biome.json': { formatter: { indentStyle: 'space', lineWidth: 200 } } },
      PIPELINE,
    ],
  ])('%s stays green with %s', (name, _, files, flags) => {
    const biome = `${name}/bin/biome`;
    return expectToStayGreen(
      files,
      [biome, 'check', '--write', '.'],
      [biome, 'check', '--error-on-warnings', '.'],
      flags,
    );
  });
});

test('ESLint stays green', () => {
  const config = "export default [{ rules: { 'no-var': 'error', eqeqeq: 'error', 'no-undef': 'error' } }];\n";
  return expectToStayGreen({ 'eslint.config.mjs': config }, undefined, [
    'eslint/bin/eslint.js',
    '--max-warnings=0',
    '.',
  ]);
});

test('Eleventy publishes no new page', async () => {
  const repo = await makeRepo({
    ...manifest({ devDependencies: { '@11ty/eleventy': '3' } }),
    'index.md': 'Hello\n',
    '.gitignore': '_site\n',
  }).init();
  await expectClean(repo, ['@11ty/eleventy/cmd.cjs']);
  expect(readdirSync(repo.path('_site'))).toEqual(['index.html']);
  await repo.hookctl(['uninstall', '--purge']);
  expect(changes(repo)).toBe('');
});
