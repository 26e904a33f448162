// The git commands that write over files, or remove them.
import { git } from '../../../project/git.ts';
import { isKnown, UNKNOWN } from '../../../readers/shell/analysis.ts';
import { parseOptions, type ParsedOptions } from '../../../readers/shell/options.ts';
import { inSubmodules, inWorktreesUnder } from './inner-checkouts.ts';
import { lostCommits } from './lost-commits.ts';
import { asUntracked, cleanableNames, lostChanges, lostSecrets, lostStaged, untrackedNames } from './lost-files.ts';
import { together, type Loss } from './loss.ts';
import { commitOf, currentRef, differingNames, withNothingSaved, type Repository } from './repository.ts';

const SWITCH_VALUES = '-b -B -c -C --create --force-create --orphan';

/** A word that is only known when the command runs may name any file. */
export const pathspecs = (words: string[]): string[] =>
  words.every(isKnown) ? words.map((word) => word.replace('/**/', '/*')) : ['.'];

const listedInFile = ({ has }: ParsedOptions): string[] => (has('--pathspec-from-file') ? [UNKNOWN] : []);

/** Untracked files that another commit has a file in the place of. */
async function overwrittenBy(repository: Repository, revision: string): Promise<Loss[]> {
  const commit = revision === 'HEAD' ? undefined : await commitOf(repository, revision);
  const incoming = commit ? await differingNames(repository, '--diff-filter=A', 'HEAD', commit) : [];
  if (incoming.length === 0) return [];
  const inTheWay = (await untrackedNames(repository, [])).filter((name) => incoming.includes(name));
  return asUntracked(repository, inTheWay);
}

/** What goes when every file is made as `revision` has it. */
export function forcedTo(repository: Repository, revision: string, { has }: ParsedOptions): Promise<Loss[]> {
  return together(
    lostChanges(repository, [], true),
    overwrittenBy(repository, revision),
    has('--recurse-submodules') ? inSubmodules(repository, [], (inner) => lostChanges(inner, [], true)) : [],
  );
}

export async function reset(repository: Repository, args: string[]): Promise<Loss[]> {
  const options = parseOptions(args);
  const { has } = options;
  if (!has('--hard', '--merge', '--keep')) return [];
  const { hasCommitted, kept, resetTo = 'HEAD' } = repository.soFar;
  const [named = 'HEAD'] = options.operands;
  const to = named === 'HEAD' ? resetTo : named;
  // A commit that the line has only just made is not in the repository yet: its changes stand for it.
  const takesNewCommit = hasCommitted && to !== 'HEAD' && kept.length === 0;
  const leavesOldCommits = to === 'HEAD' || (hasCommitted && /^(HEAD|@)/.test(to));
  return together(
    has('--hard') ? forcedTo(takesNewCommit ? withNothingSaved(repository) : repository, to, options) : [],
    has('--merge') ? lostStaged(repository, []) : [],
    leavesOldCommits ? [] : lostCommits(repository, { ref: await currentRef(repository), to }),
  );
}

export function switchBranch(repository: Repository, args: string[]): Promise<Loss[]> {
  const options = parseOptions(args, { values: SWITCH_VALUES });
  const [to = 'HEAD'] = options.operands;
  const moved = options.value('-B', '-C', '--force-create');
  return together(
    options.has('-f', '--force', '--discard-changes') ? forcedTo(repository, to, options) : [],
    moved ? lostCommits(repository, { ref: `refs/heads/${moved}`, to }) : [],
  );
}

/** Whether the first operand of `git checkout` is a revision, and no file. */
async function isRevision(repository: Repository, word: string, isAlone: boolean): Promise<boolean> {
  // An unknown word alone is far more often a branch than a file.
  if (word === '-' || !isKnown(word)) return isAlone;
  if (await commitOf(repository, word)) return true;
  // A branch that only a remote has, perhaps after a fetch.
  return isAlone && !(await git(repository.cwd, 'ls-files', '--', ...pathspecs([word])));
}

export async function checkout(repository: Repository, args: string[]): Promise<Loss[]> {
  const dashes = args.includes('--') ? args.indexOf('--') : args.length;
  const options = parseOptions(args.slice(0, dashes), { values: SWITCH_VALUES });
  if (options.has('-p', '--patch')) return [];
  if (options.has('-b', '-B')) return switchBranch(repository, args);
  const { operands } = options;
  const [first] = operands;
  const hasRevision =
    first !== undefined && (dashes < args.length || (await isRevision(repository, first, operands.length === 1)));
  const paths = [...operands.slice(hasRevision ? 1 : 0), ...args.slice(dashes + 1), ...listedInFile(options)];
  return paths.length > 0 ? lostChanges(repository, pathspecs(paths), hasRevision) : switchBranch(repository, args);
}

export async function restore(repository: Repository, args: string[]): Promise<Loss[]> {
  const options = parseOptions(args, { values: '-s --source --pathspec-from-file' });
  const { has } = options;
  const paths = [...options.operands, ...listedInFile(options)];
  const isStaged = has('-S', '--staged');
  if (paths.length === 0 || has('-p', '--patch') || (isStaged && !has('-W', '--worktree'))) return [];
  return lostChanges(repository, pathspecs(paths), isStaged);
}

export async function clean(repository: Repository, args: string[]): Promise<Loss[]> {
  const { options, operands, has, values } = parseOptions(args, { values: '-e --exclude' });
  const forces = options.filter(({ name }) => name === '-f' || name === '--force').length;
  if (has('-n', '--dry-run')) return [];
  if (forces === 0 && (await git(repository.cwd, 'config', '--bool', 'clean.requireForce')) !== 'false') return [];
  const paths = operands.length > 0 ? pathspecs(operands) : ['.'];
  const spared = values('-e', '--exclude').filter(isKnown);
  const ignoring = spared.map((pattern) => `--exclude=${pattern}`);
  const unignoring = spared.map((pattern) => `--exclude=!${pattern}`);
  const depth = has('-d') || operands.length > 0 ? [] : ['--directory'];
  const names = has('-X') ? [] : await cleanableNames(repository, paths, [...ignoring, ...depth]);
  // Only a second -f takes another repository.
  const takesCheckouts = forces > 1 && has('-d') && operands.length === 0;
  const files = names.filter((name) => takesCheckouts || !name.endsWith('/'));
  return together(
    asUntracked(repository, files),
    has('-x', '-X') ? lostSecrets(repository, paths, unignoring) : [],
    has('-x', '-X') && takesCheckouts ? inWorktreesUnder(repository, [repository.cwd]) : [],
  );
}

export async function remove(repository: Repository, args: string[]): Promise<Loss[]> {
  const { operands, has } = parseOptions(args);
  if (operands.length === 0 || !has('-f', '--force') || has('--cached', '-n', '--dry-run')) return [];
  const paths = pathspecs(operands);
  return together(lostChanges(repository, paths, true), inSubmodules(repository, paths));
}
