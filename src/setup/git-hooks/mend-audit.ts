import { GIT_HOOKS_FOLDER } from '../../project/git-hooks-state.ts';
import type { InitContext } from '../init-context.ts';
import { detectToolchain, hasRetiredAudit } from '../pipeline/toolchain.ts';
import { gitHookCommands } from './git-hook-commands.ts';
import { isUneditedGitHook, renderGitHook } from './git-hook-file.ts';

const FILE = `${GIT_HOOKS_FOLDER}/pre-push`;

/** A hook whose audit can only fail stops every push, so even a plain `init` replaces it. */
export function mendAudit({ draft, packageManager, config }: InitContext, isInSubfolder: boolean): void {
  const text = draft.read(FILE) ?? '';
  if (!isUneditedGitHook(text) || !text.includes(' audit ')) return;
  const toolchain = detectToolchain(draft, packageManager);
  if (!hasRetiredAudit(text, toolchain)) return;
  const commands = gitHookCommands(toolchain, config)['pre-push'];
  draft.write(FILE, renderGitHook('pre-push', commands, isInSubfolder), { isExecutable: true });
}
