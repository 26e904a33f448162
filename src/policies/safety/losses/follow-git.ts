// `git stash && git reset --hard` loses nothing, though the checkout is dirty when the line is judged.
import { statOf } from '../../../base/stat-of.ts';
import { relativeTo } from '../../../project/root.ts';
import { isKnown } from '../../../readers/shell/analysis.ts';
import { hasWildcard, pathOf } from '../../../readers/shell/files.ts';
import { parseOptions, type ParsedOptions } from '../../../readers/shell/options.ts';
import { stashNumber } from './lost-stashes.ts';
import type { Repository } from './repository.ts';

type Step = (repository: Repository, options: ParsedOptions, args: string[]) => void;

const WHOLE_TREE = '';
const NO_SUCH_REF = 'refs/unknown';
const CREATES = ['-b', '-B', '-c', '-C', '--create', '--force-create'];

const fromTop = ({ top, cwd }: Repository, words: string[]): string[] =>
  words.filter(isKnown).flatMap((word) => relativeTo(top, pathOf(word, cwd) ?? cwd) ?? []);

const isPath = ({ cwd }: Repository, word: string): boolean =>
  hasWildcard(word) || statOf(pathOf(word, cwd) ?? '') !== undefined;

const stash: Step = (repository, { operands, has }, args) => {
  const { soFar } = repository;
  const [verb = 'push', ...rest] = args[0]?.startsWith('-') ? ['push', ...operands] : operands;
  if (verb === 'apply' || verb === 'pop') {
    if (verb === 'apply') soFar.applied = stashNumber(rest[0]);
    else if (!soFar.hasStashed) soFar.popped = stashNumber(rest[0]);
    Object.assign(soFar, { hasStashed: false, areTrackedSaved: false, saved: [] });
  }
  if (verb !== 'push' && verb !== 'save') return;
  Object.assign(soFar, { hasStashed: true, applied: undefined });
  if (verb === 'push' && rest.length > 0) soFar.saved.push(...fromTop(repository, rest));
  else if (has('-u', '-a', '--include-untracked', '--all')) soFar.saved.push(WHOLE_TREE);
  else if (has('-S', '--staged')) soFar.isIndexSaved = true;
  else soFar.areTrackedSaved = true;
};

const add: Step = (repository, { operands, has }) => {
  if (has('-u', '--update', '-n', '-N', '-p')) return;
  const isAll = operands.length === 0 && has('-A', '--all');
  repository.soFar.added.push(...(isAll ? [WHOLE_TREE] : fromTop(repository, operands)));
};

const commit: Step = (repository, { operands, has }) => {
  const { soFar } = repository;
  soFar.saved.push(...soFar.added, ...fromTop(repository, operands));
  soFar.areTrackedSaved ||= has('-a', '--all');
  Object.assign(soFar, { isIndexSaved: true, hasCommitted: true, resetTo: undefined });
};

const nameCommit: Step = ({ soFar }, { operands: [name, start], has }) => {
  if (name !== undefined && !has('-d', '-D', '--delete', '-l', '--list', '--merged', '--no-merged'))
    soFar.kept.push(start ?? soFar.head);
};

const listBranches: Step = ({ soFar }, { has }) => {
  if (!has('--show-current', '-d', '-D', '--delete')) soFar.hasListedBranches = !has('--merged');
};

const switchTo: Step = ({ soFar }, { operands: [target], has }) => {
  if (has(...CREATES)) soFar.kept.push(target ?? soFar.head);
  if (target !== undefined) soFar.head = target === '-' ? '@{-1}' : isKnown(target) ? target : NO_SUCH_REF;
  soFar.isDetached = has('-d', '--detach');
};

const unstage = ({ soFar }: Repository): void => void Object.assign(soFar, { hasUnstaged: true, added: [] });

const STEPS: Record<string, Step> = {
  stash,
  add,
  commit,
  tag: nameCommit,
  branch(repository, options, args) {
    const isListing = options.operands.length === 0 || options.has('-l', '--list', '--merged', '--no-merged');
    (isListing ? listBranches : nameCommit)(repository, options, args);
  },
  'for-each-ref': listBranches,
  switch: switchTo,
  checkout(repository, options, args) {
    const { operands } = options;
    const takesFiles = args.includes('--') || operands.length > 1 || operands.some((word) => isPath(repository, word));
    if (!takesFiles) switchTo(repository, options, args);
  },
  reset(repository, { operands: [first, second], has }) {
    if (has('--hard', '--keep', '--merge')) return;
    if (!has('--soft')) unstage(repository);
    if (first !== undefined && second === undefined && !isPath(repository, first)) repository.soFar.resetTo = first;
  },
  restore: (repository, { has }) => (has('-S', '--staged') ? unstage(repository) : undefined),
  merge: ({ soFar }, { operands }) => void soFar.kept.push(...operands),
  'cherry-pick': ({ soFar }, { operands }) => void soFar.kept.push(...operands),
  rebase: ({ soFar }, { operands }) => void soFar.kept.push(...operands.slice(0, 1)),
  push({ soFar }, { operands: [, refspec], has }) {
    if (!has('-d', '--delete')) soFar.kept.push(refspec?.replace(/^\+|:.*/g, '') ?? soFar.head);
  },
};

/** Notes what a git command keeps safe, or puts at risk, for those after it on the line. */
export function followGit(repository: Repository, subcommand: string, args: string[]): void {
  const options = parseOptions(args, { values: `-m -F --message ${CREATES.join(' ')}` });
  if (Object.hasOwn(STEPS, subcommand) && !options.has('--dry-run')) STEPS[subcommand]?.(repository, options, args);
}
