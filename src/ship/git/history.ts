import { UserError } from '../../base/errors.ts';
import { git, runGit } from '../../project/git.ts';
import { decode } from '../../base/encoding.ts';
import { oneLine } from '../../base/format.ts';

export interface TreeFile {
  path: string;
  text: string;
}

export const short = (sha: string): string => sha.slice(0, 7);

export function resolveCommit(root: string, name: string): Promise<string | undefined> {
  return git(root, 'rev-parse', '--quiet', '--verify', '--end-of-options', `${name}^{commit}`);
}

export async function currentBranch(root: string): Promise<string | undefined> {
  return (await git(root, 'symbolic-ref', '--quiet', 'HEAD'))?.replace('refs/heads/', '');
}

export async function isAncestor(root: string, ancestor: string, sha: string): Promise<boolean> {
  return (await git(root, 'merge-base', '--is-ancestor', ancestor, sha)) !== undefined;
}

async function mustRun(root: string, args: string[], input?: string): Promise<Buffer> {
  const { status, stdout, stderr } = await runGit(root, args, input);
  if (status !== 0) throw new UserError(`git ${args[0]} failed: ${oneLine(stderr)}`);
  return stdout;
}

/** The lines that git prints. A failure throws, so that it cannot read as "none". */
export async function gitLines(root: string, args: string[], input?: string): Promise<string[]> {
  return (await mustRun(root, args, input)).toString().split('\n').filter(Boolean);
}

/** Many names at the cost of one process. Gives nothing for a name that leads to no commit. */
export async function resolveCommits(root: string, names: string[]): Promise<(string | undefined)[]> {
  const input = names.map((name) => `${name}^{commit}\n`).join('');
  const lines = await gitLines(root, ['cat-file', '--batch-check=%(objectname)'], input);
  return lines.map((line) => (/^[0-9a-f]+$/.test(line) ? line : undefined));
}

/** The files at or below some paths as a commit has them, whatever the work tree holds. */
export async function readTree(folder: string, sha: string, paths: string[]): Promise<TreeFile[]> {
  const listing = (await mustRun(folder, ['ls-tree', '-r', '-z', sha, '--', ...paths])).toString();
  const entries = [...listing.matchAll(/\d+ blob (\w+)\t([^\0]+)\0/g)];
  if (entries.length === 0) return [];
  const blobs = await mustRun(
    folder,
    ['cat-file', '--batch=%(objectsize)'],
    entries.map(([, id]) => `${id}\n`).join(''),
  );
  let offset = 0;
  return entries.map(([, , path = '']) => {
    const start = blobs.indexOf('\n', offset) + 1;
    const end = start + Number(blobs.toString('latin1', offset, start));
    offset = end + 1;
    return { path, text: decode(blobs.subarray(start, end)).text };
  });
}
