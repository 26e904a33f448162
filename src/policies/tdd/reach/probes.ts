import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import bunProbe from '../../../../templates/probes/bun.mjs?raw';
import nodeProbe from '../../../../templates/probes/node.cjs?raw';
import pythonProbe from '../../../../templates/probes/sitecustomize.py?raw';
import { fingerprint } from '../../../base/fingerprint.ts';
import { namesIn } from '../../../base/list-folder.ts';
import { runProgram, type ProgramResult } from '../../../base/run-program.ts';
import { realPath } from '../../../project/root.ts';
import { stateRoot } from '../../../project/state/folders.ts';
import { writePrivately } from '../../../project/state/write-atomically.ts';
import { captures } from '../pairing/import.ts';
import type { Pairs } from '../pairing/pairs.ts';
import type { RunPlan } from '../runners/plan-run.ts';
import { isFile, stemOf } from '../source-files.ts';

/** The project's files that a run was seen to use. */
export interface Observed {
  loaded: string[];
  /** Those named to a child process. */
  started: string[];
  /** Other tests were loaded into the same process, so not all of that is this test's. */
  isShared: boolean;
  /** The runner loaded other tests and not this one. */
  isPassedOver: boolean;
}

const PROBES = { 'node.cjs': nodeProbe, 'bun.mjs': bunProbe, 'sitecustomize.py': pythonProbe };

/** They outlast the run: a daemon that it starts would hand their path to every later Node process. */
function installProbes(): string {
  const folder = join(stateRoot(), 'probes', fingerprint(JSON.stringify(PROBES)));
  for (const [name, text] of Object.entries(PROBES)) {
    if (!existsSync(join(folder, name))) writePrivately(join(folder, name), text);
  }
  return folder;
}

function withProbes({ words, cwd, env, runner }: RunPlan, probes: string, logs: string, data = ''): RunPlan {
  const { NODE_OPTIONS = '', PYTHONPATH } = { ...process.env, ...env };
  return {
    cwd,
    words: runner === 'bun test' ? [...words, '--preload', join(probes, 'bun.mjs')] : words,
    env: {
      ...env,
      HOOKCTL_REACH_FOLDER: logs,
      HOOKCTL_REACH_DATA: basename(data),
      NODE_OPTIONS: `--require ${JSON.stringify(join(probes, 'node.cjs'))} ${NODE_OPTIONS}`.trim(),
      PYTHONPATH: [probes, PYTHONPATH].filter(Boolean).join(delimiter),
    },
  };
}

/** There is a log for each process. A script may run the whole suite, so those of other tests are left out. */
function readLogs(folder: string, test: string, pairs: Pairs, isSuite: boolean): Observed {
  function filesIn(log: string, how: string): string[] {
    const named = new Set(captures(log, new RegExp(`^${how} (.*)$`, 'gm')));
    return [...named]
      .filter(isFile)
      .map((path) => realPath(path))
      .filter((path) => pairs.holds(path));
  }
  const logs = namesIn(folder).map((name) => {
    const text = readFileSync(join(folder, name), 'utf8');
    const loaded = filesIn(text, 'loaded');
    // By its stem, since it may run as a compiled copy.
    const hasTest = loaded.some((file) => stemOf(file) === stemOf(test));
    const hasOthers = loaded.some((file) => stemOf(file) !== stemOf(test) && pairs.kindOf(file) === 'test');
    return { text, loaded, hasTest, hasOthers };
  });
  const own = logs.filter(({ hasTest, hasOthers }) => hasTest || !hasOthers);
  return {
    loaded: [...new Set(own.flatMap(({ loaded }) => loaded))],
    started: own.flatMap(({ text }) => filesIn(text, 'started')),
    isShared: isSuite && own.some(({ hasOthers }) => hasOthers),
    isPassedOver: isSuite && own.length < logs.length && !own.some(({ hasTest }) => hasTest),
  };
}

/** Runs a test with a probe in each Node, Bun and Python process, which notes the files that it loads, and `data` if read. */
export async function runObserved(
  plan: RunPlan,
  test: string,
  pairs: Pairs,
  timeoutSeconds: number,
  data?: string,
): Promise<ProgramResult & { observed: Observed }> {
  const probes = installProbes();
  const logs = mkdtempSync(join(probes, 'run-'));
  try {
    const result = await runProgram({ ...withProbes(plan, probes, logs, data), timeoutSeconds });
    return { ...result, observed: readLogs(logs, test, pairs, !plan.runner) };
  } finally {
    rmSync(logs, { recursive: true, force: true, maxRetries: 2 });
  }
}
