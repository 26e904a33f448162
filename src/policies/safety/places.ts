import { tmpdir } from 'node:os';
import { dirname } from 'node:path';
import type { Context } from '../../core/policy.ts';
import { targetMatcher } from '../../project/path-matcher.ts';
import { findCheckout, findProject, locateFile, realPath, relativeTo } from '../../project/root.ts';
import { homeFolder } from '../../project/state/folders.ts';

const TEMP_FOLDERS = ['/tmp', '/var/tmp', '/var/folders', '/dev/shm'];

export const holds = (folder: string, path: string): boolean => relativeTo(folder, path) !== undefined;

function isInTemp(path: string, root: string): boolean {
  const home = realPath(homeFolder());
  if (holds(path, home) || holds(path, root)) return false;
  // A home inside the temp folder, as in a container, is still a home.
  const isNearest = (temp: string): boolean => !holds(home, path) || holds(home, temp);
  return [tmpdir(), ...TEMP_FOLDERS]
    .map((folder) => realPath(folder))
    .some((temp) => temp !== path && holds(temp, path) && isNearest(temp));
}

/** Where a real path lies. The project counts with its whole repository and its worktrees. */
export function placeOf(path: string, { project }: Context): 'project' | 'temp' | 'outside' {
  const top = findCheckout(project.root)?.top;
  // A repository of dotfiles does not make all of home the project.
  const root = top && !holds(top, realPath(homeFolder())) ? top : project.root;
  if (holds(root, path) || findProject(path).mainRoot === project.mainRoot) return 'project';
  return isInTemp(path, root) ? 'temp' : 'outside';
}

/** Whether the config's globs cover an absolute path. */
export async function coveredBy(globs: string[], { project }: Context): Promise<(path: string) => boolean> {
  if (globs.length === 0) return () => false;
  const isCovered = await targetMatcher(project, globs);
  return (path) => isCovered({ path, file: locateFile(project, path) });
}

/** A path as a message shows it. */
export function nameOf(path: string, { project }: Context): string {
  const fromHome = dirname(homeFolder()) === homeFolder() ? undefined : relativeTo(realPath(homeFolder()), path);
  return relativeTo(project.root, path) || (fromHome === undefined ? path : `~/${fromHome}`);
}
