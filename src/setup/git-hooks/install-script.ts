import { scriptOf } from '../../project/package-json.ts';
import type { Draft } from '../draft.ts';
import { addScript } from '../plan-scripts.ts';
import { takeBack } from '../reversible-json.ts';
import { shellQuote } from '../../base/format.ts';
import { readJson, type Toolchain } from '../pipeline/toolchain.ts';

/** Keeps a hooks path that the person already has, whose hooks would otherwise stop running. */
export const setHooksPath = (path: string): string =>
  `git config core.hooksPath || git config core.hooksPath ${shellQuote(path)}`;

/** Passes where there is no git, as in a Docker build. It also runs in cmd.exe. */
const installScript = (path: string): string => `${setHooksPath(path)} || exit 0`;

/** Has each install set the hooks path, since git does not clone its config. Says whether that was possible. */
export function planInstallScript(draft: Draft, { manifest, isModernYarn }: Toolchain, path: string): boolean {
  // Yarn 2 and later skip `prepare`, and a published package's `postinstall` would run in its users' projects.
  if (draft.read('package.json') === undefined || (isModernYarn && manifest.private !== true)) return false;
  const name = isModernYarn ? 'postinstall' : 'prepare';
  const script = scriptOf(manifest, name);
  if (script?.includes('core.hooksPath')) return true;
  const ours = installScript(path);
  addScript(draft, name, script ? `${script} && (${ours})` : ours);
  return true;
}

export function planInstallScriptRemoval(draft: Draft, path: string): void {
  const ours = installScript(path);
  if (!draft.read('package.json')?.includes('core.hooksPath')) return;
  for (const name of ['prepare', 'postinstall']) {
    const script = scriptOf(readJson(draft, 'package.json'), name);
    if (script === ours) {
      takeBack(draft, 'package.json', ['scripts', name]);
    } else if (script?.includes(ours)) {
      draft.setJson('package.json', ['scripts', name], script.replace(` && (${ours})`, ''));
    }
  }
}
