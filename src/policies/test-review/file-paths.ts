import { join } from 'node:path';
import { relativeTo, type ProjectFile } from '../../project/root.ts';
import { oneLine } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';

export function absolutePath({ root, relative }: ProjectFile): string {
  return join(root, relative);
}

/** An absolute path as messages give it: from the project root where it lies inside. */
export function shownPath({ project }: Pick<Context, 'project'>, path: string): string {
  return oneLine(relativeTo(project.root, path) ?? path, 400);
}
