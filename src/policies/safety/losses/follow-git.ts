// `git stash && git reset --hard` loses nothing, though the checkout is dirty when the line is judged.
import { relativeTo } from '../../../project/root.ts';
import { isKnown } from '../../../readers/shell/analysis.ts';
import { pathOf } from '../../../readers/shell/files.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import type { Repository } from './repository.ts';

const WHOLE_TREE = '';

const fromTop = ({ top, cwd }: Repository, words: string[]): string[] =>
  words.filter(isKnown).flatMap((word) => relativeTo(top, pathOf(word, cwd) ?? cwd) ?? []);

function stash(repository: Repository, args: string[]): void {
  const { soFar } = repository;
  const { operands, has } = parseOptions(args, { values: '-m --message' });
  const [verb = 'push', ...rest] = args[0]?.startsWith('-') ? ['push', ...operands] : operands;
  if (verb === 'apply' || verb === 'pop') {
    Object.assign(soFar, { hasAppliedStash: verb === 'apply', hasStashed: false, areTrackedSaved: false, saved: [] });
  }
  if (verb !== 'push' && verb !== 'save') return;
  Object.assign(soFar, { hasStashed: true, hasAppliedStash: false });
  if (verb === 'push' && rest.length > 0) soFar.saved.push(...fromTop(repository, rest));
  else if (has('-u', '-a', '--include-untracked', '--all')) soFar.saved.push(WHOLE_TREE);
  else if (has('-S', '--staged')) soFar.isIndexSaved = true;
  else soFar.areTrackedSaved = true;
}

/** Notes what a git command keeps safe, for those after it on the line. */
export function followGit(repository: Repository, subcommand: string, args: string[]): void {
  const { soFar } = repository;
  const { operands, has } = parseOptions(args, { values: '-m -F -b -B -c -C --message' });
  const [first, second] = operands;
  switch (subcommand) {
    case 'stash':
      return stash(repository, args);
    case 'add':
      if (has('-u', '--update')) return;
      return void soFar.added.push(
        ...(first === undefined && has('-A', '--all') ? [WHOLE_TREE] : fromTop(repository, operands)),
      );
    case 'commit':
      soFar.saved.push(...soFar.added, ...fromTop(repository, operands));
      soFar.areTrackedSaved ||= has('-a', '--all');
      return void Object.assign(soFar, { isIndexSaved: true, hasCommitted: true });
    case 'branch':
    case 'tag':
      if (first !== undefined && !has('-d', '-D', '--delete', '-l', '--list')) soFar.kept.push(second ?? soFar.head);
      return;
    case 'checkout':
    case 'switch':
      if (has('-b', '-B', '-c', '-C')) soFar.kept.push(first ?? soFar.head);
      if (first !== undefined && second === undefined && !args.includes('--') && !/[.*]/.test(first))
        soFar.head = first;
      return;
    case 'merge':
    case 'cherry-pick':
      return void soFar.kept.push(...operands);
    case 'push':
      if (!has('-d', '--delete')) soFar.kept.push(second?.replace(/^\+|:.*/g, '') ?? soFar.head);
  }
}
