import { UserError } from '../../../base/errors.ts';
import { oneLine } from '../../../base/format.ts';
import { git, runGit } from '../../../project/git.ts';
import { findCheckout, realPath, type Checkout } from '../../../project/root.ts';
import { isKnown } from '../../../readers/shell/analysis.ts';
import { isFolder } from '../../../readers/shell/files.ts';

/** A checkout, and what the earlier commands of the line will have done to it. */
export interface Repository extends Checkout {
  /** Where the command runs. */
  cwd: string;
  soFar: {
    /** The revision that will be checked out. */
    head: string;
    /** Revisions that a new branch, a tag, a merge or a push will keep. */
    kept: string[];
    /** The pathspecs that have been added, and those whose changes a commit or a stash has saved. */
    added: string[];
    saved: string[];
    areTrackedSaved: boolean;
    isIndexSaved: boolean;
    hasCommitted: boolean;
    hasStashed: boolean;
    hasAppliedStash: boolean;
  };
}

/** Opens each checkout once for a command line. */
export function repositoryOpener(): (folder: string | undefined) => Repository | undefined {
  const histories = new Map<string, Repository['soFar']>();
  return (folder) => {
    if (folder === undefined || !isFolder(folder)) return undefined;
    const cwd = realPath(folder);
    const checkout = findCheckout(cwd);
    if (!checkout) return undefined;
    const soFar = histories.get(checkout.top) ?? {
      ...{ head: 'HEAD', kept: [], added: [], saved: [], areTrackedSaved: false, isIndexSaved: false },
      ...{ hasCommitted: false, hasStashed: false, hasAppliedStash: false },
    };
    histories.set(checkout.top, soFar);
    return { ...checkout, cwd, soFar };
  };
}

/** What git prints, split at `separator`. Where git itself refuses, the command that is judged would do nothing. */
export async function listed({ cwd }: Repository, args: string[], separator = '\0'): Promise<string[]> {
  const { status, stdout, stderr } = await runGit(cwd, args);
  if (status === null)
    throw new UserError(`git could not say what it would discard (${oneLine(stderr) || 'it timed out'}).`);
  return status === 0 ? stdout.toString().split(separator).filter(Boolean) : [];
}

/** The commit that a word of the command names, once the line has got this far. */
export async function commitOf({ cwd, soFar }: Repository, word: string): Promise<string | undefined> {
  if (!isKnown(word) || word.startsWith('-')) return undefined;
  const revision = word.replace(/^(HEAD|@)(?=$|[~^])/, () => soFar.head);
  return git(cwd, 'rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
}
