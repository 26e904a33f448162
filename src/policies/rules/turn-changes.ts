// Which files a turn changed: those that a call wrote, and those that git sees differ, as a formatter's would.
import { join } from 'node:path';
import { statOf } from '../../base/stat-of.ts';
import type { ToolAction } from '../../core/action.ts';
import type { Context } from '../../core/policy.ts';
import { git } from '../../project/git.ts';
import { findCheckout, locateFile } from '../../project/root.ts';
import type { StateFile } from '../../project/state/store.ts';
import type { Target } from './match-paths.ts';
import { TURN } from '../../core/turn/turn.ts';

interface TurnStart {
  /** The number of the prompt, which a remark in mid-turn does not raise. */
  prompt?: number;
  /** The commit that was checked out. Empty before the first, and missing where no prompt was seen. */
  head?: string;
  /** By absolute path, how each file stood that was uncommitted then, or that a call has written since. */
  stamps: Record<string, string>;
}

const TURN_START: StateFile<TurnStart> = { name: 'turn-start', scope: 'session', empty: () => ({ stamps: {} }) };
const WRITTEN = 'written';

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.size} ${stats.mtimeMs}` : 'missing';
}

async function differingFrom(commit: string, root: string): Promise<string[]> {
  const top = findCheckout(root)?.top;
  if (!top) return [];
  const lists = await Promise.all([
    commit ? git(top, 'diff', '--name-only', '-z', '--no-renames', commit, '--') : git(top, 'ls-files', '-z'),
    git(top, 'ls-files', '-z', '--others', '--exclude-standard'),
  ]);
  return lists.flatMap((list) => list?.split('\0').filter(Boolean) ?? []).map((name) => join(top, name));
}

export async function noteTurnStart({ project, state }: Context): Promise<void> {
  const { prompts: prompt } = state.read(TURN);
  if (state.read(TURN_START).prompt === prompt) return;
  const head = (await git(project.root, 'rev-parse', '--verify', '--quiet', 'HEAD')) ?? '';
  const stamps = Object.fromEntries((await differingFrom(head, project.root)).map((path) => [path, stampOf(path)]));
  state.update(TURN_START, (start) => Object.assign(start, { prompt, head, stamps }));
}

/** Before a call, the file's state is kept, as the call may yet be refused. */
export function noteWrites({ writes, phase }: ToolAction, { state }: Context): void {
  state.update(TURN_START, ({ stamps }) => {
    for (const { path } of writes) stamps[path] ??= phase === 'before' ? stampOf(path) : WRITTEN;
  });
}

export async function changedThisTurn({ project, state }: Context): Promise<Target[]> {
  const { head, stamps } = state.read(TURN_START);
  const seenByGit = head === undefined ? [] : await differingFrom(head, project.root);
  return [...new Set([...Object.keys(stamps), ...seenByGit])]
    .filter((path) => stamps[path] !== stampOf(path))
    .map((path) => ({ path, file: locateFile(project, path) }));
}
