import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { git } from './git.ts';
import { findCheckout, type Project } from './root.ts';
import { readText } from '../base/encoding.ts';

export const GIT_HOOKS_FOLDER = '.githooks';

/** Whether the project has .githooks/ while git has no hooks path. A path that was set to another folder is a choice. */
export async function areGitHooksMissing({ root }: Project): Promise<boolean> {
  const checkout = existsSync(join(root, GIT_HOOKS_FOLDER)) && findCheckout(root);
  if (!checkout) return false;
  // This runs on every prompt, so git is started only when the usual place lacks the setting.
  if (/^\s*hookspath\s*=/im.test(readText(join(checkout.commonDir, 'config')) ?? '')) return false;
  return (await git(root, 'config', '--default', '', 'core.hooksPath')) === '';
}
