import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { realPath } from '../../project/root.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { isFile } from './source-files.ts';

export interface RequestedRuns {
  /** Files named to `touch`. */
  touched: string[];
  /** Files named to a test runner. */
  named: string[];
  /** Folders whose whole suite was run. */
  suites: string[];
}

const OWN_PROGRAMS = 'vitest|jest|mocha|ava|tap|pytest|rspec|bats|cucumber-js';
const RUNNER_CALLS = [
  `(?:(?:npx|pnpm|yarn|bunx|uv|poetry|bundle) (?:\\S+ )?)?(?:${OWN_PROGRAMS})`,
  '(?:go|cargo) test',
  '(?:node|tsx) (?:\\S+ )*--test',
  'python[\\d.]* -m (?:pytest|unittest)',
  '(?:python[\\d.]* \\S*)?manage\\.py test',
  '(?:npm|pnpm|yarn|bun|make) (?:run )?test\\S*',
];
const RUNNER_CALL = new RegExp(`^(?:${RUNNER_CALLS.join('|')})(?: |$)`);
const INTERPRETERS = ['node', 'tsx', 'ruby'];
const MAX_ARGUMENTS = 200;

/** What a command line did with tests. Its own result is not trusted: a pipe hides it, and a filter narrows it. */
export function requestedRuns(runs: Run[], ownCommand: string[] | undefined): RequestedRuns {
  const requested: RequestedRuns = { touched: [], named: [], suites: [] };
  const ownStart = ownCommand
    ?.slice(0, 2)
    .filter((word) => !word.includes('{file}'))
    .join(' ')
    .replace(/^\S*\//, '');
  for (const { program, args, cwd } of runs) {
    const words = args.slice(0, MAX_ARGUMENTS).filter(isKnown);
    const line = [program, ...words].join(' ');
    const isRunner = RUNNER_CALL.test(line) || (ownStart && line.startsWith(ownStart));
    if (!cwd || !(isRunner || program === 'touch' || INTERPRETERS.includes(program))) continue;
    const paths = words
      .filter((word) => !/^test$|^-|manage\.py$/.test(word))
      .map((word) => resolve(cwd, word.replace(/::.*|:\d+$/, '')))
      .filter((path) => existsSync(path))
      .map((path) => realPath(path));
    const files = paths.filter(isFile);
    requested[program === 'touch' ? 'touched' : 'named'].push(...files);
    if (isRunner && files.length === 0) requested.suites.push(...(paths.length > 0 ? paths : [realPath(cwd)]));
  }
  return requested;
}
