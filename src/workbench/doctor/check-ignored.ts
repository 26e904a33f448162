import { join } from 'node:path';
import { loadAgents } from '../../agents/table.ts';
import { readText } from '../../base/encoding.ts';
import { namesIn } from '../../base/list-folder.ts';
import { runGit } from '../../project/git.ts';
import { isIgnoredByGit } from '../../project/is-ignored.ts';
import { CONFIG_FILE, RUNTIME_FOLDER } from '../../project/paths.ts';
import { findCheckout } from '../../project/root.ts';
import { isOnlyWiring } from '../../setup/is-only-wiring.ts';
import type { Diagnosis } from './diagnosis.ts';

/** `fix` is the command that repairs it. */
export async function checkIgnored(root: string, fix: string): Promise<Diagnosis[]> {
  const runtime = namesIn(join(root, RUNTIME_FOLDER)).filter((name) => name !== '.DS_Store');
  // Settings that hold more may be ignored on purpose.
  const wirings = (await loadAgents()).map(({ wiring }) => wiring);
  const wired = wirings.filter((wiring) => isOnlyWiring(wiring, readText(join(root, wiring.file))));
  const names = [...runtime.map((name) => `${RUNTIME_FOLDER}/${name}`), CONFIG_FILE, ...wired.map(({ file }) => file)];
  const { stdout } = await runGit(root, ['check-ignore', '-z', '--stdin'], names.join('\0'));
  const [file] = stdout.toString().split('\0');
  // A project that is ignored whole is no part of the repository around it.
  if (!file || (findCheckout(root)?.top !== root && (await isIgnoredByGit(root)))) return [];
  const message = 'git ignores this, so a clone, a worktree and CI lack what the hooks need.';
  return [{ severity: 'error', code: 'runtime-ignored', file, message, fix, repair: { kind: 'init' } }];
}
