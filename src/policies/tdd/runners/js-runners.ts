import { join } from 'node:path';
import { escapeRegExp } from '../../../base/format.ts';
import { asString } from '../../../base/records.ts';
import { readPackageJson } from '../../../project/package-json.ts';
import { ancestors } from '../../../project/root.ts';
import { captures } from '../pairing/import.ts';
import { isTypeTest, readSource } from '../source-files.ts';
import { anyOf, literalGlob, type Runner } from './runner.ts';

/** cucumber-js adds the config's paths to those that it is given, so scenarios are chosen by name too. */
function scenarioNames(path: string): string {
  const names = captures(readSource(path), /^[ \t]*[^\s#@|:][^:\n]*:(.*)$/gm);
  return anyOf(names.map((name) => escapeRegExp(name.trim()).replace(/<[^<>]+>/g, '.*')));
}

/** tap renamed its coverage flags in version 18. */
function tapWithoutCoverage(folder: string): string[] {
  const installed = ancestors(folder).map((each) => readPackageJson(join(each, 'node_modules/tap')));
  const major = parseInt(asString(installed.find(Boolean)?.version) ?? '');
  return major < 18 ? ['--no-coverage'] : ['--disable-coverage', '--allow-empty-coverage'];
}

export const JS_RUNNERS = {
  vitest: {
    program: 'vitest',
    args: ({ file }) => [
      ...['run', `./${file}`, '--reporter=default', '--coverage.enabled=false'],
      ...(isTypeTest(file) ? ['--typecheck.only'] : []),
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
  ava: {
    program: 'ava',
    args: ({ file }) => [`./${file}`, '--no-color', '--no-tap'],
    keptFlags: ['--config', '--node-arguments', '--timeout', '-T'],
    failed: /^ +\d+ (?:tests?|hooks?) failed$/m,
    passed: /^ +\d+ tests? passed$/m,
    empty: /No tests found in |^ +\d+ tests? (?:skipped|todo)$|Couldn.t find any (?:matching tests|files to test)/m,
  },
  tap: {
    program: 'tap',
    args: ({ file, folder }) => ['--reporter=tap', ...tapWithoutCoverage(folder), `./${file}`],
    keptFlags: ['--node-arg', '--rcfile', '--before', '--after', '--timeout', '-t'],
    // At the margin, the file itself is reported as a test.
    failed: /^ {4,}not ok \d+ (?!.*# TODO)/m,
    passed: /^ {4,}ok \d+\b(?!.*# (?:SKIP|TODO))/m,
    empty: /^ *ok \d+ .*# (?:SKIP|TODO)/m,
  },
  'bun test': {
    program: 'bun',
    args: ({ file }) => ['test', `./${file}`],
    keptFlags: ['--preload', '--timeout', '--env-file', '--conditions'],
    failed: /^(?:\(fail\)|✗) /m,
    passed: /^ +[1-9]\d* pass$/m,
    empty: /^ +0 pass\n(?: +\d+ (?:skip|todo)\n)* +0 fail$/m,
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
