import { basename, join } from 'node:path';
import { dependsOn, readPackageJson } from '../../../project/package-json.ts';
import { relativeTo } from '../../../project/root.ts';
import { isOnPath } from '../../../base/is-on-path.ts';
import type { ProgramRun } from '../../../base/run-program.ts';
import { analyseCommand } from '../../../readers/shell/analyse.ts';
import { isKnown } from '../../../readers/shell/analysis.ts';
import { foldersAbove, hasAny, isFile, readSource } from '../source-files.ts';
import { detectRunner, type DetectedRunner } from './detect-runner.ts';
import { fallbackRun } from './fallback.ts';
import { inVirtualEnv, pythonOf } from './python.ts';
import type { Runner } from './runner.ts';
import { RUNNERS, type RunnerName } from './runners.ts';

export interface RunPlan extends Pick<ProgramRun, 'words' | 'cwd' | 'env'> {
  /** Missing where the output may be any runner's, or none's: `tdd.command`, a `test` script, a plain script. */
  runner?: RunnerName;
}

// NO_COLOR is not set, since code under test may read it.
// NODE_TEST_CONTEXT would make node:test report to a parent that is not there.
const PLAIN_OUTPUT = { FORCE_COLOR: undefined, NODE_TEST_CONTEXT: undefined };
// npm links no program for the bats package.
const BATS_COPIES = ['bats/bin/bats', 'node_modules/bats/bin/bats'];
const KEPT_SWITCH = /^--(?:globals|dom)$/;

/** What the package's script gives its runner, less the files, reporters and watchers that suit a whole suite. */
async function settingsOfScript({
  name,
  folder,
  script,
}: DetectedRunner): Promise<{ flags: string[]; env: NodeJS.ProcessEnv }> {
  const { program, keptFlags = [] }: Runner = RUNNERS[name];
  if (!script || !/ -(?!-test\b)|=/.test(script)) return { flags: [], env: {} };
  const { runs } = await analyseCommand(script, folder);
  const run = runs.findLast((each) =>
    [each.program, ...each.args].some((word) => word === 'tsx' || basename(word).startsWith(program)),
  );
  const args = run?.args.filter(isKnown) ?? [];
  const flags = args.flatMap((word, index) => {
    if (keptFlags.includes(word)) return [word, args[index + 1] ?? ''];
    const isNodeSwitch = name === 'node:test' && /^--experimental-(?!test-coverage)/.test(word);
    if (KEPT_SWITCH.test(word)) return [`${word}=true`];
    return isNodeSwitch || keptFlags.includes(word.split('=')[0] ?? '') ? [word] : [];
  });
  const env = Object.fromEntries([...(run?.variables ?? [])].filter(([, value]) => isKnown(value)));
  if (script.includes('--experimental-vm-modules')) env.NODE_OPTIONS ??= '--experimental-vm-modules';
  return { flags, env };
}

/** The words that start a runner in the project's own environment. */
function launcher({ name, folder, script = '' }: DetectedRunner, test: string, root: string): string[] {
  const { program } = RUNNERS[name];
  const folders = foldersAbove(test, root);
  const ownCopy = (paths: string[]): string | undefined =>
    folders.flatMap((each) => paths.map((path) => join(each, path))).find(isFile);
  if (program === 'python') return [pythonOf(folders)];
  if (name === 'pytest') {
    const pytest = inVirtualEnv(folders, program) ?? (isOnPath(program) ? program : undefined);
    return pytest ? [pytest] : [pythonOf(folders), '-m', program];
  }
  if (name === 'bats') return [ownCopy(BATS_COPIES) ?? program];
  if (program === 'ruby' || program === 'rspec') {
    return readSource(join(folder, 'Gemfile')).includes(name) || hasAny(folder, ['Gemfile.lock'])
      ? ['bundle', 'exec', program]
      : [program];
  }
  if (script.includes('react-scripts test')) return ['react-scripts', 'test'];
  const needsTsx = name === 'node:test' && /\.[cm]?tsx?$/.test(test) && !/--import|--loader|-types/.test(script);
  return [needsTsx && folders.some((each) => dependsOn(readPackageJson(each), 'tsx')) ? 'tsx' : program];
}

/** How to run one test file, or nothing when no runner is found for it. */
export async function planRun(test: string, root: string, command: string[] | undefined): Promise<RunPlan | undefined> {
  if (command) {
    const file = (relativeTo(root, test) ?? test).replace(/^-/, './-');
    return { words: command.map((word) => word.replaceAll('{file}', () => file)), cwd: root, env: PLAIN_OUTPUT };
  }
  const detected = detectRunner(test, root);
  if (!detected) {
    const fallback = fallbackRun(test, root);
    return fallback && { ...fallback, env: PLAIN_OUTPUT };
  }
  const runner: Runner = RUNNERS[detected.name];
  const target = { path: test, folder: detected.folder, file: relativeTo(detected.folder, test) ?? test };
  const { flags, env } = await settingsOfScript(detected);
  const overrides = runner.overrides?.(target);
  const isPlainScript =
    detected.name === 'node:test' && !/node:test/.test(readSource(test)) && /\bassert\b/.test(readSource(test));
  // Bun takes a flag before its subcommand for one of its own.
  const args = detected.name === 'bun test' ? [...runner.args(target), ...flags] : [...flags, ...runner.args(target)];
  return {
    runner: isPlainScript ? undefined : detected.name,
    words: [...launcher(detected, test, root), ...args],
    cwd: overrides?.cwd ?? detected.folder,
    env: { ...env, ...overrides?.env, ...PLAIN_OUTPUT },
  };
}
