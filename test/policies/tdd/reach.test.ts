import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { lacks } from '../../support/tools.ts';
import { inProcess, phaseIn, tddProject } from './project.ts';

const nodeTest = (imports, body) =>
  `import test from 'node:test';\nimport assert from 'node:assert';\n${imports}\ntest('behaves', async () => { ${body} });\n`;
const pythonTest = (imports, body) =>
  `import unittest\n${imports}\n\nclass T(unittest.TestCase):\n    def test_it(self):\n        ${body}\n`;
const goTest = (imports, body) =>
  `package shop\n\nimport (\n"testing"\n${imports}\n)\n\nfunc TestIt(t *testing.T) { ${body} }\n`;
const crate = (name, more = '') => `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${more}`;

const SHOP = {
  'package.json': { type: 'module', scripts: { test: 'node --test' } },
  'src/index.js': "export { total } from './cart.js';\n",
  'src/cart.js': "import { tax } from './tax.js';\nexport const total = (n) => n + tax(n);\n",
  'src/tax.js': 'export const tax = (n) => 0;\n',
  'src/auth.js': 'export const login = () => false;\n',
};
const CART_TEST = nodeTest("import { total } from '../src/cart.js';", 'assert.equal(total(100), 110);');
const TAX = 'export const tax = (n) => n / 10;\n';
const PYTHON_SHOP = {
  'pyproject.toml': '',
  'shop/__init__.py': '',
  'shop/cart.py': 'from .tax import tax\n\ndef total(n):\n    return n + tax(n)\n',
  'shop/tax.py': 'def tax(n):\n    return 0\n',
  'shop/auth.py': 'def login():\n    return False\n',
  'blog/__init__.py': 'title = 1\n',
};
const WORKSPACE = {
  'package.json': { workspaces: ['packages/*'] },
  'packages/core/package.json': { name: '@shop/core', type: 'module', exports: './src/index.js' },
  'packages/core/src/index.js': "export * from './tax.js';\n",
  'packages/core/src/tax.js': SHOP['src/tax.js'],
  'packages/core/src/auth.js': SHOP['src/auth.js'],
  'packages/web/package.json': { type: 'module', dependencies: { '@shop/core': '*' } },
  'packages/blog/package.json': {},
};
const IN_SHOP = { open: ['src/tax.js', 'src/new.js'], closed: ['src/auth.js'] };
const IN_PYTHON = {
  tool: 'python3',
  path: 'tests/test_x.py',
  open: ['shop/tax.py', 'shop/new.py'],
  closed: ['shop/auth.py', 'blog/new.py'],
};
const IN_WORKSPACE = {
  files: WORKSPACE,
  path: 'packages/web/a.test.js',
  open: ['packages/core/src/tax.js', 'packages/core/src/new.js', 'packages/web/new.js'],
  closed: ['packages/core/src/auth.js', 'packages/blog/new.js', 'new.js'],
};

