import { join } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { statOf } from '../../base/stat-of.ts';
import type { Context } from '../../core/policy.ts';
import { globMatcher } from '../../project/globs.ts';
import { findCheckout } from '../../project/root.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { pathOf } from '../../readers/shell/files.ts';
import { parseGitCall } from '../../readers/shell/git-call.ts';
import { parseOptions } from '../../readers/shell/options.ts';

/** Whether a folder's checkout is on a covered branch, after the earlier commands of the line. */
export type BranchTest = (folder: string | undefined, earlier?: Run[]) => boolean;

function switchedTo(run: Run, top: string): string | undefined {
  const { subcommand, args, cwd } = parseGitCall(run.args, run.cwd);
  if (run.program !== 'git' || (subcommand !== 'checkout' && subcommand !== 'switch') || args.includes('--'))
    return undefined;
  if (cwd === undefined || findCheckout(cwd)?.top !== top) return undefined;
  const { operands, value } = parseOptions(args, { values: '-b -B -c -C --create --orphan' });
  const [name = '', file] = operands;
  const isFile = subcommand === 'checkout' && (file !== undefined || statOf(pathOf(name, cwd) ?? ''));
  return value('-b', '-B', '-c', '-C', '--create', '--orphan') ?? (name && isKnown(name) && !isFile ? name : undefined);
}

function branchIn(folder: string, earlier: Run[]): string | undefined {
  const checkout = findCheckout(folder);
  if (!checkout) return undefined;
  const current = /^ref: refs\/heads\/(.+)/.exec(readText(join(checkout.gitDir, 'HEAD')) ?? '')?.[1];
  return earlier.map((run) => switchedTo(run, checkout.top)).findLast(Boolean) ?? current;
}

export async function branchTest(globs: string[] | undefined, { project, cwd }: Context): Promise<BranchTest> {
  if (!globs) return () => true;
  // "!main" alone means every other branch.
  const isCovered = await globMatcher(project, globs.every((glob) => glob.startsWith('!')) ? ['**', ...globs] : globs);
  return (folder, earlier = []) => {
    const branch = branchIn(folder ?? cwd, earlier);
    return branch !== undefined && isCovered([branch]);
  };
}
