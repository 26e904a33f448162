import { basename, delimiter, dirname, join } from 'node:path';
import { captures } from '../pairing/import.ts';
import { readSource } from '../source-files.ts';
import { cargoArguments } from './cargo.ts';
import { JS_RUNNERS } from './js-runners.ts';
import { importFolders } from './python.ts';
import { anyOf, type Runner } from './runner.ts';

function pythonEnv(folders: string[]): NodeJS.ProcessEnv {
  return {
    PYTHONPATH: [process.env.PYTHONPATH, ...folders].filter(Boolean).join(delimiter),
    // A cached module looks fresh after an edit of the same size in the same second.
    PYTHONDONTWRITEBYTECODE: '1',
  };
}

const dottedName = (file: string): string => file.replace(/^src\/|\.py$/g, '').replaceAll('/', '.');

const UNITTEST: Omit<Runner, 'args'> = {
  program: 'python',
  overrides: ({ path, folder }) => ({ env: pythonEnv(importFolders(path, folder)) }),
  // A module that cannot be imported is reported as a test that failed.
  failed: /^(?:FAIL|ERROR): \w+ \((?!unittest\.loader\.)/m,
  passed: /^Ran (?!0 )(\d+) tests? in .*\n+OK(?! \(skipped=\1\))/m,
  empty: /^Ran 0 tests in |^OK \(skipped=/m,
};

export const RUNNERS = {
  ...JS_RUNNERS,
  pytest: {
    program: 'pytest',
    args: ({ file }) => [
      `./${file.includes('[') ? basename(file) : file}`,
      '--verbosity=0',
      '--tb=short',
      '--no-header',
    ],
    overrides: ({ path, folder, file }) => ({
      // pytest reads a bracket in a path as the start of a test's parameters.
      cwd: file.includes('[') ? dirname(path) : folder,
      env: pythonEnv([folder, join(folder, 'src')]),
    }),
    failed: /^(?:=+ )?\d+ failed.* in [\d.]+s/m,
    passed: /^(?:=+ )?\d+ passed.* in [\d.]+s/m,
    empty: /^(?:=+ )?(?:no tests ran|\d+ (?:skipped|deselected|warning)(?!.*error).*) in [\d.]+s/m,
  },
  unittest: { ...UNITTEST, args: ({ file }) => ['-m', 'unittest', dottedName(file)] },
  django: { ...UNITTEST, args: ({ file }) => ['manage.py', 'test', '--noinput', dottedName(file)] },
  cargo: {
    program: 'cargo',
    args: cargoArguments,
    failed: /^test result: FAILED|^thread '.*' .*has overflowed its stack/m,
    passed: /^test result: ok\. [1-9]/m,
    empty: /^test result: ok\. 0 passed/m,
  },
  'go test': {
    program: 'go',
    args: ({ path, file }) => {
      const names = captures(readSource(path), /^func ((?:Test|Example|Fuzz)\w*)\(/gm);
      return ['test', '-v', '-run', anyOf(names), `./${dirname(file)}`];
    },
    failed: /^--- FAIL: /m,
    passed: /^--- PASS: |(?<!^PASS\n)^ok +\t(?!.*no tests to run)/m,
    empty: /no tests to run|\[no test files\]|^--- SKIP: /m,
  },
  rspec: {
    program: 'rspec',
    args: ({ file }) => [`./${file}`, '--format', 'progress'],
    failed: /^\d+ examples?, [1-9]\d* failure/m,
    passed: /^([1-9]\d*) examples?, 0 failures(?!, \1 pending)/m,
    empty: /^(?:0 examples, 0 failures|(\d+) examples?, 0 failures, \1 pending)$/m,
  },
  minitest: {
    program: 'ruby',
    args: ({ file }) => ['-Ilib', '-Itest', `./${file}`],
    failed: /^\d+ runs, \d+ assertions, (?!0 failures, 0 errors)/m,
    passed: /^(\d+) runs, \d+ assertions, 0 failures, 0 errors, (?!\1 skips)/m,
    empty: /^(\d+) runs, \d+ assertions, 0 failures, 0 errors, \1 skips/m,
  },
  bats: {
    program: 'bats',
    args: ({ file }) => ['--tap', '--print-output-on-failure', `./${file}`],
    failed: /^not ok \d+ (?!bats-gather-tests|setup_file failed).*\n# \((?:in test file|from function)/m,
    passed: /^ok \d+ (?!.*# skip)/im,
    empty: /^1\.\.0$|^ok \d+ .*# skip/m,
  },
} satisfies Record<string, Runner>;

export type RunnerName = keyof typeof RUNNERS;
