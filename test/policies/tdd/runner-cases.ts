const DIR = 'app/(shop)/[id] x';

function jsCase(name, { header, load, code, files, packages = [name], pass = '', ...rest }) {
  const test = (body) => `${header}\n${load('./add.js')}\n${body}\n`;
  return {
    name,
    packages,
    hasProbe: true,
    // The second file always fails, and its path holds the first one's.
    files: { ...files, [`old/${DIR}/add.test.js`]: `${header}\nit('fails', () => { throw new Error('other'); });\n` },
    testFile: `${DIR}/add.test.js`,
    codeFile: `${DIR}/add.js`,
    test: test(
      `it('adds', ${pass ? 'async (t)' : '()'} => { if (add(1, 2) !== 3) throw new Error('wrong sum'); ${pass} });`,
    ),
    wrong: code('a - b'),
    right: code('a + b'),
    unparsable: code('a +* b'),
    failure: 'wrong sum',
    blocked: {
      'is empty': '',
      'skips its only test': test(`it.skip('adds', () => {});`),
      'cannot be parsed': test(`it('adds', () => {`),
      'imports a package that is not installed': test(`${load('not-installed', 'pad')}\nit('adds', () => pad());`),
    },
    ...rest,
  };
}

const esm = {
  load: (path, name = 'add') => `import { ${name} } from '${path}';`,
  code: (sum) => `export const add = (a, b) => ${sum};\n`,
};
const commonJs = {
  load: (path, name = 'add') => `const { ${name} } = require('${path}');`,
  code: (sum) => `exports.add = (a, b) => ${sum};\n`,
};

const feature = (step) =>
  `Feature: Sums\n  Scenario Outline: Adds <a> (twice)\n    Then ${step}\n    Examples:\n      | a |\n      | 1 |\n`;
const goTest = (body) => `package calc\n\nimport "testing"\n\nfunc TestAdd(t *testing.T) {\n${body}\n}\n`;
const goCode = (sum) => `package calc\n\nfunc Add(a, b int) int { return ${sum} }\n`;
const rubyCode = (sum) => `def add(a, b)\n  ${sum}\nend\n`;

const rustCode = (sum) => `pub fn add(a: i32, b: i32) -> i32 { ${sum} }\n`;

function pythonCase(name, { tool, base, files }) {
  const test = (body, header = '') =>
    `${header}from ${base} import TestCase\nfrom shop.calc import add\n\nclass Sums(TestCase):\n    def test_adds(self):\n        ${body}\n`;
  return {
    name,
    tool,
    hasProbe: true,
    files: {
      ...files,
      'requirements.txt': 'not-installed\n',
      'shop/__init__.py': '',
      'shop/test_other.py': test('self.fail()'),
    },
    testFile: 'shop/tests.py',
    codeFile: 'shop/calc.py',
    test: test('self.assertEqual(add(1, 2), 3)'),
    wrong: 'def add(a, b):\n    return a - b\n',
    right: 'def add(a, b):\n    return a + b\n',
    unparsable: 'def add(a, b:\n',
    failure: '-1 != 3',
    blocked: {
      'is empty': 'import unittest\n',
      'skips its only test': test("self.skipTest('later')"),
      'cannot be parsed': test('if'),
      'imports a package that is not installed': test('pass', 'import not_installed\n'),
    },
  };
}

