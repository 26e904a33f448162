import { join } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { statOf } from '../../base/stat-of.ts';
import type { Context } from '../../core/policy.ts';
import { globMatcher } from '../../project/globs.ts';
import { findCheckout, type Checkout } from '../../project/root.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { hasWildcard, pathOf } from '../../readers/shell/files.ts';
import { parseGitCall } from '../../readers/shell/git-call.ts';
import { parseOptions } from '../../readers/shell/options.ts';

/** Whether a folder's checkout is on a covered branch, after the earlier commands of the line. */
export type BranchTest = (folder: string | undefined, earlier?: Run[]) => boolean;

const CREATES = ['-b', '-B', '-c', '-C', '--create', '--force-create', '--orphan'];

function hasBranch({ commonDir }: Checkout, name: string): boolean {
  const ref = `refs/heads/${name}`;
  const packed = readText(join(commonDir, 'packed-refs')) ?? '';
  return statOf(join(commonDir, ref))?.isFile() === true || packed.includes(` ${ref}\n`);
}

/** The branches that have been checked out, the present one last. `undefined` is a detached or unknown one. */
type Visits = (string | undefined)[];

function afterGit(visits: Visits, run: Run, checkout: Checkout): Visits {
  const { subcommand, args, cwd } = parseGitCall(run.args, run.cwd);
  if (cwd === undefined || findCheckout(cwd)?.top !== checkout.top) return visits;
  const { operands, value, has } = parseOptions(args, { values: CREATES.join(' ') });
  const [name = '', second] = operands;
  if (subcommand === 'branch' && has('-m', '-M', '--move'))
    return second === undefined || name === visits.at(-1) ? [...visits.slice(0, -1), second ?? name] : visits;
  if ((subcommand !== 'checkout' && subcommand !== 'switch') || args.includes('--')) return visits;
  if (has(...CREATES, '--detach', '-d')) return [...visits, value(...CREATES)];
  if (name === '-') return [...visits, visits.at(-2)];
  if (!name || !isKnown(name) || second !== undefined) return visits;
  if (has('-t', '--track')) return [...visits, name.slice(name.indexOf('/') + 1)];
  const isFile = subcommand === 'checkout' && statOf(pathOf(name, cwd) ?? '') && !hasBranch(checkout, name);
  return isFile || hasWildcard(name) ? visits : [...visits, name];
}

function branchIn(folder: string, earlier: Run[]): string | undefined {
  const checkout = findCheckout(folder);
  if (!checkout) return undefined;
  let visits: Visits = [/^ref: refs\/heads\/(.+)/.exec(readText(join(checkout.gitDir, 'HEAD')) ?? '')?.[1]];
  for (const run of earlier) {
    if (run.program === 'git') visits = afterGit(visits, run, checkout);
    if (run.program === 'gh' && run.args[0] === 'pr' && run.args[1] === 'checkout') visits = [...visits, undefined];
  }
  return visits.at(-1);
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
