import { basename, delimiter, dirname, join } from 'node:path';
import { escapeRegExp } from '../../../base/format.ts';
import { captures } from '../pairing/import.ts';
import { readSource } from '../source-files.ts';

export interface Target {
  /** Absolute. */
  path: string;
  /** The package that the runner starts in. */
  folder: string;
  /** From that folder, with forward slashes. */
  file: string;
}

export interface Runner {
  program: string;
  /** Runs this file and no other, with a report that the patterns below can read. */
  args(target: Target): string[];
  overrides?(target: Target): { cwd?: string; env?: NodeJS.ProcessEnv };
  /** The flags of the package's test script that one file needs too. Each takes a value. */
  keptFlags?: string[];
  /** A test ran and failed. */
  failed: RegExp;
  /** A test ran and passed. */
  passed: RegExp;
  /** Where none passed or failed: it started properly and found nothing to run. */
  empty: RegExp;
}

/** Brackets escape in every glob library, also where a backslash is a separator. */
const literalGlob = (path: string): string => path.replace(/[[\]()*?{}]/g, '[$&]');
const anyOf = (patterns: string[]): string => `^(${patterns.join('|')})$`;

/** cucumber-js adds the config's paths to those that it is given, so scenarios are chosen by name too. */
function scenarioNames(path: string): string {
  const names = captures(readSource(path), /^[ \t]*[^\s#@|:][^:\n]*:(.*)$/gm);
  return anyOf(names.map((name) => escapeRegExp(name.trim()).replace(/<[^<>]+>/g, '.*')));
}

export const RUNNERS = {
  vitest: {
    program: 'vitest',
    args: ({ file }) => [
      ...['run', `./${file}`, '--reporter=default', '--coverage.enabled=false'],
      // A file argument matches every path that contains it.
      ...['**/*/%', '**/?*%', '%?*'].map((glob) => `--exclude=${glob.replace('%', () => literalGlob(file))}`),
    ],
    keptFlags: ['--config', '-c', '--environment'],
    failed: /^ +Tests +\d+ failed|^ +Tests .*passed.*\n +Errors +\d+ error/m,
    passed: /^ +Tests .*\d+ passed/m,
    empty: /No test (?:files |suite )?found|^ +Test Files +\d+ (?:skipped|passed).*\n +Tests +(?!.*(?:passed|failed))/m,
  },
  jest: {
    program: 'jest',
    args: ({ file }) => [
      '--runTestsByPath',
      `./${file}`,
      '--reporters=default',
      '--coverage=false',
      '--watchAll=false',
    ],
    keptFlags: ['--config', '-c', '--env'],
    failed: /^Tests: +\d+ failed/m,
    passed: /^Tests: .*\d+ passed/m,
    empty: /^No tests found|must contain at least one test|^Tests: +(?:\d+ (?:skipped|todo), )+\d+ total/m,
  },
  mocha: {
    program: 'mocha',
    // mocha adds the config's spec to the files that it is given.
    args: ({ file }) => [`./${file}`, '--reporter=dot', '--exit', '--no-watch', `--ignore=!{,./}${literalGlob(file)}`],
    keptFlags: ['--config', '--require', '-r', '--import', '--loader', '--file', '--ui', '-u', '--timeout', '-t'],
    failed: /^ +\d+ failing$/m,
    passed: /^ +[1-9]\d* passing/m,
    empty: /^ +0 passing|No test files found/m,
  },
  'node:test': {
    program: 'node',
    // With --test, an empty file counts as a pass, a file that cannot load as a failed test, and brackets as a glob.
    args: ({ file }) => ['--test-reporter=spec', `./${file}`],
    keptFlags: ['--import', '--require', '-r', '--loader', '--experimental-loader', '--env-file', '--conditions'],
    failed: /^[#ℹ] fail [1-9]/m,
    passed: /^[#ℹ] pass [1-9]/m,
    empty: /^[#ℹ] pass 0\n[#ℹ] fail 0/m,
  },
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
      env: {
        PYTHONPATH: [process.env.PYTHONPATH, folder, join(folder, 'src')].filter(Boolean).join(delimiter),
        // A cached module looks fresh after an edit of the same size in the same second.
        PYTHONDONTWRITEBYTECODE: '1',
      },
    }),
    failed: /^(?:=+ )?\d+ failed.* in [\d.]+s/m,
    passed: /^(?:=+ )?\d+ passed.* in [\d.]+s/m,
    empty: /^(?:=+ )?(?:no tests ran|\d+ (?:skipped|deselected|warning)(?!.*error).*) in [\d.]+s/m,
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
  cucumber: {
    program: 'cucumber-js',
    args: ({ path, file }) => [literalGlob(file), '--name', scenarioNames(path), '--format', 'progress'],
    keptFlags: [
      '--config',
      '-c',
      '--profile',
      '-p',
      '--require',
      '-r',
      '--require-module',
      '--import',
      '-i',
      '--loader',
    ],
    failed: /^\d+ scenarios? \(.*\d+ failed/m,
    passed: /^\d+ scenarios? \(.*\d+ passed/m,
    empty: /^0 scenarios|^\d+ scenarios? \(\d+ skipped\)/m,
  },
} satisfies Record<string, Runner>;

export type RunnerName = keyof typeof RUNNERS;
