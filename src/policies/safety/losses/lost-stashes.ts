import { git } from '../../../project/git.ts';
import { lostChanges } from './lost-files.ts';
import type { Loss } from './loss.ts';
import { listed, type Repository } from './repository.ts';

/** Whether the work tree holds every file as the stash has it, as after `git stash apply`. */
async function isApplied(repository: Repository, stash: string): Promise<boolean> {
  const diff = ['diff', '--name-only', '-z', '--no-relative', '--no-renames'];
  const [stashed, differing, untracked] = await Promise.all([
    listed(repository, [...diff, `${stash}^`, stash]),
    listed(repository, [...diff, stash, '--']),
    listed(repository, ['ls-tree', '-rz', '--full-tree', `${stash}^3`]),
  ]);
  if (stashed.some((name) => differing.includes(name))) return false;
  const entries = untracked.map((entry) => /^\S+ \S+ (\S+)\t(.*)$/s.exec(entry) ?? []);
  if (entries.length === 0) return true;
  const hashes = await git(repository.top, 'hash-object', '--', ...entries.map(([, , name = '']) => name));
  return hashes === entries.map(([, hash]) => hash).join('\n');
}

/** For `git stash drop` and `git stash clear`. */
export async function lostStashes(repository: Repository, [verb, which = '0']: string[]): Promise<Loss[]> {
  const { soFar } = repository;
  if ((verb !== 'drop' && verb !== 'clear') || (verb === 'drop' && soFar.hasAppliedStash)) return [];
  const index = /^(?:stash@\{)?(\d+)\}?$/.exec(which)?.[1];
  if (soFar.hasStashed && !soFar.hasAppliedStash && index === '0') {
    const made = await lostChanges({ ...repository, soFar: { ...soFar, areTrackedSaved: false, saved: [] } }, [], true);
    if (made.length > 0) return made;
  }
  const messages = await listed(repository, ['stash', 'list', '-z', '--format=%gs']);
  const losses: Loss[] = [];
  for (const [at, message] of messages.entries()) {
    const name = `stash@{${at}}`;
    const isDropped = verb === 'clear' || index === undefined || Number(index) === at;
    if (isDropped && !(await isApplied(repository, name))) losses.push({ kind: 'stash', name, message });
  }
  return losses;
}