const RED_TESTS = {
  'imports by a computed name': {
    ...IN_SHOP,
    text: nodeTest('', "assert.equal((await import(`../src/${'cart'}.js`)).total(100), 110);"),
  },
  'stops at a missing module': {
    ...IN_SHOP,
    text: nodeTest("import '../src/slug.js';\nimport '../src/index.js';", ''),
  },
  'stops at a missing export': { ...IN_SHOP, text: nodeTest("import { slug } from '../src/index.js';", '') },
  'calls code to come outside any case': {
    ...IN_SHOP,
    text: nodeTest("import * as shop from '../src/index.js';\nshop.slug();", ''),
  },
  'starts a script with an environment of its own': {
    ...IN_SHOP,
    files: { ...SHOP, 'bin/cli.js': "import '../src/index.js';\n" },
    text: nodeTest(
      "import { execFileSync } from 'node:child_process';",
      "assert.ok(execFileSync(process.execPath, [['bin', 'cli'].join('/') + '.js'], { env: {} }).length);",
    ),
  },
  'loads no code, whatever its name': {
    path: 'test/tax.test.js',
    text: nodeTest('', 'assert.fail();'),
    open: [],
    closed: ['src/tax.js'],
  },
  'loads built code': {
    files: { ...SHOP, 'dist/index.js': 'export const total = 0;\n', 'other/package.json': {} },
    text: nodeTest("import { total } from '../dist/index.js';", 'assert.ok(total);'),
    open: ['src/tax.js', 'src/auth.js'],
    closed: ['other/new.js'],
  },
  'is run by a command that shows nothing': {
    files: { ...SHOP, 'other/package.json': {} },
    config: { command: ['false'] },
    text: '',
    open: ['src/auth.js'],
    closed: ['other/new.js'],
  },
  'shares its process with the rest of a test script': {
    ...IN_SHOP,
    files: {
      ...SHOP,
      'package.json': { type: 'module', scripts: { test: 'node test/all.js' } },
      'test/all.js': "import './auth.test.js';\nimport './x.test.js';\n",
      'test/auth.test.js': "import '../src/auth.js';\n",
    },
    text: "import assert from 'node:assert';\nimport { total } from '../src/index.js';\nassert.equal(total(100), 110);\n",
  },
  'runs in vitest behind an alias, with a module mocked': {
    files: {
      ...SHOP,
      'package.json': { type: 'module', scripts: { test: 'vitest' } },
      'vitest.config.js': 'export default { resolve: { alias: { shop: `${import.meta.dirname}/src/index.js` } } };\n',
    },
    config: { packages: ['vitest'] },
    text: "import { it, vi } from 'vitest';\nimport { total } from 'shop';\nvi.mock('../src/tax.js', () => ({ tax: () => 0 }));\nit('x', () => total.nope());\n",
    open: ['src/index.js', 'src/cart.js'],
    closed: ['src/tax.js', 'src/auth.js'],
  },
  'imports a sibling package by name': {
    ...IN_WORKSPACE,
    text: nodeTest("import { tax } from '@shop/core';", 'assert.ok(tax(100));'),
  },
  'stops at an export that a sibling package lacks': {
    ...IN_WORKSPACE,
    text: nodeTest("import { slug } from '@shop/core';", ''),
  },
  'imports a Python module by a computed name': {
    ...IN_PYTHON,
    files: PYTHON_SHOP,
    text: pythonTest('import importlib', "self.assertEqual(importlib.import_module('shop.' + 'cart').total(100), 110)"),
  },
  'stops at a missing Python module': {
    ...IN_PYTHON,
    files: PYTHON_SHOP,
    text: pythonTest('import shop.slug\nimport shop.cart', 'pass'),
  },
  'starts a Python module': {
    ...IN_PYTHON,
    files: PYTHON_SHOP,
    text: pythonTest(
      'import subprocess, sys',
      "self.assertTrue(subprocess.check_output([sys.executable, '-m', 'shop.cart']))",
    ),
  },
  'starts a Python package with a path of its own': {
    ...IN_PYTHON,
    files: { ...PYTHON_SHOP, 'shop/__main__.py': 'from . import cart\n' },
    text: pythonTest(
      'import subprocess, sys',
      "self.assertTrue(subprocess.check_output([sys.executable, '-m', 'shop'], env={'PYTHONPATH': '.'}))",
    ),
  },
  'is known only from the test script': {
    ...IN_SHOP,
    files: { ...SHOP, 'package.json': { type: 'module', scripts: { test: 'node test/run.js' } } },
    path: 'test/run.js',
    text: "import { total } from '../src/index.js';\nif (total(100) !== 110) process.exit(1);\n",
  },
  'is a script of assertions, with no runner': {
    ...IN_SHOP,
    files: { ...SHOP, 'package.json': { type: 'module' } },
    path: 'test/sums.js',
    text: "import assert from 'node:assert';\nimport { total } from '../src/index.js';\nfor (const n of [100]) assert.equal(total(n), 110);\n",
  },
  'stops at a sibling package that is not linked yet': {
    ...IN_WORKSPACE,
    files: { ...WORKSPACE, 'packages/web/cart.js': "import '@shop/core';\n" },
    text: nodeTest("import './cart.js';", ''),
  },
  'lies in a Python package below the root': {
    tool: 'python3',
    files: { 'api/shop/__init__.py': '', 'api/shop/tax.py': PYTHON_SHOP['shop/tax.py'], 'api/shop/auth.py': 'a = 1\n' },
    path: 'api/shop/tests.py',
    text: pythonTest('from shop.tax import tax', 'self.assertTrue(tax(100))'),
    open: ['api/shop/tax.py'],
    closed: ['api/shop/auth.py'],
  },
  'imports a Go package that is not written yet': {
    tool: 'go',
    files: {
      'go.mod': 'module example.com/shop\n\ngo 1.19\n',
      'shop.go': 'package shop\n\nimport _ "example.com/shop/rate"\n',
      'rate/rate.go': 'package rate\n',
      'blog/blog.go': 'package blog\n',
    },
    path: 'shop_test.go',
    text: goTest('"example.com/shop/slug"', 'slug.Make()'),
    open: ['shop.go', 'rate/rate.go', 'rate/new.go', 'slug/slug.go'],
    closed: ['blog/blog.go', 'blog/new.go'],
  },
  'lies inside a Rust file of a workspace': {
    tool: 'cargo',
    config: { paths: ['**/*.rs'] },
    files: {
      'Cargo.toml': '[workspace]\nmembers = ["shop", "rate", "blog"]\n',
      'shop/Cargo.toml': crate('shop', '[dependencies]\nrate = { path = "../rate" }\n'),
      'shop/src/lib.rs': 'pub mod cart;\n',
      'shop/src/cart.rs': 'pub fn total() -> u32 { rate::TAX }\n',
      'rate/Cargo.toml': crate('rate'),
      'rate/src/lib.rs': 'pub const TAX: u32 = 0;\n',
      'blog/Cargo.toml': crate('blog'),
      'blog/src/lib.rs': 'pub fn post() {}\n',
    },
    path: 'shop/src/cart.rs',
    text: 'pub fn total() -> u32 { rate::TAX }\n#[cfg(test)]\nmod tests {\n    #[test]\n    fn taxes() { assert_eq!(super::total(), 1); }\n}\n',
    open: ['shop/src/cart.rs', 'shop/src/lib.rs', 'rate/src/lib.rs'],
    closed: ['blog/src/lib.rs'],
  },
};

