import { chmodSync, mkdirSync, renameSync, rmdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { codeOf, ExitCode, messageOf, UserError } from '../base/errors.ts';
import { runGit } from '../project/git.ts';
import { ancestors, realPath, relativeTo } from '../project/root.ts';
import { encode } from '../base/encoding.ts';
import type { FileStep, Plan } from './draft.ts';

const stagedPath = (target: string): string => `${target}.${process.pid}.tmp`;

/** Writes the new content beside the real file, behind any symlink, with that file's permissions. */
function stage({ path, after = '', encoding, isExecutable }: FileStep): void {
  const target = realPath(path);
  const existing = statSync(target, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error('it is a folder');
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(stagedPath(target), encode({ text: after, encoding }), { mode: isExecutable ? 0o777 : 0o666 });
  if (existing) chmodSync(stagedPath(target), existing.mode | (isExecutable ? 0o111 : 0));
}

function removeWithEmptyFolders(root: string, path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (error) {
    if (codeOf(error) !== 'ENOTDIR') throw error;
  }
  for (const folder of ancestors(dirname(path)).filter((each) => relativeTo(root, each))) {
    try {
      rmdirSync(folder);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') return;
    }
  }
}

/** Every file is staged before any is replaced, so a full disk or a missing permission changes nothing. */
export async function applyPlan({ root, steps }: Plan): Promise<void> {
  const files = steps.filter((step) => step.kind === 'file');
  const writes = files.filter(({ after }) => after !== undefined);
  for (const [index, step] of writes.entries()) {
    try {
      stage(step);
    } catch (error) {
      for (const { path } of writes.slice(0, index + 1)) removeWithEmptyFolders(root, stagedPath(realPath(path)));
      const cause = codeOf(error) ?? messageOf(error);
      throw new UserError(`cannot write ${step.name} (${cause}). Nothing was changed. Fix that and run this again.`);
    }
  }
  for (const target of writes.map(({ path }) => realPath(path))) renameSync(stagedPath(target), target);
  for (const { path, after } of files) if (after === undefined) removeWithEmptyFolders(root, realPath(path));

  for (const { key, value } of steps.filter((step) => step.kind === 'git-config')) {
    const { status, stderr } = await runGit(root, ['config', '--local', ...(value ? [key, value] : ['--unset', key])]);
    if (status !== 0) throw new UserError(`git could not change ${key}: ${stderr.trim()}`, ExitCode.failed);
  }
}
