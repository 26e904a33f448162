import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { LOCAL_CONFIG_FILE } from '../paths.ts';
import type { Project } from '../root.ts';
import { homeFolder } from '../state/folders.ts';

/** A person's settings for every project. */
export function userConfigFile(): string {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  const folders = [XDG_CONFIG_HOME, process.platform === 'win32' ? APPDATA : undefined];
  const base = folders.find((folder) => folder && isAbsolute(folder));
  return join(base ?? join(homeFolder(), '.config'), 'hookctl', 'config.json');
}

/** A person's settings for this project. git does not copy the file to a worktree, so the main checkout's serves. */
export function localConfigFile({ root, mainRoot }: Project): string {
  const [own, main] = [join(root, LOCAL_CONFIG_FILE), join(mainRoot, LOCAL_CONFIG_FILE)];
  return own === main || existsSync(own) || !existsSync(main) ? own : main;
}
