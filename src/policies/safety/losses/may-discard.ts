import type { Run } from '../../../readers/shell/analysis.ts';
import { parseGitCall } from '../../../readers/shell/git-call.ts';
import { parseOptions } from '../../../readers/shell/options.ts';

const DISCARDING =
  /^(reset|checkout|switch|restore|clean|stash|branch|tag|worktree|submodule|rm|update-ref|read-tree|checkout-index)$/;

/** The shell reader follows `find -delete` as `rm`, and `git rm` too, which is judged as git's. */
export function isRecursiveRemoval({ program, args, via }: Run): boolean {
  if (program === 'rimraf' || program === 'del-cli' || program === 'premove') return true;
  if (program !== 'rm' || via.at(-1) === 'git rm') return false;
  return via.at(-1) === 'find' || parseOptions(args).has('-r', '-R', '--recursive');
}

/** A check that costs next to nothing, and lets through no command that discards anything. */
export function mayDiscard(run: Run): boolean {
  if (run.program !== 'git') return isRecursiveRemoval(run);
  return DISCARDING.test(parseGitCall(run.args, run.cwd).subcommand ?? '');
}
