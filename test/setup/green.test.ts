// The real formatters, linters and site builder judge a project before init, after it, and after uninstall.
import { readdirSync, rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { installed } from '../support/packages.ts';
import { makeRepo } from '../support/scratch.ts';

const SETTINGS = '.claude/settings.json';
const GUIDE = 'VOICE-AND-TONE.md';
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
    [
      'a shared config, and an ignore file of another name',
      {
        ...manifest({ prettier: './shared.json', scripts: { format: 'prettier --ignore-path .formatignore -c .' } }),
        'shared.json': { overrides: [{ files: '.claude/*', options: { useTabs: true } }] },
      },
      ['--ignore-path', '.formatignore'],
    ],
    [
      'a Biome that only lints',
      { ...manifest({ scripts: { lint: 'biome lint . && prettier --check .' } }), 'biome.json': { assist: {} } },
      [],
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
      'sorted keys in a hidden config, and a plugin',
      {
        ...manifest({ scripts: { build: 'a', test: 'b' } }),
        '.biome.json': { assist: { actions: { source: { useSortedKeys: 'on' } } }, vcs: { enabled: false } },
      },
      ['--agents', 'claude,opencode'],
    ],
    ['biome-2', 'trailing commas', { 'biome.jsonc': { json: { formatter: { trailingCommas: 'all' } } } }],
    [
      'biome-1',
      'its version in a catalog',
      { ...using('catalog:'), 'pnpm-workspace.yaml': "catalog:\n  '@biomejs/biome': ^1.9.4\n" },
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

describe.concurrent('ESLint', () => {
  const RULES = "export default [{ rules: { 'no-var': 'error', eqeqeq: 'error', 'no-undef': 'error' } }];\n";
  const typed = (parserOptions) => `import ts from '${pathToFileURL(installed('typescript-eslint/dist/index.js'))}';
export default ts.config({ ignores: ['*.mjs'] }, ts.configs.strictTypeChecked, {
  languageOptions: { parserOptions: ${parserOptions} },
});\n`;
  const sources = { 'tsconfig.json': { compilerOptions: { strict: true, lib: ['es5'] } }, 'a.ts': 'export {};\n' };
  const imported = (config) => ({ 'base.mjs': config, 'eslint.config.mjs': "export { default } from './base.mjs';\n" });
  test.each([
    ['types', { ...sources, 'eslint.config.mjs': typed("{ project: './tsconfig.json' }") }],
    ['types, in a config that it imports', { ...sources, ...imported(typed('{ projectService: true }')) }],
    ['no rule for scripts', imported("export default [{ files: ['**/*.ts'], rules: { eqeqeq: 2 } }];")],
    ['a launcher', { ...manifest({ devDependencies: { hookctl: '*' } }), ...imported(RULES) }],
    [
      'a plugin that is not set up for .cjs',
      {
        'eslint.config.mjs': `const own = { rules: { any: { create: () => ({}) } } };
export default [{ files: ['**/*.mjs'], plugins: { own } }, { rules: { 'own/any': 'warn' } }];\n`,
      },
    ],
  ])('stays green with %s', (_, files) =>
    expectToStayGreen(files, undefined, ['eslint/bin/eslint.js', '--max-warnings=0', '.']),
  );
});

test.concurrent('a project in a monorepo is spared by the tools at its top', async () => {
  const repo = makeRepo({
    ...manifest({ scripts: { format: 'prettier --config .prettierrc --check .' } }),
    '.prettierrc': '{}\n',
    'apps/a/index.txt': '',
    'apps/b/index.txt': '',
  });
  await (await repo.init('apps/a')).init('apps/b');
  await repo.hookctl(['uninstall', '--purge'], { cwd: 'apps/a' });
  await expectClean(repo, ['prettier/bin/prettier.cjs', '--config', '.prettierrc', '--check', '.']);
  await repo.hookctl(['uninstall', '--purge'], { cwd: 'apps/b' });
  expect(changes(repo)).toBe('');
});

test.concurrent('Eleventy publishes no new page, nor the guide that uninstall keeps', async () => {
  const repo = await makeRepo({
    'eleventy.config.mjs': "export const config = { templateFormats: ['md', 'txt'] };\n",
    'index.md': 'Hello\n',
    '.gitignore': '_site\n',
  }).init();
  for (const flags of [[], ['--purge']]) {
    await expectClean(repo, ['@11ty/eleventy/cmd.cjs']);
    expect(readdirSync(repo.path('_site'))).toEqual(['index.html']);
    await repo.hookctl(['uninstall', ...flags]);
  }
  expect(changes(repo)).toBe('');
});

test.concurrent.each([
  ['its own comment', (text) => text, ''],
  ['the override, if it has no such comment', (text) => text.replace(/.*\n/, ''), 'biome.json'],
])('Biome is kept from the guide that uninstall keeps by %s', async (_, edit, changed) => {
  const repo = await makeRepo({ 'biome.json': '{}\n' }).init();
  await repo.write({ [GUIDE]: edit(repo.read(GUIDE)) }).hookctl(['uninstall']);
  await expectClean(repo, ['biome-2/bin/biome', 'check', '.']);
  expect(repo.git('diff', '--name-only')).toBe(changed);
  rmSync(repo.path(GUIDE));
  await repo.hookctl(['uninstall', '--purge']);
  expect(changes(repo)).toBe('');
});

test.concurrent("in a Jekyll site, the guide's front matter says that it is no page", async () => {
  const repo = await makeRepo({ '_config.yml': 'title: Site\n' }).init();
  expect(parseAllDocuments(repo.read(GUIDE))[0].toJS()).toEqual({ published: false });
  expect((await repo.hookctl(['check', 'voice', '--rules'])).stdout).toContain('leverage');
  await repo.hookctl(['uninstall', '--purge']);
  expect(changes(repo)).toBe('');
});

test.concurrent('init mends the reviewers that a formatter adopted later has broken', async () => {
  const repo = await makeRepo().wire();
  const name = '.claude/agents/review-test.md';
  const written = repo.read(name);
  await expectClean(repo, ['biome-2/bin/biome', 'format', '--write', name]);
  expect(repo.read(name)).not.toBe(written);
  expect((await repo.init()).read(name)).toBe(written);
});

test.concurrent("an upgrade spares the first release's JSON, which is in no formatter's style", async () => {
  const repo = (await makeRepo().wire()).write({ 'biome.json': '{}\n' });
  const config = repo.read('.claude/hookctl.json');
  rmSync(repo.path('.claude/hookctl/door'));
  await expectClean(await repo.init(), ['biome-2/bin/biome', 'check', '.']);
  expect(repo.read('.claude/hookctl.json')).toBe(config);
});