test.for(Object.entries(RED_TESTS))('opens what a RED test reaches when it %s', async ([, row], { skip }) => {
  const { files = SHOP, config, path = 'test/x.test.js', text, open, closed, tool } = row;
  skip(Boolean(tool) && lacks(tool));
  const repo = tddProject(files, config);
  if (files === WORKSPACE) {
    mkdirSync(repo.path('node_modules/@shop'), { recursive: true });
    symlinkSync(repo.path('packages/core'), repo.path('node_modules/@shop/core'));
  }
  const agent = inProcess(repo);
  const report = await agent.write(path, text);
  expect(phaseIn(report), report).toBe('RED');
  expect(await agent.open([...open, ...closed])).toEqual(open);
});

describe('GREEN', () => {
  test('after RED keeps the reach open, and a new file that nothing imports yet', async () => {
    const agent = inProcess(tddProject(SHOP));
    await agent.write('test/x.test.js', CART_TEST);
    expect(phaseIn(await agent.write('src/tax.js', TAX))).toBe('GREEN');
    await agent.write('src/round.js', 'export const round = Math.round;\n');
    expect(await agent.open(['src/tax.js', 'src/round.js', 'src/auth.js'])).toEqual(['src/tax.js', 'src/round.js']);
  });

  test('at once opens only what the test imports by name', async () => {
    const agent = inProcess(tddProject({ ...SHOP, 'src/tax.js': TAX }));
    expect(phaseIn(await agent.write('test/x.test.js', CART_TEST))).toBe('GREEN');
    expect(await agent.open(['src/cart.js', 'src/tax.js', 'src/new.js'])).toEqual(['src/cart.js']);
  });

  test('is not reached through an edit that needed no test', async () => {
    const agent = inProcess(tddProject({ ...SHOP, 'src/tax.js': TAX, 'test/cart.test.js': CART_TEST }));
    expect(await agent.write('src/cart.js', `// Totals.\n${SHOP['src/cart.js']}`)).toBe('');
    expect(await agent.open(['src/cart.js'])).toEqual([]);
  });
});

