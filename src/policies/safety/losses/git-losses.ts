// What each git command would really discard.
import { dirname } from 'node:path';
import type { Run } from '../../../readers/shell/analysis.ts';
import { pathOf } from '../../../readers/shell/files.ts';
import { parseGitCall } from '../../../readers/shell/git-call.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import { holds } from '../places.ts';
import { followGit } from './follow-git.ts';
import { inSubmodules, submodule, worktree } from './inner-checkouts.ts';
import { lostChanges } from './lost-files.ts';
import { lostStashes } from './lost-stashes.ts';
import type { Loss } from './loss.ts';
import { branch, tag, updateRef } from './ref-losses.ts';
import type { Opener, Repository } from './repository.ts';
import { checkout, clean, forcedTo, pathspecs, remove, reset, restore, switchBranch } from './work-tree-losses.ts';

const JUDGES: Record<string, (repository: Repository, args: string[]) => Promise<Loss[]>> = {
  reset,
  checkout,
  switch: switchBranch,
  restore,
  clean,
  rm: remove,
  branch,
  tag,
  'update-ref': updateRef,
  worktree,
  submodule,
  stash: (repository, args) => lostStashes(repository, parseOptions(args).operands),
  async 'read-tree'(repository, args) {
    const options = parseOptions(args);
    return options.has('--reset') && options.has('-u')
      ? forcedTo(repository, options.operands[0] ?? 'HEAD', options)
      : [];
  },
  async 'checkout-index'(repository, args) {
    const { operands, has } = parseOptions(args);
    return has('-f', '--force') && !has('--prefix', '--temp')
      ? lostChanges(repository, pathspecs(operands), false)
      : [];
  },
};

/** Where git works, which an option or a variable may put outside the folder that it starts in. */
function folderOf({ args, cwd: start, variables }: Run): string | undefined {
  const { cwd, globals } = parseGitCall(args, start);
  const workTree = globals.value('--work-tree') ?? variables.get('GIT_WORK_TREE');
  const gitDir = globals.value('--git-dir') ?? variables.get('GIT_DIR');
  if (workTree === undefined && gitDir === undefined) return cwd;
  const top = pathOf(workTree ?? dirname(gitDir ?? ''), cwd);
  return top !== undefined && cwd !== undefined && holds(top, cwd) ? cwd : top;
}

export async function gitLosses(run: Run, open: Opener): Promise<Loss[]> {
  const { subcommand = '', args } = parseGitCall(run.args, run.cwd);
  if (args.includes('--help') || args.includes('-h')) return [];
  const judge = async (repository: Repository): Promise<Loss[]> =>
    (Object.hasOwn(JUDGES, subcommand) && (await JUDGES[subcommand]?.(repository, args))) || [];
  if (run.via.at(-1) === 'git submodule' && run.startedBy) {
    const outer = open(folderOf(run.startedBy));
    return outer ? inSubmodules(outer, [], judge) : [];
  }
  const repository = open(folderOf(run));
  if (!repository) return [];
  const losses = await judge(repository);
  followGit(repository, subcommand, args);
  return losses;
}
