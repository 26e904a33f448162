import { relative, resolve } from 'node:path';
import { ENTRY_FILE } from '../../project/paths.ts';
import type { Draft } from '../draft.ts';
import { isGenerated, wasWrittenByHookctl } from '../seal.ts';

/** A file of the project, as a tool that starts in `folder` names it. */
export const seenFrom = (folder: string, { root }: Draft, name: string): string =>
  relative(folder, resolve(root, name)).replaceAll('\\', '/');

export const hasRuntime = (draft: Draft): boolean => draft.read(ENTRY_FILE) !== undefined;

export const stillThere = (draft: Draft, names: string[]): string[] =>
  [...new Set(names)].filter((name) => draft.read(name) !== undefined);

/** The prose and workflows that hookctl wrote. A guide that the team had before is theirs, and may be a page. */
export function ownDocuments(draft: Draft): string[] {
  const isOwn = (name: string): boolean => draft.isNew(name) || wasWrittenByHookctl(draft.read(name) ?? '');
  return draft.names().filter((name) => /\.(md|ya?ml)$/.test(name) && isOwn(name));
}

/** The programs that hookctl generates outside its runtime, as a wiring. */
export const ownPlugins = (draft: Draft): string[] =>
  draft.names().filter((name) => name.endsWith('/hookctl.js') && isGenerated(draft.read(name)));

/** The config and the agents' settings, where this plan makes them. */
export const newSettings = (draft: Draft): string[] =>
  draft.names().filter((name) => /^\.\w+\/(hooks\/)?[\w-]+\.json$/.test(name) && draft.isNew(name));
