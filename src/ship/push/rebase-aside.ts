import { cpSync, existsSync, lstatSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { findCheckout } from '../../project/root.ts';
import { runProgram } from '../../base/run-program.ts';
import { slowGit, TIED_TO_ONE_CHECKOUT } from '../git/slow-git.ts';

// The rebase happens in a scratch worktree, and so does the merge of the uncommitted work. The user's checkout
// changes only when both have succeeded, in three quick steps. No stash is involved, so none can be left behind.

class Obstacle extends Error {
  /** `lines` are the files concerned, or what git said. */
  constructor(
    readonly kind: 'commits' | 'uncommitted' | 'untracked' | 'other',
    readonly lines: string[],
  ) {
    super(kind);
  }
}

/** A commit, and the trees of the index and of the tracked files on top of it. */
interface Layers {
  head: string;
  staged: string;
  working: string;
}

const GIT_SECONDS = 600;
const WITHOUT_LFS = { GIT_LFS_SKIP_SMUDGE: '1' };
const linesOf = (text: string): string[] => text.split(/[\r\n\0]/).filter(Boolean);

/** Runs git in a process group of its own, where Ctrl-C cannot stop it half way. */
async function git(cwd: string, args: string[], variables: NodeJS.ProcessEnv = {}): Promise<string> {
  const env = { ...Object.fromEntries(TIED_TO_ONE_CHECKOUT.map((name) => [name, undefined])), ...variables };
  const result = await runProgram({ words: ['git', ...args], cwd, env, timeoutSeconds: GIT_SECONDS });
  if (result.exitCode !== 0) throw new Obstacle('other', linesOf(result.output));
  return result.stdout;
}

async function snapshot(top: string, index: string, spareIndex: string): Promise<Layers> {
  // git compares the index's own time with each file's to notice an edit made within the same second.
  if (existsSync(index)) cpSync(index, spareIndex, { preserveTimestamps: true });
  const env = { GIT_INDEX_FILE: spareIndex };
  const head = await git(top, ['rev-parse', 'HEAD']);
  const staged = await git(top, ['write-tree'], env);
  await git(top, ['add', '--update'], env);
  return { head, staged, working: await git(top, ['write-tree'], env) };
}

async function replay(scratch: string, before: Layers, onto: string, signal: AbortSignal): Promise<Layers> {
  async function attempt(kind: Obstacle['kind'], args: string[]): Promise<void> {
    const { isOk, output } = await slowGit(scratch, args, { signal });
    signal.throwIfAborted();
    if (isOk) return;
    const conflicts = linesOf(await git(scratch, ['diff', '--name-only', '-z', '--diff-filter=U']));
    throw conflicts.length > 0 ? new Obstacle(kind, conflicts) : new Obstacle('other', linesOf(output));
  }

  const hasMerges = (await git(scratch, ['rev-list', '--merges', `${onto}..HEAD`])) !== '';
  const rebase = ['-c', 'rebase.updateRefs=false', 'rebase', '--quiet', ...(hasMerges ? ['--rebase-merges'] : [])];
  await attempt('commits', [...rebase, onto]);
  const head = await git(scratch, ['rev-parse', 'HEAD']);

  let parent = before.head;
  async function carryOver(tree: string): Promise<string> {
    parent = await git(scratch, ['commit-tree', '--no-gpg-sign', '-p', parent, '-m', 'Uncommitted work', tree]);
    await attempt('uncommitted', ['cherry-pick', '--no-commit', parent]);
    return git(scratch, ['write-tree']);
  }
  return { head, staged: await carryOver(before.staged), working: await carryOver(before.working) };
}

/** git would overwrite an ignored file without a word. */
async function refuseOverwrites(top: string, spareIndex: string, before: Layers, after: Layers): Promise<void> {
  const changed = async (kind: string): Promise<string[]> =>
    linesOf(
      await git(top, ['diff-tree', '-r', '-z', '--name-only', `--diff-filter=${kind}`, before.working, after.working]),
    );
  const deleted = await changed('D');
  const replacesTracked = (path: string): boolean =>
    deleted.some(
      (gone) => gone.startsWith(`${path}/`) || path.startsWith(`${gone}/`) || gone.toLowerCase() === path.toLowerCase(),
    );
  const isTaken = (path: string): boolean => {
    try {
      return Boolean(lstatSync(join(top, path), { throwIfNoEntry: false }));
    } catch {
      // A file stands where the path needs a folder.
      return true;
    }
  };
  const taken = (await changed('A')).filter(isTaken);
  const inTheWay = taken.filter((path) => !replacesTracked(path));
  const replacing = taken.filter(replacesTracked);
  if (replacing.length > 0) {
    // A tracked folder that gives way to a file may hold more than its tracked files.
    const others = ['--literal-pathspecs', 'ls-files', '-z', '--others', '--directory', '--', ...replacing];
    inTheWay.push(...linesOf(await git(top, others, { GIT_INDEX_FILE: spareIndex })));
  }
  if (inTheWay.length > 0) throw new Obstacle('untracked', inTheWay);
}

/** Moves the index, the files and the branch. If one step fails, those before it are taken back. */
async function adopt(top: string, spareIndex: string, before: Layers, after: Layers): Promise<void> {
  const moveFiles = (from: Layers, to: Layers, ...flags: string[]): Promise<string> =>
    git(top, ['read-tree', '-m', '-u', '--no-recurse-submodules', ...flags, from.working, to.working], {
      GIT_INDEX_FILE: spareIndex,
    });
  // Taking the index back would not restore a mark such as assume-unchanged.
  await moveFiles(before, after, '--dry-run');
  const steps: ((from: Layers, to: Layers) => Promise<string>)[] = [
    (from, to) => git(top, ['read-tree', '-m', '-i', from.staged, to.staged]),
    moveFiles,
    (from, to) => git(top, ['update-ref', '-m', 'push-watch: rebase', 'HEAD', to.head, from.head]),
  ];
  const done: typeof steps = [];
  try {
    for (const step of steps) {
      await step(before, after);
      done.unshift(step);
    }
  } catch (error) {
    for (const step of done) await step(after, before);
    throw error;
  } finally {
    // It only renews the cached file times, and fails whenever there are unstaged changes.
    await git(top, ['update-index', '-q', '--refresh']).catch(() => {});
  }
}

/**
 * A worktree that git has no record of, for a sandbox in which .git/worktrees is read-only. Its own git folder lies
 * inside the repository's, so that config which is included by `gitdir:` still applies.
 */
async function addUnlistedWorktree(top: string, scratch: string, ownDir: string, head: string): Promise<void> {
  const commonDir = resolve(top, await git(top, ['rev-parse', '--git-common-dir']));
  for (const folder of [scratch, ownDir]) mkdirSync(folder, { recursive: true });
  writeFileSync(join(ownDir, 'commondir'), `${commonDir}\n`);
  writeFileSync(join(ownDir, 'HEAD'), `${head}\n`);
  writeFileSync(join(scratch, '.git'), `gitdir: ${ownDir}\n`);
  await git(scratch, ['read-tree', '--reset', '-u', '--no-recurse-submodules', head], WITHOUT_LFS);
}

/** Rebases the current branch, keeping staged, unstaged and untracked work as it is, or changes nothing. */
export async function rebaseAside(root: string, onto: string, signal: AbortSignal): Promise<Obstacle | undefined> {
  const { top = root, gitDir = '' } = findCheckout(root) ?? {};
  const folder = mkdtempSync(join(tmpdir(), 'hookctl-rebase-'));
  const [scratch, spareIndex] = [join(folder, 'tree'), join(folder, 'index')];
  const ownDir = join(gitDir, basename(folder));
  try {
    const before = await snapshot(top, join(gitDir, 'index'), spareIndex);
    const withoutHooks = ['-c', `core.hooksPath=${join(folder, 'no-hooks')}`];
    await git(top, [...withoutHooks, 'worktree', 'add', '--detach', scratch, before.head], WITHOUT_LFS).catch(() =>
      addUnlistedWorktree(top, scratch, ownDir, before.head),
    );
    const after = await replay(scratch, before, onto, signal);
    await refuseOverwrites(top, spareIndex, before, after);
    signal.throwIfAborted();
    await adopt(top, spareIndex, before, after);
    return undefined;
  } catch (error) {
    if (error instanceof Obstacle) return error;
    throw error;
  } finally {
    await git(top, ['worktree', 'remove', '--force', '--force', scratch]).catch(() => {});
    for (const path of [folder, ownDir]) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  }
}
