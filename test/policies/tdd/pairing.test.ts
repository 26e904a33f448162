import { describe, expect, it } from 'vitest';
import { parseConfig } from '../../../src/project/config/parse-config.ts';
import { suggestTest } from '../../../src/policies/tdd/pairing/layouts.ts';
import { Pairs } from '../../../src/policies/tdd/pairing/pairs.ts';
import { planRun } from '../../../src/policies/tdd/runners/plan-run.ts';
import { createClassifier } from '../../../src/policies/tdd/scope.ts';
import { makeFolder } from '../../support/scratch.ts';

const classify = await createClassifier({ config: parseConfig('{}') });
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const TWO_PACKAGES = { 'packages/a/package.json': {}, 'packages/b/package.json': {} };

// The test, its text, the files that it opens if it passes at once, those that it does not, and the rest of the project.
const PAIRS = [
  ['src/cart.test.ts', '', ['src/cart.ts', 'src/cart.tsx', 'src/cart/index.ts'], ['lib/cart.ts', 'src/cart.py']],
  ['src/ui/__tests__/cart.tsx', '', ['src/ui/cart.tsx'], ['src/cart.tsx']],
  ['test/shop/cart.spec.js', '', ['src/shop/cart.js', 'lib/shop/cart.js'], ['src/cart.js', 'src/blog/cart.js']],
  ['tests/unit/test_cart.py', '', ['cart.py', 'src/cart.py'], ['src/cart.js']],
  ['spec/models/cart_spec.rb', '', ['app/models/cart.rb'], ['app/cart.rb']],
  ['test/deploy.bats', 'run "${ROOT}/tools/ship.sh"', ['scripts/deploy.sh', 'tools/ship.sh'], ['ship.sh']],
  [
    'packages/a/test/util.test.js',
    "import 'b';",
    ['packages/a/src/util.js'],
    ['packages/b/src/util.js', 'src/util.js'],
    TWO_PACKAGES,
  ],
  ['test/util.test.js', '', ['src/util.js'], ['lib/util.js'], { 'lib/package.json': {} }],
  [
    'test/x.test.ts',
    "import {\n  a,\n} from '../src/a.js';\nconst b = require('../src/b');\nawait import('../src/c.service');",
    ['src/a.ts', 'src/b/index.js', 'src/c.service.ts'],
    ['src/c.ts'],
  ],
  [
    'test/x.test.ts',
    "// import '../src/a';\n/*\nimport '../src/b';\n*/\nimport type { C } from '../src/c.js';\nimport { d } from '../src/d.js';\nvi.mock('../src/d.js');",
    [],
    ['src/a.ts', 'src/b.ts', 'src/c.ts', 'src/d.ts'],
  ],
  ['test/x.test.ts', utf16("// Sums\r\nimport { a } from '../src/a.js';\r\n"), ['src/a.ts'], []],
  ['test/x.test.ts', "import { a } from '@/shop/a';", ['src/shop/a.ts'], ['lib/shop/a.ts']],
  [
    'test/x.test.ts',
    "import { a } from '@core/a';",
    ['modules/core/a.ts'],
    ['src/a.ts'],
    {
      'tsconfig.json': '{ "extends": "./base" }',
      'base.json': '\ufeff{ // aliases\n"compilerOptions": { "paths": { "@core/*": ["modules/core/*"], } } }',
    },
  ],
  [
    'test/x.test.js',
    "import '#db';\nimport 'shop';",
    ['src/db.js', 'lib/main.js'],
    [],
    { 'package.json': { name: 'shop', main: 'lib/main.js', imports: { '#db': './src/db.js' } } },
  ],
  [
    'test/x.test.js',
    "import { a } from '../src/index.js';",
    ['src/index.js', 'src/a.js'],
    ['src/b.js', 'src/c.js'],
    { 'src/index.js': "import './c.js';\nexport { a } from './a.js';\nexport { b } from './b.js';" },
  ],
  [
    'test/x.test.js',
    "import './helper.js';",
    ['src/a.js'],
    ['src/b.js'],
    { 'test/helper.js': "import '../src/a.js';", 'src/a.js': "import './b.js';" },
  ],
  ['test/x.test.js', "spawnSync('node', ['bin/cli.js']);", ['bin/cli.js'], []],
  [
    'tests/test_x.py',
    'from shop.cart import (\n  total,\n)\nfrom shop import tax\nimport shop.db as db  # import shop.old',
    ['src/shop/cart.py', 'src/shop/tax.py', 'src/shop/db.py'],
    ['src/shop/old.py', 'shop/cart.py'],
    { 'src/shop/__init__.py': '' },
  ],
  [
    'api/tests/test_x.py',
    'from app.cart import total',
    ['api/app/cart.py'],
    ['app/cart.py'],
    { 'api/app/main.py': '', 'app/main.py': '' },
  ],
  ['test/x.bats', 'run ship.sh', ['src/ship.sh'], []],
  ['shop/tests/test_x.py', 'from ..cart import total', ['shop/cart.py'], ['cart.py']],
  [
    'shop/cart_test.go',
    'func TestTax(t *testing.T) { Tax(1) }',
    ['shop/cart.go', 'shop/rates.go'],
    ['shop/db.go', 'blog/cart.go'],
    { 'shop/rates.go': 'func Tax(n int) {}', 'shop/db.go': 'func Open() {}' },
  ],
  [
    'features/pay.feature',
    '',
    ['src/pay.js', 'src/bank.js'],
    ['src/mail.js'],
    {
      'features/step_definitions/pay.steps.js': "require('../../src/bank');",
      'features/step_definitions/mail.steps.js': "require('../../src/mail');",
    },
  ],
];

