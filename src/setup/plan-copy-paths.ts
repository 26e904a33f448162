import { plural } from '../base/format.ts';
import type { Config } from '../project/config/schema.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { detectCopyPaths } from './detect-copy-paths.ts';
import type { Draft } from './draft.ts';

const MAX_PLACES_SHOWN = 6;

/** The folders that hold most of these files, to two levels. */
export function describePlaces(names: string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) {
    const place = name.split('/').slice(0, -1).slice(0, 2).join('/') || name;
    counts.set(place, (counts.get(place) ?? 0) + 1);
  }
  const places = [...counts].sort((a, b) => b[1] - a[1]).map(([place]) => place);
  const more = places.length > MAX_PLACES_SHOWN ? ` and ${places.length - MAX_PLACES_SHOWN} more` : '';
  return places.slice(0, MAX_PLACES_SHOWN).sort().join(', ') + more;
}

/** The globs for a first config, and what they cover. */
export async function firstCopyPaths(
  root: string,
  voice: Config['voice'],
): Promise<{ paths: string[]; found: string }> {
  const { additions, coverable } = await detectCopyPaths(root, voice);
  const all = [...voice.paths, ...additions];
  const paths = [...all.filter((glob) => !glob.startsWith('!')), ...all.filter((glob) => glob.startsWith('!'))];
  if (coverable.length === 0) return { paths, found: 'no copy yet' };
  return {
    paths,
    found: `copy in ${describePlaces(coverable)}. voice.paths covers ${plural(coverable.length, 'file')}`,
  };
}

/** Adds to `voice.paths`, and takes nothing out of it. */
export async function planRescan(draft: Draft, voice: Config['voice']): Promise<void> {
  const { additions, covered, coverable } = await detectCopyPaths(draft.root, voice);
  if (additions.length === 0) {
    draft.notes.push(`Found no copy outside voice.paths, which covers ${plural(covered.length, 'file')}.`);
    return;
  }
  draft.setJson(CONFIG_FILE, ['voice', 'paths'], [...voice.paths, ...additions]);
  draft.notes.push(
    `voice.paths covers ${plural(coverable.length, 'file')}, up from ${covered.length}, with these added:`,
    ...additions.map((glob) => `  ${glob}`),
  );
}
