import { UserError } from '../../../base/errors.ts';
import { oneLine } from '../../../base/format.ts';
import { git, runGit } from '../../../project/git.ts';
import { findCheckout, realPath, type Checkout } from '../../../project/root.ts';
import { isKnown } from '../../../readers/shell/analysis.ts';
import { isFolder } from '../../../readers/shell/files.ts';

/** What the earlier commands of a line will have done to a checkout. */
export interface History {
  /** The revision that will be checked out. */
  head: string;
  isDetached?: boolean;
  /** Where a soft or mixed reset has moved the branch, which leaves its commits' work in the files. */
  resetTo?: string;
  /** Revisions that a new branch, a tag, a merge or a push will keep. */
  kept: string[];
  /** The paths that have been added, and those whose changes a commit or a stash has saved. */
  added: string[];
  saved: string[];
  areTrackedSaved?: boolean;
  isIndexSaved?: boolean;
  hasUnstaged?: boolean;
  hasCommitted?: boolean;
  hasStashed?: boolean;
  /** The number of the stash that has been applied, and of the one that now lives in the work tree alone. */
  applied?: string;
  popped?: string;
  /** Branches have been listed, merged or not, so a name that is unknown may be any of them. */
  hasListedBranches?: boolean;
}

export interface Repository extends Checkout {
  /** Where the command runs. */
  cwd: string;
  soFar: History;
}

export type Opener = (folder: string | undefined) => Repository | undefined;

/** Opens each checkout once for a command line. */
export function repositoryOpener(): Opener {
  const histories = new Map<string, History>();
  return (folder) => {
    if (folder === undefined || !isFolder(folder)) return undefined;
    const cwd = realPath(folder);
    const checkout = findCheckout(cwd);
    if (!checkout) return undefined;
    const soFar = histories.get(checkout.top) ?? { head: 'HEAD', kept: [], added: [], saved: [] };
    histories.set(checkout.top, soFar);
    return { ...checkout, cwd, soFar };
  };
}

/** As if the line had saved nothing. */
export function withNothingSaved(repository: Repository): Repository {
  return { ...repository, soFar: { ...repository.soFar, saved: [], areTrackedSaved: false, isIndexSaved: false } };
}

/** What git prints, split at `separator`. Where git itself refuses, the command that is judged would do nothing. */
export async function listed({ cwd }: Repository, args: string[], separator = '\0'): Promise<string[]> {
  const { status, stdout, stderr } = await runGit(cwd, args);
  if (status === null)
    throw new UserError(`git could not say what it would discard (${oneLine(stderr) || 'it timed out'}).`);
  return status === 0 ? stdout.toString().split(separator).filter(Boolean) : [];
}

/** The files, from the top, that `git diff` lists with these arguments. */
export function differingNames(repository: Repository, ...args: string[]): Promise<string[]> {
  return listed(repository, ['diff', '--name-only', '-z', '--no-relative', '--no-renames', ...args]);
}

/** The commit that a word of the command names, once the line has got this far. */
export async function commitOf({ cwd, soFar }: Repository, word: string): Promise<string | undefined> {
  if (!isKnown(word) || word.startsWith('-')) return undefined;
  const revision = word.replace(/^(HEAD|@)(?=$|[~^])/, () => soFar.head);
  return git(cwd, 'rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
}

/** The full name of the branch that is checked out, or `HEAD` where there is none. */
export async function currentRef({ cwd, soFar }: Repository): Promise<string> {
  if (soFar.isDetached) return 'HEAD';
  return (await git(cwd, 'rev-parse', '--symbolic-full-name', soFar.head)) || 'HEAD';
}
