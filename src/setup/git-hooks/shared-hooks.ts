import { lstatSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { oneLine, shellQuote } from '../../base/format.ts';
import { git } from '../../project/git.ts';
import { findCheckout, relativeTo } from '../../project/root.ts';
import type { Draft } from '../draft.ts';
import { GIT_HOOK_NAMES } from './git-hook-commands.ts';

/** Set in a repository's own git config, where no clone can bring it. */
const CONSENT = 'hookctl.gitHooks';
const SHELL_SCRIPT = /^#!.*\b(ba|da|k|z)?sh\b/;

/** The hooks path, if it is a folder outside this repository, and so may serve others too. */
export async function findSharedHooksFolder(root: string): Promise<string | undefined> {
  const folder = await git(root, 'config', '--type=path', 'core.hooksPath');
  const checkout = findCheckout(root);
  if (!folder || folder === '/dev/null' || !checkout) return undefined;
  const path = isAbsolute(folder) ? folder : resolve(checkout.top, folder);
  return [checkout.top, checkout.commonDir].some((own) => relativeTo(own, path) !== undefined) ? undefined : path;
}

/** A line of sh would break a hook in another language, and one script may be linked to under every hook's name. */
function howToAdd(place: string, text: string | undefined, name: string): string {
  const shown = oneLine(place);
  if (text === undefined) return `Make an executable shell script ${shown}`;
  if (!SHELL_SCRIPT.test(text))
    return `${shown} is not a shell script. Have it run this with sh, and fail if that does`;
  if (lstatSync(place).isSymbolicLink()) return `${shown} is a link. Have its script run this only as ${name}`;
  return `Add a line, after the first, to ${shown}`;
}

/** The project's commands would fail in every other repository, so the shared hooks get a line that asks first. */
export async function adviseSharedHooks(draft: Draft, folder: string, ourPath: string): Promise<void> {
  if ((await git(draft.root, 'config', '--local', CONSENT)) !== 'true') draft.setGitConfig(CONSENT, 'true');
  draft.notes.push(`core.hooksPath was left as it is, as ${oneLine(folder)} may serve other repositories.`);
  for (const name of GIT_HOOK_NAMES) {
    const [place, hook] = [resolve(folder, name), shellQuote(`${ourPath}/${name}`)];
    const line = `if [ "$(git config --local ${CONSENT})" = true ] && [ -x ${hook} ]; then ${hook} "$@" </dev/null || exit; fi`;
    const text = draft.read(place);
    if (text?.includes(line)) continue;
    const lines = text === undefined ? `#!/bin/sh\n${line}` : line;
    draft.nextSteps.push(`${howToAdd(place, text, name)}. It does nothing in other repositories:\n${lines}`);
  }
}

export async function planSharedHooksRemoval(draft: Draft): Promise<void> {
  if (await git(draft.root, 'config', '--local', CONSENT)) draft.setGitConfig(CONSENT, undefined);
}
