import { dirname } from 'node:path';
import { git } from './git.ts';
import { findCheckout, relativeTo } from './root.ts';

/** Takes a real, absolute path, which need not exist. A tracked file is never ignored, nor is any if git cannot say. */
export async function isIgnoredByGit(path: string): Promise<boolean> {
  const top = findCheckout(dirname(path))?.top;
  // The leading dot keeps a name that starts with a colon from being read as pathspec magic.
  return top !== undefined && (await git(top, 'check-ignore', '-q', `./${relativeTo(top, path)}`)) !== undefined;
}