it.each(PAIRS)('pairs %s (case %#)', (test, text, opened, closed, others = {}) => {
  const repo = makeFolder({ ...others, [test]: text });
  const pairs = new Pairs(repo.root, classify);
  const covers = (file) => pairs.isSubject(repo.path(test), repo.path(file));
  expect([...opened, ...closed].filter(covers)).toEqual(opened);
});

it.each([
  ['src/shop/cart.ts', [], 'src/shop/cart.test.ts'],
  ['src/shop/cart.ts', ['test/tax.spec.ts'], 'test/shop/cart.spec.ts'],
  ['src/shop/Cart.vue', ['src/__tests__/tax.test.js'], 'src/shop/__tests__/Cart.test.js'],
  ['src/shop/index.js', ['test/tax.test.js'], 'test/shop/index.test.js'],
  ['src/shop/cart.py', [], 'tests/shop/test_cart.py'],
  ['shop/cart.go', [], 'shop/cart_test.go'],
  ['lib/cart.rb', [], 'spec/cart_spec.rb'],
  ['scripts/deploy.sh', [], 'test/deploy.bats'],
  ['packages/a/src/cart.js', ['packages/a/tests/tax.test.js'], 'packages/a/tests/cart.test.js'],
])('for %s beside %j, asks for %s, which then opens it', (code, neighbours, test) => {
  const repo = makeFolder(TWO_PACKAGES);
  expect(
    suggestTest(
      repo.path(code),
      repo.root,
      neighbours.map((name) => repo.path(name)),
    ),
  ).toBe(repo.path(test));
  expect(new Pairs(repo.root, classify).isSubject(repo.path(test), repo.path(code))).toBe(true);
});

describe('in a monorepo', () => {
  const files = {
    'package.json': { devDependencies: { vitest: '*' } },
    'web/package.json': {
      scripts: { test: 'TZ=UTC jest --config unit.json --watch src' },
      devDependencies: { mocha: '*' },
    },
    'api/package.json': { scripts: { test: 'tsc -p . && mocha -r ts-node/register "test/**/*.ts"' } },
    'cli/package.json': { scripts: { test: 'node --import tsx --test test/' } },
    'cli/b.test.js': "import { it } from 'vitest';",
    'plain/package.json': {},
    'ml/pyproject.toml': '',
    'ml/.venv/bin/pytest': '',
    'svc/go.mod': '',
    'site/manage.py': 'import django',
    'lib/setup.py': '',
    'lib/tests/test_a.py': 'import unittest',
    'odd/package.json': {},
    'odd/a.test-d.ts': "import { expectType } from 'tsd';",
    'crate/Cargo.toml': '',
    'crate/src/lib.rs': '',
    'gem/Gemfile': "gem 'rspec'",
  };

  it.each([
    [
      'web/src/a.test.js',
      'web',
      ['jest', '--config', 'unit.json', '--runTestsByPath', './src/a.test.js'],
      { TZ: 'UTC' },
    ],
    ['api/test/a.test.ts', 'api', ['mocha', '-r', 'ts-node/register', './test/a.test.ts']],
    ['cli/a.test.ts', 'cli', ['node', '--import', 'tsx']],
    ['cli/b.test.js', '.', ['vitest', 'run', './cli/b.test.js']],
    ['plain/a.test.js', '.', ['vitest', 'run', './plain/a.test.js']],
    ['ml/tests/test_a.py', 'ml', [expect.stringContaining('ml/.venv/bin/pytest'), './tests/test_a.py']],
    ['site/shop/tests.py', 'site', [expect.stringContaining('python'), 'manage.py', 'test', '--noinput', 'shop.tests']],
    ['lib/tests/test_a.py', 'lib', [expect.stringContaining('python'), '-m', 'unittest', 'tests.test_a']],
    ['odd/a.test-d.ts', 'odd', ['tsd', '--files', './a.test-d.ts']],
    [
      'crate/src/a/mod.rs',
      'crate',
      ['cargo', 'test', '--color=never', '--no-fail-fast', '--lib', '--bins', '--', 'a::'],
    ],
    ['svc/db/a_test.go', 'svc', ['go', 'test']],
    ['gem/spec/a_spec.rb', 'gem', ['bundle', 'exec', 'rspec', './spec/a_spec.rb']],
  ])('runs %s in %s', async (test, folder, start, env = {}) => {
    const repo = makeFolder(files);
    const plan = await planRun(repo.path(test), repo.root, undefined);
    expect({ ...plan, words: plan.words.slice(0, start.length) }).toMatchObject({
      cwd: repo.path(folder),
      words: start,
      env,
    });
  });
});
