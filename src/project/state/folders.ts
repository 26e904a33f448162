import { basename, isAbsolute, join } from 'node:path';
import { fingerprint } from '../../base/fingerprint.ts';

export function homeFolder(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- node:os is loaded only where it is needed
  return process.env.HOME || process.env.USERPROFILE || (require('node:os') as typeof import('node:os')).homedir();
}

/** The folder, private to the user, for everything that hookctl remembers. */
export function stateRoot(): string {
  const { HOOKCTL_STATE_DIR, XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  if (HOOKCTL_STATE_DIR) return HOOKCTL_STATE_DIR;
  const base = [XDG_STATE_HOME, LOCALAPPDATA].find((folder) => folder && isAbsolute(folder));
  return join(base ?? join(homeFolder(), '.local', 'state'), 'hookctl');
}

/** A file name that is readable, safe, and different for each text. */
export function safeName(label: string, identity = label): string {
  return `${label.replace(/[^\w-]/g, '_').slice(0, 40)}-${fingerprint(identity)}`;
}

/** One folder for a project and all its worktrees. */
export function projectStateFolder({ mainRoot }: { mainRoot: string }): string {
  return join(stateRoot(), 'projects', safeName(basename(mainRoot), mainRoot));
}
