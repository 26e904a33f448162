import { git } from '../../project/git.ts';
import { globMatcher } from '../../project/globs.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { parseGitCall, type GitCall } from '../../readers/shell/git-call.ts';
import { parseOptions, type ParsedOptions } from '../../readers/shell/options.ts';
import type { Context } from '../../core/policy.ts';

/** The branch that will be checked out by the time of the push, where that is certain. */
async function branchAtPush(cwd: string, earlier: Run[]): Promise<string | undefined> {
  const calls = earlier.map((run) => parseGitCall(run.args, run.cwd));
  const last = calls.findLast(({ subcommand = '', args }) =>
    subcommand === 'branch' ? /^-[mM]$/.test(args[0] ?? '') : ['checkout', 'switch', 'rebase'].includes(subcommand),
  );
  if (!last) return git(cwd, 'symbolic-ref', '--short', 'HEAD');
  return parseOptions(last.args, { values: '-b -B -c -C' }).value('-b', '-B', '-c', '-C');
}

/** Where git's config sends a branch that is pushed without `:destination`. */
async function destinationOf(branch: string | undefined, cwd: string): Promise<string | undefined> {
  const [mode, refspecs, upstream] = await Promise.all([
    git(cwd, 'config', 'push.default'),
    git(cwd, 'config', '--get-regexp', String.raw`^remote\..*\.(push|mirror)$`),
    git(cwd, 'config', `branch.${branch}.merge`),
  ]);
  if (refspecs || mode === 'matching') return undefined;
  return mode === 'upstream' || mode === 'tracking' ? (upstream ?? branch) : branch;
}

/** Whether every branch that the push changes is one of `push.allowBranches`. In doubt, it is not. */
export async function isAllowedPush(
  { cwd, args, globals }: GitCall,
  { operands, options }: ParsedOptions,
  earlier: Run[],
  { project, config }: Context,
): Promise<boolean> {
  const pushesMore = options.some(({ name }) => /^--(al|br|m|ta|fol|pru)/.test(name));
  const isRedirected = globals.has('--git-dir') || globals.values('-c').some((each) => /^(push|remote)\./i.test(each));
  if (cwd === undefined || pushesMore || isRedirected || !args.every(isKnown)) return false;

  const isAllowed = await globMatcher(project, config.push.allowBranches);
  for (const refspec of operands.length > 1 ? operands.slice(1) : ['HEAD']) {
    const [source, named] = refspec.replace(/^\+/, '').split(':');
    const branch = source === 'HEAD' || source === '@' ? await branchAtPush(cwd, earlier) : source;
    const destination = (named ?? (await destinationOf(branch, cwd)))?.replace(/^refs\/heads\//, '');
    if (!destination || !isKnown(destination) || /^refs\/|\*/.test(destination) || !isAllowed([destination]))
      return false;
  }
  return true;
}