test('is BLOCKED when the test script runs other tests and not this one', async () => {
  const files = {
    ...SHOP,
    'package.json': { type: 'module', scripts: { test: 'node old.test.js' } },
    'old.test.js': '',
  };
  expect(await inProcess(tddProject(files)).write('new.test.js', 'throw 1;')).toMatch(/BLOCKED.*No test was collected/);
});

describe('a change to what a test reads', () => {
  const reading = (imports, cases) =>
    nodeTest(
      `import fs from 'node:fs';\nimport { tax } from '../src/tax.js';\n${imports}`,
      `for (const n of ${cases}) assert.equal(tax(1), n);`,
    );

  test.each([
    ['test/cases.js', 'export default [1];', reading("import cases from './cases.js';", 'cases')],
    ['data/rates.json', '[1]', reading('', "JSON.parse(fs.readFileSync('data/rates.json'))")],
    ['test/fixtures/valid/1', '', reading('', "fs.readdirSync('test/fixtures/valid')")],
    [
      'data/rates/eu.json',
      '[1]',
      reading('', "fs.readdirSync('data/rates').map((n) => fs.readFileSync(`data/rates/${n}`))"),
    ],
    ['test/a.test.json', '[1]', reading('', 'JSON.parse(await fs.promises.readFile(new URL(`${import.meta.url}on`)))')],
    ['test/table.json', '[1]', reading("import cases from './load.js';", 'cases')],
  ])('runs that test and no other: %s', async (file, content, text) => {
    const load = "import fs from 'node:fs';\nexport default JSON.parse(fs.readFileSync('test/table.json'));\n";
    const agent = inProcess(
      tddProject({ ...SHOP, 'test/load.js': load, 'test/a.test.js': text, 'test/b.test.js': CART_TEST }),
    );
    expect((await agent.write(file, content)).match(/^TDD: \S+ is \w+/gm)).toEqual(['TDD: test/a.test.js is RED']);
  });

  test('leaves no result for a test that reads other files', async () => {
    const agent = inProcess(tddProject({ ...SHOP, 'test/a.test.js': reading('', "fs.readFileSync('src/index.js')") }));
    expect(await agent.write('test/unread.json', '[1]')).toBe('');
    expect(await agent.open(['src/tax.js'])).toEqual([]);
  });

  test.skipIf(lacks('python3'))('runs a test in another package', async () => {
    const text = pythonTest(
      'import pathlib',
      "self.assertFalse([p.read_text() for p in pathlib.Path('../spec/cases').iterdir()])",
    );
    const agent = inProcess(tddProject({ 'spec/package.json': {}, 'py/pyproject.toml': '', 'py/test_a.py': text }));
    expect(await agent.write('spec/cases/a.txt', '1')).toContain('py/test_a.py is RED');
  });
});