/** For each runner: a test, three states of its code, and tests that must never count as RED. */
export const RUNNER_CASES = [
  jsCase('vitest', {
    ...esm,
    header: "import { it } from 'vitest';",
    files: { 'package.json': { type: 'module', devDependencies: { vitest: '*' } } },
  }),
  jsCase('jest', {
    ...commonJs,
    header: '',
    files: { 'package.json': { scripts: { test: 'jest' }, jest: { cacheDirectory: '.cache' } } },
  }),
  jsCase('mocha', {
    ...esm,
    header: '',
    files: { 'package.json': { type: 'module' }, '.mocharc.json': { spec: '**/*.test.js', ignore: 'node_modules/**' } },
  }),
  jsCase('node:test', {
    ...esm,
    header: "import { it } from 'node:test';",
    packages: [],
    files: { 'package.json': { type: 'module', scripts: { test: 'node --test' } } },
  }),
  jsCase('ava', {
    ...esm,
    header: "import it from 'ava';",
    pass: 't.pass();',
    files: { 'package.json': { type: 'module' } },
  }),
  jsCase('tap', {
    ...commonJs,
    header: "const it = require('tap').test;",
    pass: 't.pass();',
    files: { 'package.json': { scripts: { test: 'tap' } } },
    // Each start of tap takes seconds.
    blocked: { 'cannot be parsed': "require('tap').test(" },
  }),
  jsCase('bun', { ...esm, header: "import { it } from 'bun:test';", files: { 'package.json': { type: 'module' } } }),
  {
    name: 'bats',
    packages: ['bats'],
    testFile: `${DIR}/test/add.bats`,
    codeFile: `${DIR}/bin/sum.sh`,
    test: '@test "adds" {\n  run bash "$BATS_TEST_DIRNAME/../bin/sum.sh" 1 2\n  [ "$output" = 3 ]\n}\n',
    wrong: 'echo $(($1 - $2))\n',
    right: 'echo $(($1 + $2))\n',
    unparsable: 'if (\n',
    failure: '[ "$output" = 3 ]',
    blocked: {
      'is empty': '',
      'skips its only test': '@test "adds" {\n  skip\n}\n',
      'cannot be parsed': '@test "adds" {\n  if\n',
      'loads a helper that is not installed': 'setup() {\n  load bats-assert/load\n}\n@test "adds" {\n  true\n}\n',
    },
  },
  {
    name: 'Cucumber',
    hasProbe: true,
    packages: ['@cucumber/cucumber'],
    files: {
      'package.json': { devDependencies: { '@cucumber/cucumber': '*' } },
      'cucumber.json': { default: { paths: ['features/**/*.feature'] } },
      'features/other.feature': 'Feature: Other\n  Scenario: Fails\n    Then it fails\n',
      'features/step_definitions/steps.js': [
        "const { Then } = require('@cucumber/cucumber');",
        "const { add } = require('../../lib/add.js');",
        "Then('1 and 2 make 3', () => { if (add(1, 2) !== 3) throw new Error('wrong sum'); });",
        "Then('it fails', () => { throw new Error('other'); });",
      ].join('\n'),
    },
    testFile: `features/${DIR}/sums.feature`,
    codeFile: 'lib/add.js',
    test: feature('1 and 2 make 3'),
    wrong: commonJs.code('a - b'),
    right: commonJs.code('a + b'),
    unparsable: commonJs.code('a +* b'),
    failure: 'wrong sum',
    blocked: { 'is empty': '', 'has an undefined step': feature('nobody knows'), 'cannot be parsed': 'Scenario: x\n' },
  },
  {
    name: 'pytest',
    tool: 'pytest',
    hasProbe: true,
    files: { 'pyproject.toml': '[tool.pytest.ini_options]\naddopts = "-q"\n' },
    testFile: `tests/${DIR}/test_calc.py`,
    codeFile: 'src/calc.py',
    test: 'from calc import add\n\ndef test_adds():\n    assert add(1, 2) == 3\n',
    wrong: 'def add(a, b):\n    return a - b\n',
    right: 'def add(a, b):\n    return a + b\n',
    unparsable: 'def add(a, b:\n',
    failure: 'assert -1 == 3',
    blocked: {
      'is empty': '',
      'skips its only test': 'import pytest\n\ndef test_adds():\n    pytest.skip()\n',
      'cannot be parsed': 'def test_adds(:\n',
      'imports a package that is not installed': 'import not_installed\nimport calc\n\ndef test_adds():\n    pass\n',
    },
  },
  pythonCase('unittest', { tool: 'python3', base: 'unittest', files: { 'pyproject.toml': '' } }),
  pythonCase('Django', {
    tool: 'django',
    base: 'django.test',
    files: {
      'manage.py': [
        'import os',
        'from django.core.management import execute_from_command_line',
        "os.environ['DJANGO_SETTINGS_MODULE'] = 'settings'",
        'execute_from_command_line()',
      ].join('\n'),
      'settings.py':
        "SECRET_KEY = 'x'\nINSTALLED_APPS = ['shop']\nDATABASES = {'default': {'ENGINE': 'django.db.backends.sqlite3'}}\n",
    },
  }),
  {
    name: 'cargo',
    tool: 'cargo',
    config: { paths: ['**/*.rs'] },
    files: {
      'Cargo.toml': '[package]\nname = "calc"\nversion = "0.1.0"\nedition = "2021"\n',
      'src/lib.rs': '',
      'tests/other.rs': '#[test]\nfn adds_other() { panic!() }\n',
    },
    testFile: 'tests/lib.rs',
    codeFile: 'src/lib.rs',
    test: '#[test]\nfn adds() { assert!(calc::add(1, 2) == 3, "wrong sum"); }\n',
    wrong: rustCode('a - b'),
    right: rustCode('a + b'),
    unparsable: rustCode('a +/ b'),
    failure: 'wrong sum',
    blocked: {
      'skips its only test': '#[test]\n#[ignore]\nfn adds() {}\n',
      'cannot be parsed': '#[test]\nfn adds() {\n',
      'imports a package that is not installed': 'use not_installed::pad;\n#[test]\nfn adds() { pad(); }\n',
    },
  },
  {
    name: 'go test',
    tool: 'go',
    files: {
      'go.mod': 'module example.com/shop\n\ngo 1.19\n',
      'calc/other_test.go': 'package calc\n\nimport "testing"\n\nfunc TestAddOther(t *testing.T) { t.Fail() }\n',
    },
    testFile: 'calc/add_test.go',
    codeFile: 'calc/add.go',
    test: goTest('\tif Add(1, 2) != 3 {\n\t\tt.Fatal("wrong sum")\n\t}'),
    wrong: goCode('a - b'),
    right: goCode('a + b'),
    unparsable: goCode('a +/ b'),
    failure: 'wrong sum',
    blocked: {
      'is empty': 'package calc\n',
      'skips its only test': goTest('\tt.Skip()'),
      'cannot be parsed': goTest('if {'),
    },
  },
  {
    name: 'rspec',
    tool: 'rspec',
    testFile: `spec/${DIR}/calc_spec.rb`,
    codeFile: 'lib/calc.rb',
    test: "require 'calc'\nRSpec.describe('add') { it('adds') { expect(add(1, 2)).to eq(3) } }\n",
    wrong: rubyCode('a - b'),
    right: rubyCode('a + b'),
    unparsable: 'def add(\n',
    failure: 'got: -1',
    blocked: {
      'is empty': '',
      'skips its only test': "RSpec.describe('add') { xit('adds') {} }\n",
      'cannot be parsed': "RSpec.describe('add') {\n",
      'imports a package that is not installed': "require 'not_installed'\nrequire 'calc'\n",
    },
  },
  {
    name: 'minitest',
    tool: 'minitest',
    testFile: 'test/calc_test.rb',
    codeFile: 'lib/calc.rb',
    test: "require 'minitest/autorun'\nrequire_relative '../lib/calc'\nclass CalcTest < Minitest::Test\n  def test_adds\n    assert_equal 3, add(1, 2)\n  end\nend\n",
    wrong: rubyCode('a - b'),
    right: rubyCode('a + b'),
    unparsable: 'def add(\n',
    failure: 'Actual: -1',
    blocked: { 'is empty': '', 'cannot be parsed': 'class CalcTest\n' },
  },
];
