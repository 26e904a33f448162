const DIR = 'app/(shop)/[id] x';

function jsCase(name, { header, load, code, files, packages = [name] }) {
  const test = (body) => `${header}\n${load('./add.js')}\n${body}\n`;
  return {
    name,
    packages,
    // The second file always fails, and its path holds the first one's.
    files: { ...files, [`old/${DIR}/add.test.js`]: `${header}\nit('fails', () => { throw new Error('other'); });\n` },
    testFile: `${DIR}/add.test.js`,
    codeFile: `${DIR}/add.js`,
    test: test(`it('adds', () => { if (add(1, 2) !== 3) throw new Error('wrong sum'); });`),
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