test.skipIf(lacks('cargo'))('takes a new Rust module from its inline test to GREEN', async () => {
  const agent = inProcess(
    tddProject({ 'Cargo.toml': crate('shop'), 'src/lib.rs': 'pub fn a() {}\n' }, { paths: ['**/*.rs'] }),
  );
  const tests = '#[cfg(test)]\nmod tests {\n    #[test]\n    fn taxes() { assert_eq!(super::tax(), 1); }\n}\n';
  const whole = `pub fn tax() -> u32 { 1 }\n${tests}`;
  expect((await agent.ask('src/tax.rs', whole)).text).toContain('#[cfg(test)] module of this file first');
  expect(phaseIn(await agent.write('src/tax.rs', tests))).toBe('BLOCKED');
  expect(phaseIn(await agent.write('src/lib.rs', 'pub mod tax;\npub fn a() {}\n'))).toBe('RED');
  expect(phaseIn(await agent.write('src/tax.rs', whole))).toBe('GREEN');
});

test.skipIf(lacks('go')).each([
  ['cases_test.go', 'package shop\n\nvar cases = []int{1}\n'],
  ['testdata/cases/a.txt', ''],
])('runs the Go test that reads %s', async (file, content) => {
  const body = 'if names, _ := os.ReadDir("testdata/cases"); len(names)+len(cases) > 0 { t.Fail() }';
  const files = {
    'go.mod': 'module shop\n',
    'cases_test.go': 'package shop\n\nvar cases []int\n',
    'a_test.go': goTest('"os"', body),
  };
  expect(await inProcess(tddProject(files)).write(file, content)).toContain('a_test.go is RED');
});

describe('a denial', () => {
  test('names the RED test, says why it does not help, and gives advice that works', async () => {
    const passing = nodeTest("import { login } from '../src/auth.js';", 'assert.ok(!login());');
    const agent = inProcess(tddProject({ ...SHOP, 'test/auth.test.js': passing }));
    await agent.write('test/x.test.js', CART_TEST);
    const { text } = await agent.ask('src/auth.js');
    expect(text).toMatch(/test\/x\.test\.js is RED, but does not load this file.*Add a test to test\/auth\.test\.js/);
    expect(text).not.toContain('touch');
    await agent.write('src/tax.js', `import './auth.js';\n${SHOP['src/tax.js']}`);
    expect(await agent.open(['src/auth.js'])).toEqual(['src/auth.js']);
  });

  test('names a test that the test script runs', async () => {
    const manifest = { type: 'module', scripts: { test: 'node test/old.test.js' } };
    const agent = inProcess(tddProject({ ...SHOP, 'package.json': manifest, 'test/old.test.js': '' }));
    expect((await agent.ask('src/auth.js')).text).toContain('Add a test to test/old.test.js');
    await agent.write('test/old.test.js', "import { login } from '../src/auth.js';\nif (!login()) process.exit(1);\n");
    expect(await agent.open(['src/auth.js'])).toEqual(['src/auth.js']);
  });

  test('does not name a test after code that is called test', async () => {
    const agent = inProcess(tddProject({ ...SHOP, 'src/commands/test.js': 'export const run = () => 1;\n' }));
    expect((await agent.ask('src/commands/test.js')).text).toContain('Write src/commands/commands.test.js');
  });
});

test('reads a RED test from the state of version 0.1, which has no reach', async () => {
  const repo = tddProject(SHOP);
  const agent = inProcess(repo);
  await agent.write('test/x.test.js', CART_TEST);
  const name = readdirSync(repo.home, { recursive: true }).find((each) => each.endsWith('tdd.json'));
  const tests = [{ path: repo.path('test/x.test.js'), phase: 'RED', startedAt: 1, isProven: false, needs: [] }];
  writeFileSync(join(repo.home, name), JSON.stringify({ version: 1, data: { tests, suitesRun: [] } }));
  expect(await agent.open(['src/cart.js', 'src/auth.js'])).toEqual(['src/cart.js']);
  expect(phaseIn(await agent.write('src/tax.js', TAX))).toBe('GREEN');
  expect(JSON.parse(readFileSync(join(repo.home, name), 'utf8')).data.tests).toMatchObject([{ isProven: true }]);
});
