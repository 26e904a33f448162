import { existsSync, readdirSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { dependsOn } from '../../project/package-json.ts';
import type { Checkout } from '../../project/root.ts';
import { oneLine } from '../../base/format.ts';
import type { GitHookName } from './git-hook-commands.ts';
import { GIT_HOOKS_FOLDER } from '../../project/git-hooks-state.ts';

/** Something else that runs the project's git hooks. Setting core.hooksPath would switch it off. */
export interface HookManager {
  name: string;
  /** Where a hook's lines go. */
  placeOf(hook: GitHookName): string;
}

const LEFTHOOK_FILES = ['lefthook', '.lefthook', '.config/lefthook'].flatMap((stem) =>
  ['yml', 'yaml', 'toml', 'json'].map((extension) => `${stem}.${extension}`),
);

const inFolder = (name: string, folder: string): HookManager => ({ name, placeOf: (hook) => `${folder}/${hook}` });
const inConfig = (name: string, file: string): HookManager => ({ name, placeOf: (hook) => `${hook} in ${file}` });

export function findHookManager(
  root: string,
  manifest: Record<string, unknown>,
  checkout: Checkout | undefined,
  hooksPath: string | undefined,
): HookManager | undefined {
  const top = checkout?.top ?? root;
  const isOurPath = hooksPath && resolve(top, hooksPath) === join(root, GIT_HOOKS_FOLDER);
  if (isOurPath) return undefined;
  const has = (name: string): boolean => existsSync(join(root, name)) || existsSync(join(top, name));
  if (has('.husky') || dependsOn(manifest, 'husky')) return inFolder('husky', '.husky');
  const lefthook = LEFTHOOK_FILES.find(has);
  if (lefthook || dependsOn(manifest, 'lefthook')) return inConfig('lefthook', lefthook ?? 'lefthook.yml');
  if (has('.pre-commit-config.yaml')) return inConfig('pre-commit', '.pre-commit-config.yaml');
  if (dependsOn(manifest, 'simple-git-hooks')) return inConfig('simple-git-hooks', 'package.json');
  if (hooksPath) return inFolder('another core.hooksPath', oneLine(hooksPath));

  const ownFolder = checkout && join(checkout.commonDir, 'hooks');
  if (!ownFolder || !existsSync(ownFolder)) return undefined;
  const active = readdirSync(ownFolder).find((name) => !name.includes('.'));
  return active ? inFolder(`git's own ${oneLine(active)} hook`, relative(root, ownFolder)) : undefined;
}
