import { git } from '../../../project/git.ts';
import { lostChanges } from './lost-files.ts';
import type { Loss } from './loss.ts';
import { differingNames, listed, withNothingSaved, type Repository } from './repository.ts';

/** Of `2` or `stash@{2}`. Missing where the word does not say. */
export const stashNumber = (word = '0'): string | undefined => /^(?:stash@\{)?(\d+)\}?$/.exec(word)?.[1];

/** Whether the work tree holds every file as the stash has it, as after `git stash apply`. */
async function isApplied(repository: Repository, stash: string): Promise<boolean> {
  const [stashed, differing, untracked] = await Promise.all([
    differingNames(repository, `${stash}^`, stash),
    differingNames(repository, stash, '--'),
    listed(repository, ['ls-tree', '-rz', '--full-tree', `${stash}^3`]),
  ]);
  if (stashed.some((name) => differing.includes(name))) return false;
  const entries = untracked.map((entry) => /^\S+ \S+ (\S+)\t(.*)$/s.exec(entry) ?? []);
  if (entries.length === 0) return true;
  const hashes = await git(repository.top, 'hash-object', '--', ...entries.map(([, , name = '']) => name));
  return hashes === entries.map(([, hash]) => hash).join('\n');
}

/** For `git stash drop` and `git stash clear`. */
export async function lostStashes(repository: Repository, [verb, which]: string[]): Promise<Loss[]> {
  if (verb !== 'drop' && verb !== 'clear') return [];
  const { soFar } = repository;
  const number = stashNumber(which);
  if (soFar.hasStashed && number === '0') {
    const made = await lostChanges(withNothingSaved(repository), [], true);
    if (made.length > 0) return made;
  }
  const messages = await listed(repository, ['stash', 'list', '-z', '--format=%gs']);
  const stashes = messages
    .map((message, at) => ({ at: String(at), name: `stash@{${at}}`, message }))
    .filter(({ at }) => at !== soFar.popped);
  const losses: Loss[] = [];
  for (const [place, { at, name, message }] of stashes.entries()) {
    const isDropped = verb === 'clear' || number === undefined || Number(number) === place;
    if (isDropped && at !== soFar.applied && !(await isApplied(repository, name)))
      losses.push({ kind: 'stash', name, message });
  }
  return losses;
}
