// Programs beyond Node, git and a POSIX shell's own. `.ci/run` installs every one that a test names here.
import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { findInstalled, PLATFORM_BUILDS } from './packages.ts';

const SYSTEM_FOLDERS = [dirname(process.execPath), '/usr/local/bin', '/usr/bin', '/bin'];

/** Tools that a program's name does not prove, each with a command that does. */
const PROOFS = {
  django: ['python3', '-c', 'import django'],
  minitest: ['ruby', '-e', 'require "minitest"'],
  // The BSD program of this name takes other options.
  script: ['script', '--version'],
};

/** The shims of a version manager need the real HOME, so tests get the program behind them. */
const BEHIND_SHIMS = 'for m in rustup pyenv rbenv asdf mise; do $m which "$0" 2>/dev/null && exit; done';

/** Where this test file's tools were found, if not in the system's folders. */
const toolFolders = new Set();
const known = new Map();

/** The PATH of everything that a test starts. */
export const cleanPath = () => [...SYSTEM_FOLDERS, ...toolFolders].join(':');

function ask(script, program, env) {
  return spawnSync('/bin/sh', ['-c', script, program], { env, encoding: 'utf8' }).stdout.trim();
}

function putOnPath(program) {
  if (ask('command -v "$0"', program, { PATH: cleanPath() })) return true;
  const path = ask(`${BEHIND_SHIMS}; command -v "$0"`, program, process.env);
  if (!path || path.includes('/shims/')) return false;
  toolFolders.add(dirname(path));
  return true;
}

function has(tool) {
  if (tool in PLATFORM_BUILDS) return findInstalled(PLATFORM_BUILDS[tool]) !== undefined;
  const [program, ...proof] = PROOFS[tool] ?? [tool];
  if (!putOnPath(program)) return false;
  return proof.length === 0 || spawnSync(program, proof, { env: { PATH: cleanPath() } }).status === 0;
}

/**
 * For `test.skipIf(lacks('jq', 'curl'))`. A tool that the machine has is put on the PATH of this file's scratch
 * folders. One that it lacks is noted for the end of the run.
 */
export function lacks(...tools) {
  for (const tool of tools) if (!known.has(tool)) known.set(tool, has(tool));
  const missing = tools.filter((tool) => !known.get(tool));
  const lines = missing.map((tool) => `${JSON.stringify({ file: expect.getState().testPath, tool })}\n`);
  appendFileSync(join(process.env.HOOKCTL_TEST_FOLDER, 'lacking.jsonl'), lines.join(''));
  return missing.length > 0;
}
